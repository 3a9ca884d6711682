// The control net that the surface has on each level.
import { refinementCoefficient } from '../bspline/bspline';
import type { Axis, Pair } from '../common/axis';
import type { PlacedDetail } from '../hierarchy/details';
import type { OnPatch } from '../hierarchy/joinedLevels';
import { keyOf, type OnLevel } from '../hierarchy/levelSequence';
import {
  cartesian,
  surfaceBounds,
  type ControlPoint,
  type Point3,
  type Terms,
} from '../space/surface';
import type { Detail } from './document';
import type { Model } from './model';
import { termsOfDetails, type Patch } from './patch';

/** A move of this share of the largest is rounding. */
const NEGLIGIBLE = 1e-14;

/** (wx, wy, wz, w) of a function when the surface, with the details up to its level, is written on that level. */
export function handleOf(patch: Patch, own: OnLevel): number[] {
  const { net, details, detailTerms } = patch;
  const sum =
    own.level === 0 ? Array.from(net.points.subarray(4 * own.id, 4 * own.id + 4)) : [0, 0, 0, 0];
  if (own.level > 0) addShares(patch, own, net, sum);
  if (detailTerms)
    addShares(patch, own, detailTerms, sum, (term) => details[term].level <= own.level);
  return sum;
}

/** Adds the function's coefficient in a sum of functions of its level or coarser ones. */
function addShares(
  { sequence }: Patch,
  { level, id }: OnLevel,
  { blending, points }: Terms,
  sum: number[],
  counts?: (term: number) => boolean,
): void {
  const { functions } = sequence.level(level);
  const share = (term: number, axis: Axis): number =>
    refinementCoefficient(
      blending.knots[axis],
      blending.offset(term, axis),
      blending.degree[axis],
      functions.factors[axis].knots.data,
      functions.offset(id, axis),
    );
  for (const term of blending.overlapping(functions.support(id))) {
    const coefficient = counts?.(term) === false ? 0 : share(term, 0) * share(term, 1);
    for (let k = 0; k < 4; k++) sum[k] += coefficient * points[4 * term + k];
  }
}

/** The control point of each truncated function. Truncation keeps coefficients, so it is its handle. */
export function* truncatedControlPoints({ hierarchies, patches }: Model): Generator<ControlPoint> {
  for (let number = 0; number < hierarchies.functionCount; number++) {
    const [part] = hierarchies.function(number);
    yield* cartesian(handleOf(patches[part.patch], part));
  }
}

/** The box round all patches' control points, and round the handles of their details. */
export function modelBounds({ patches }: Model): Pair<Point3> {
  const corners = patches.flatMap((patch) => [
    ...surfaceBounds(patch.surface).flatMap((corner) => [...corner, 1]),
    ...patch.details.flatMap((detail) => handleOf(patch, detail)),
  ]);
  return surfaceBounds({ points: Float64Array.from(corners) });
}

export interface Move extends OnPatch {
  /** What to add to the function's coefficient: a handle's displacement times its weight. */
  readonly move: Point3;
}

/** Adds moves, each to all parts of its function: to the control points on level 1, else to the details. */
export function withMoves(model: Model, moves: readonly Move[]): Model {
  const byPatch = model.patches.map((): Move[] => []);
  for (const own of moves) {
    for (const part of [own, ...model.levels.otherParts(own.patch, own.level, own.id)])
      byPatch[part.patch].push({ ...part, move: own.move });
  }
  return model.withPatches((patch) => {
    const coarse = byPatch[patch.index].filter(({ level }) => level === 0);
    const fine = byPatch[patch.index].filter(({ level }) => level > 0);
    if (coarse.length + fine.length === 0) return undefined;
    return {
      ...(coarse.length > 0 && { controlPoints: movedPoints(patch, coarse) }),
      ...(fine.length > 0 && { details: movedDetails(patch, fine) }),
    };
  });
}

function movedPoints({ fields, net }: Patch, moves: readonly Move[]): ControlPoint[] {
  const points = [...(fields.controlPoints ?? cartesian(net.points))];
  for (const { id, move } of moves) {
    const [x, y, z, w] = points[id];
    points[id] = [x + move[0] / w, y + move[1] / w, z + move[2] / w, w];
  }
  return points;
}

/** Details of no move. Each step of a drag starts from the same patch, and adds the same ones. */
const blanks = new WeakMap<Patch, Map<number, Detail>>();

function movedDetails(patch: Patch, moves: readonly Move[]): Detail[] | undefined {
  const details = new Map(patch.details.map((own, k) => [keyOf(own), patch.fields.details![k]]));
  const blank = blanks.get(patch) ?? blanks.set(patch, new Map()).get(patch)!;
  for (const { level, id, move } of moves) {
    const key = keyOf({ level, id });
    let old = details.get(key) ?? blank.get(key);
    if (!old) blank.set(key, (old = detailOf(patch, { level, id, move: [0, 0, 0] })));
    details.set(key, {
      ...old,
      move: [old.move[0] + move[0], old.move[1] + move[1], old.move[2] + move[2]],
    });
  }
  const left = [...details.values()].filter(({ move }) => move.some((x) => x !== 0));
  return left.length > 0 ? left.sort((a, b) => a.level - b.level) : undefined;
}

export function detailOf({ sequence }: Patch, { level, id, move }: PlacedDetail): Detail {
  const [s, t] = sequence.level(level).functions.localKnots(id);
  return { level: level + 1, knots: { s, t }, move };
}

/**
 * Adds a sum of the truncated functions, given as (x, y, z) for each, to the surface's numerator.
 * From coarse to fine, each function moves by its coefficient less what the coarser moves bring it.
 */
export function withTruncatedMoves(model: Model, coefficients: ArrayLike<number>): Model {
  const { hierarchies, patches } = model;
  let largest = 0;
  for (let at = 0; at < coefficients.length; at++)
    largest = Math.max(largest, Math.abs(coefficients[at]));
  const moves: Move[] = [];
  const coarser = patches.map((): Terms[] => []);
  let number = 0;
  for (const count of hierarchies.dofs.levelCounts) {
    const added = patches.map((): Detail[] => []);
    for (const end = number + count; number < end; number++) {
      const parts = hierarchies.function(number);
      const [first] = parts;
      const brought = [0, 0, 0, 0];
      for (const terms of coarser[first.patch])
        addShares(patches[first.patch], first, terms, brought);
      const rest = (k: number): number => coefficients[3 * number + k] - brought[k];
      const move: Point3 = [rest(0), rest(1), rest(2)];
      if (move.every((x) => Math.abs(x) <= NEGLIGIBLE * largest)) continue;
      moves.push({ ...first, move });
      for (const part of parts)
        added[part.patch].push(detailOf(patches[part.patch], { ...part, move }));
    }
    added.forEach(
      (details, patch) => details.length > 0 && coarser[patch].push(termsOfDetails(details)),
    );
  }
  return withMoves(model, moves);
}
