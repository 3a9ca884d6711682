import { oriented, perAxis, type Pair } from '../common/axis';
import { rangeOf } from '../common/box';
import { orient, type Contact } from '../common/orientation';
import { cross, meanOf, minus, times, unit } from '../common/points';
import type { Model } from '../document/model';
import type { OnPatch } from '../hierarchy/joinedLevels';
import { surfacePoint, type Point3 } from '../space/surface';
import { handlesOn, type LevelHandles } from './levelHandles';

/** As a share of a support: half the length of the chords that stand for the tangents. */
const STEP = 1e-3;
/** By side: 1 where a patch's outline runs with the side's parameter. */
const WAYS = [-1, 1, 1, -1];

/** -1 for the patches that must be turned over to face as their neighbours do. */
function facingOf({ patches, joins }: Model): Int8Array {
  const contacts = joins.list.map(({ sides: [a, b], reversed }): Contact => [
    a.patch,
    b.patch,
    (WAYS[a.side] === WAYS[b.side]) === reversed,
  ]);
  return orient(patches.length, contacts).signs;
}

/** Chords, unlike derivatives, give the middle direction on a crease, and one beside a pole. */
function normalAt({ patches }: Model, { patch, level, id }: OnPatch): Point3 {
  const { surface, sequence, detailTerms } = patches[patch];
  const { functions } = sequence.level(level);
  const steps = perAxis((axis) => {
    const [low, high] = rangeOf(functions.support(id), axis);
    return STEP * (high - low);
  });
  const centre = perAxis((axis) =>
    Math.min(1 - 2 * steps[axis], Math.max(2 * steps[axis], functions.greville(id)[axis])),
  );
  const pointAt = (at: Pair<number>): Point3 => surfacePoint(surface, at, detailTerms);
  const [alongS, alongT] = perAxis((axis) => {
    const [from, to] = [-1, 1].map((way) =>
      pointAt(oriented(axis, centre[axis] + way * steps[axis], centre[1 - axis])),
    );
    return minus(to, from);
  });
  return unit(cross(alongS, alongT));
}

const known = new WeakMap<LevelHandles, (handle: number) => Point3>();

/** The surface's unit normal at each handle's Greville point, facing one way across joins. */
export function normalsOf(handles: LevelHandles): (handle: number) => Point3 {
  if (known.has(handles)) return known.get(handles)!;
  const { model, net } = handles;
  const signs = facingOf(model);
  const normals: Point3[] = [];
  const meanAt = (handle: number): Point3 => {
    const parts = net.partsOf(handle);
    const mean = meanOf(parts.map((part) => times(normalAt(model, part), signs[part.patch])));
    // Sheets that meet back to back have no normal in common.
    return Math.hypot(...mean) < 0.01 ? [0, 0, 0] : unit(mean);
  };
  const normalOf = (handle: number): Point3 => (normals[handle] ??= meanAt(handle));
  known.set(handles, normalOf);
  return normalOf;
}

/** The way that handles go on the whole. Where their normals cancel out, the way of the first. */
export function meanNormal(model: Model, level: number, chosen: readonly number[]): Point3 {
  const handles = handlesOn(model, level);
  handles.check(chosen);
  const normals = chosen.map(normalsOf(handles));
  return unit([meanOf(normals), ...normals].find((own) => Math.hypot(...own) > 0.1) ?? [0, 0, 1]);
}
