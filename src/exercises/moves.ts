// The changes that a hand-in may hold. This is their stored form: if `Change` moves on, convert here.
import * as z from 'zod/mini';
import { applyChange, type Change } from '../kernel/changes/change';
import type { Changed } from '../kernel/changes/report';
import { across, AXES } from '../kernel/common/axis';
import { HastsError, within } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { admitModel } from '../kernel/document/admit';
import { AN_OBJECT, flag, list, parse, real, text } from '../kernel/document/fieldParsing';
import { Model } from '../kernel/document/model';
import type { MeshEdit } from '../kernel/tmesh/edits';
import type { TMesh } from '../kernel/tmesh/mesh';
import type { Step } from './exercise';
import { permits } from './permissions';
import {
  axis,
  between,
  count,
  keyOf,
  levelFrom0,
  listOf,
  maybe,
  oneOf,
  pairOf,
  record,
  share,
} from './schemaParts';

const MOST_STROKE_POINTS = 100_000;

/** Fields that no change reads are passed over. */
function kindOf<const Kind extends string, Shape extends z.core.$ZodLooseShape>(
  kind: Kind,
  shape: Shape,
): z.ZodMiniObject<{ kind: z.ZodMiniLiteral<Kind> } & Shape> {
  return z.object({ kind: z.literal(kind), ...shape }, AN_OBJECT);
}

const patch = maybe(count);
const segment = { axis, line: count, from: real, to: real };
const degree = pairOf(between(1, LIMITS.degree));
const side = between(0, 3);
/** A stroke may pass the sides of the domain. */
const near = between(-1, 2, real);
const box = z.tuple([near, near, near, near], 'must be four numbers');
const [rings, graded] = [between(0, 4), maybe(between(2, 5))];

const edit = z.discriminatedUnion(
  'kind',
  [
    kindOf('draw', { ...segment, newKnot: maybe(share) }),
    kindOf('erase', segment),
    kindOf('resize', { ...segment, direction: z.literal([-1, 1], 'must be 1 or -1') }),
    kindOf('split', { at: pairOf(real), axes: listOf(axis, 2, 1) }),
    kindOf('moveKnot', { axis, index: count, value: real }),
    kindOf('multiplicity', { axis, index: count, count: between(1, LIMITS.degree + 1) }),
    kindOf('degree', { degree }),
  ],
  'must be an edit of the mesh',
);

const shapes = [
  kindOf('box', { patch, box }),
  kindOf('curve', { patch, points: listOf(pairOf(near), MOST_STROKE_POINTS) }),
  kindOf('brush', { patch, boxes: listOf(box, MOST_STROKE_POINTS) }),
] as const;
const several = kindOf('several', {
  regions: listOf(z.discriminatedUnion('kind', shapes, 'must be a region'), MOST_STROKE_POINTS),
});
const region = z.discriminatedUnion(
  'kind',
  [kindOf('all', { patch }), several, ...shapes],
  'must be a region',
);

const worldAxis = between(0, 2);
const vector = z.tuple([real, real, real], 'must be three numbers');
const handles = listOf(count, LIMITS.elements);
const choice = { level: levelFrom0, handles, falloff: maybe(real) };
const motion = z.discriminatedUnion(
  'kind',
  [
    kindOf('shift', { by: vector }),
    kindOf('normal', { by: real }),
    kindOf('turn', { about: vector, axis: vector, by: real }),
    kindOf('scale', { about: vector, by: vector }),
  ],
  'must be a motion',
);

/** Null removes a field. */
function field(schema: z.ZodMiniType): z.ZodMiniType {
  return maybe(z.nullable(schema));
}

const MOVES = {
  edit: { edit, lengthen: flag },
  repair: { smallest: flag },
  refine: { region, settings: record({ widen: maybe(flag), graded, rings: maybe(rings) }) },
  singleLevel: { region, rings },
  coarsen: { region, graded },
  elevate: { degree },
  join: { sides: pairOf(z.object({ patch: count, side }, AN_OBJECT)), reversed: maybe(flag) },
  joinMeeting: {},
  unjoin: { side },
  splitPatch: { axis, value: share },
  deletePatch: {},
  unrefine: {},
  showAll: {},
  moveHandles: { ...choice, motion },
  flatten: { ...choice, plane: record({ axis: maybe(worldAxis), at: maybe(real) }) },
  smooth: choice,
  pull: { level: levelFrom0, at: pairOf(share), by: vector },
  addDetail: { level: levelFrom0, at: pairOf(share) },
  clearDetails: { level: levelFrom0, handles: maybe(handles) },
  symmetry: { symmetry: maybe(record({ axis: worldAxis, at: maybe(real), isHalf: maybe(flag) })) },
  joinMirrorImage: {},
  point: { id: count, point: z.tuple([real, real, real, real], 'must be four numbers') },
  fields: {
    fields: record({
      basis: field(oneOf(['hierarchical', 'truncated'])),
      refined: field(list),
      title: field(text),
      name: field(text),
      mirrored: field(flag),
      hidden: field(flag),
    }),
  },
} satisfies Partial<Record<Change['kind'], z.core.$ZodLooseShape>>;

function admitMove(value: unknown): Change {
  const { kind } = parse(z.object({ kind: keyOf(MOVES) }, 'must be an object'), value, ['it']);
  const change = parse(kindOf(kind, { patch, ...MOVES[kind] }), value, [kind]) as Change;
  if (change.kind !== 'fields') return change;
  const fields = Object.entries(change.fields).map(([name, held]) => [name, held ?? undefined]);
  return { ...change, fields: Object.fromEntries(fields) };
}

/** The kernel relies on its callers for these, as no tool can point outside the mesh. */
function liesOn({ knots, degree: degrees }: TMesh, own: MeshEdit): boolean {
  if (own.kind === 'degree') return true;
  if (own.kind === 'split')
    return (
      new Set(own.axes).size === own.axes.length &&
      AXES.every((k) => own.at[k] >= 0 && own.at[k] < knots[k].length)
    );
  if ('index' in own) return own.index < knots[own.axis].length;
  const reach = 2 * knots[across(own.axis)].length;
  const isInside =
    own.line >= degrees[own.axis] && own.line < knots[own.axis].length - degrees[own.axis];
  return isInside && [own.from, own.to].every((at) => Math.abs(at) <= reach);
}

function play(model: Model, change: Change): Changed {
  const { mesh, net } = model.patch(change.patch ?? 0);
  if (
    (change.kind === 'edit' && !liesOn(mesh, change.edit)) ||
    (change.kind === 'point' && change.id >= net.blending.count)
  )
    throw new HastsError('It points outside the mesh.');
  const changed = applyChange(model, change);
  // Only these put a student's own data in the document.
  return change.kind === 'fields'
    ? { ...changed, model: admitModel(changed.model.document) }
    : changed;
}

export interface Replayed extends Changed {
  readonly change: Change;
}

/** Makes each move anew from the step's own document, and refuses one that the step forbids. */
export function* replay(step: Step, moves: readonly unknown[]): Generator<Replayed> {
  let model = new Model(step.document);
  for (const [k, move] of moves.entries()) {
    const replayed = within(`Move ${k + 1}`, () => {
      const change = admitMove(move);
      if (!permits(step, change)) throw new HastsError('This step does not allow it.');
      return { ...play(model, change), change };
    });
    model = replayed.model;
    yield replayed;
  }
}
