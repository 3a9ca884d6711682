import * as z from 'zod/mini';
import { AXES, AXIS_NAMES } from '../common/axis';
import { LIMITS } from '../common/limits';
import { findFunction } from '../hierarchy/details';
import type { OnPatch } from '../hierarchy/joinedLevels';
import { keyOf } from '../hierarchy/levelSequence';
import type { Point3 } from '../space/surface';
import { lengthRounding } from './admitJoins';
import { withFields, type Detail } from './document';
import { AN_OBJECT, list, real, refuse, whole, type Path } from './fieldParsing';
import type { Model } from './model';
import type { Patch } from './patch';

const knotVector = z.pipe(
  list.check(
    z.refine(
      ({ length }) => length >= 3 && length <= LIMITS.degree + 2,
      `must have 3 to ${LIMITS.degree + 2} knots`,
    ),
  ),
  z.array(real).check(z.refine(isRising, 'must rise')),
);

function isRising(knots: readonly number[]): boolean {
  return knots[0] < knots.at(-1)! && knots.every((knot, k) => k === 0 || knots[k - 1] <= knot);
}

export const detailSchema = z.object(
  {
    level: whole.check(z.gte(1, 'counts from 1')),
    knots: z.object(
      { s: knotVector, t: knotVector },
      'must be an object with the lists "s" and "t"',
    ),
    move: z.tuple([real, real, real], 'must be [x, y, z]'),
  },
  AN_OBJECT,
);

/** All that a patch lists for one function. */
interface Entry extends OnPatch {
  readonly position: number;
  readonly detail: Detail;
  move: Point3;
}

function pathOf(patch: number, position: number): Path {
  return [`Patch ${patch + 1}`, 'details', position];
}

/**
 * Refuses a detail that names no function, or that differs across a join. Each that is left has its
 * function's own knots, and is the only one of that function in its patch.
 */
export function admitDetails(model: Model): Model {
  if (model.patches.every(({ fields }) => !fields.details?.length)) return model;
  if (!model.isSuitable) {
    model.patches.forEach(checkLengths);
    return model;
  }
  const entries = model.patches.map(placeDetails);
  for (const own of entries)
    for (const entry of own.values()) shareAcrossJoins(model, entries, entry);
  return model.withPatches(({ index, sequence }) => {
    if (entries[index].size === 0) return undefined;
    const details = Array.from(entries[index].values(), ({ detail, level, id, move }) => {
      const [s, t] = sequence.level(level).functions.localKnots(id);
      return withFields(detail, { knots: { s, t }, move });
    });
    return { details };
  });
}

/** Without levels no function can be looked for, and the degree may be another than the details had. */
function checkLengths({ index, fields: { details = [] } }: Patch): void {
  details.forEach(({ knots }, position) => {
    if (AXIS_NAMES.every((name) => knots[name].length === details[0].knots[name].length)) return;
    refuse(pathOf(index, position), 'has another number of knots than the first detail');
  });
}

function placeDetails({ index, fields, hierarchy, mesh }: Patch): Map<number, Entry> {
  const entries = new Map<number, Entry>();
  fields.details?.forEach((detail, position) => {
    const { knots, move } = detail;
    const level = detail.level - 1;
    const fail = (problem: string): never => refuse(pathOf(index, position), problem);
    for (const axis of AXES) {
      const [degree, { length }] = [mesh.degree[axis], knots[AXIS_NAMES[axis]]];
      if (length !== degree + 2)
        fail(`degree ${degree} needs ${degree + 2} knots in ${AXIS_NAMES[axis]}, not ${length}`);
    }
    if (level >= hierarchy.domains.length)
      fail(
        `is on level ${level + 1}, but the patch is refined only to level ${hierarchy.domains.length}`,
      );
    const id = findFunction(hierarchy, level, [knots.s, knots.t]);
    const named = `the knots [${knots.s.join(', ')}] x [${knots.t.join(', ')}]`;
    if (id < 0) fail(`no function of level ${level + 1} in that level's domain has ${named}`);
    if (!hierarchy.isSupported(level, id)) {
      const beyond = hierarchy.coverage(level)!.statuses[id] > 0 ? ' across a join' : '';
      fail(`the support of the function with ${named} leaves level ${level + 1}'s domain${beyond}`);
    }
    const entry = { patch: index, level, id, position, detail, move };
    const known = entries.get(keyOf(entry));
    if (known) known.move = [0, 1, 2].map((c) => known.move[c] + move[c]) as unknown as Point3;
    else entries.set(keyOf(entry), entry);
  });
  return entries;
}

function shareAcrossJoins(
  model: Model,
  entries: readonly Map<number, Entry>[],
  entry: Entry,
): void {
  const { patch, level, id, move } = entry;
  const path = pathOf(patch, entry.position);
  for (const part of model.levels.otherParts(patch, level, id)) {
    const twin = entries[part.patch].get(keyOf(part));
    if (!twin) {
      const [s, t] = model.patches[part.patch].sequence.level(level).functions.localKnots(part.id);
      refuse(
        path,
        `lies on a join, so patch ${part.patch + 1} must list it too, with the knots [${s.join(', ')}] x [${t.join(', ')}]`,
      );
    }
    const gap = Math.max(...move.map((x, c) => Math.abs(x - twin.move[c])));
    if (gap > 0 && gap > lengthRounding(model.patches[patch])) {
      refuse(
        path,
        `moves by [${move.join(', ')}], but across the join detail ${twin.position + 1} of patch ${part.patch + 1} moves by [${twin.move.join(', ')}]`,
      );
    }
    twin.move = move;
  }
}
