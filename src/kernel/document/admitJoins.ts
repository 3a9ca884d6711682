import * as z from 'zod/mini';
import { HastsError, within } from '../common/errors';
import { alongOf, SIDE_NAMES } from '../common/sides';
import { formatNumber } from '../common/words';
import { cartesian, type ControlPoint } from '../space/surface';
import { checkPatchNumber, describeSide, type Join } from '../tmesh/joins';
import { reaches } from '../tmesh/sideLines';
import type { JoinFields } from './document';
import { AN_OBJECT, flag, placeOf, whole } from './fieldParsing';
import type { Model } from './model';
import type { Patch } from './patch';

/** How far knots, weights and, as a share of the patch's size, points may differ across a join. */
const ROUNDING = 1e-9;

const sideRef = z.tuple(
  [whole, z.enum(SIDE_NAMES, 'must be "left", "right", "bottom" or "top"')],
  'must be [patch, side]',
);
export const joinSchema = z.object(
  {
    sides: z.tuple([sideRef, sideRef], 'must be two sides, each [patch, side]'),
    reversed: z.optional(flag),
  },
  AN_OBJECT,
);

export function checkJoinList(joins: readonly JoinFields[], patchCount: number): void {
  joins.forEach(({ sides }, k) =>
    within(placeOf(['joins', k]), () =>
      sides.forEach(([patch]) => checkPatchNumber(patch - 1, patchCount)),
    ),
  );
}

/** Refuses a join whose sides differ. Shared control points that differ by rounding become the same. */
export function admitJoins(model: Model): Model {
  let isExact = true;
  model.joins.list.forEach((join, k) => {
    const refuse = (difference: string): never => {
      throw new HastsError(
        `${placeOf(['joins', k])}: ${join.sides.map(describeSide).join(' and ')} differ${difference}.`,
      );
    };
    const difference = meshDifference(model, join);
    if (difference) refuse(difference);
    const points = compareControlPoints(model, join);
    if (points.difference) {
      const turned = { ...join, reversed: !join.reversed };
      const fits =
        !meshDifference(model, turned) && !compareControlPoints(model, turned).difference;
      refuse(points.difference + (fits ? `. They match with "reversed": ${turned.reversed}` : ''));
    }
    isExact &&= points.isExact;
  });
  return isExact ? model : withSharedPoints(model);
}

function meshDifference({ patches }: Model, { sides, reversed }: Join): string | undefined {
  const meshes = sides.map(({ patch }) => patches[patch].mesh);
  const [p, q] = sides.map(({ side }, k) => meshes[k].degree[alongOf(side)]);
  if (p !== q) return ` in degree: ${p} and ${q}`;
  const [own, given] = sides.map(({ side }, k) => meshes[k].knots[alongOf(side)]);
  if (own.length !== given.length)
    return ` in the number of knots: ${own.length} and ${given.length}`;

  const twin = (k: number): number => (reversed ? own.length - 1 - k : k);
  for (let k = 1; k < own.length; k++) {
    const other = given[twin(k)];
    if (Math.abs(own[k] - (reversed ? 1 - other : other)) > ROUNDING) {
      return ` at knot ${k + 1}: ${own[k]} and ${reversed ? `1 - ${other}` : other}`;
    }
    if ((own[k] === own[k - 1]) !== (other === given[twin(k - 1)])) {
      return ` at knot ${k + 1}: it repeats the one before on one side only`;
    }
    const isReaching = reaches(meshes[0], sides[0].side, k);
    if (isReaching !== reaches(meshes[1], sides[1].side, twin(k))) {
      const lone = describeSide(sides[isReaching ? 0 : 1]);
      return ` at knot ${k + 1}, ${formatNumber(own[k])}: its line runs on to the border only on ${lone}`;
    }
  }
  return undefined;
}

function pointsOf(patch: Patch): readonly ControlPoint[] {
  return patch.fields.controlPoints ?? cartesian(patch.net.points);
}

function compareControlPoints(
  { patches }: Model,
  { sides, reversed }: Join,
): { difference?: string; isExact: boolean } {
  const [ids, given] = sides.map(({ patch, side }) =>
    patches[patch].topology.blending.onSide(side),
  );
  const twins = reversed ? given.toReversed() : given;
  const [own, other] = sides.map(({ patch }) => pointsOf(patches[patch]));
  let tolerance: number | undefined;
  for (const [k, id] of ids.entries()) {
    const [a, b] = [own[id], other[twins[k]]];
    if (a.every((x, c) => x === b[c])) continue;
    const most = (tolerance ??= lengthRounding(patches[sides[0].patch]));
    if (a.every((x, c) => Math.abs(x - b[c]) <= (c < 3 ? most : ROUNDING * x))) continue;
    return {
      isExact: false,
      difference: ` at position ${k + 1} along them: control point ${id + 1} of the first is [${a.join(', ')}], and control point ${twins[k] + 1} of the second is [${b.join(', ')}]`,
    };
  }
  return { isExact: tolerance === undefined };
}

/** The distance that counts as rounding on a patch. Far from the origin the coordinates decide. */
export function lengthRounding(patch: Patch): number {
  const points = pointsOf(patch);
  let most = 0;
  for (const point of points) {
    for (let c = 0; c < 3; c++)
      most = Math.max(
        most,
        ROUNDING * Math.abs(point[c] - points[0][c]),
        1e-14 * Math.abs(point[c]),
      );
  }
  return most;
}

/** Each shared control point takes the numbers that it has in its first patch. */
function withSharedPoints(model: Model): Model {
  const { controlPoints } = model;
  const all = model.patches.map(pointsOf);
  const first = new Array<ControlPoint>(controlPoints.count);
  return model.withPatches(({ index }) => {
    const numbers = controlPoints.numbersOf(index)!;
    const shared = all[index].map((point, id) => (first[numbers[id]] ??= point));
    const isSame = shared.every((point, id) => point.every((x, c) => x === all[index][id][c]));
    return isSame ? undefined : { controlPoints: shared };
  });
}
