// Shape on finer levels: multiples of a level's plain functions, added to the surface's numerator.
import { AXES, perAxis, type Pair } from '../common/axis';
import { holdsPoint } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { Hierarchy } from './hierarchy';
import type { OnLevel } from './levelSequence';

/** Knots match within this share of the support's width. */
const ROUNDING = 1e-6;

export interface PlacedDetail extends OnLevel {
  readonly move: readonly [x: number, y: number, z: number];
}

/** The function of a level that has these knots and meets the level's domain at their widest span, or -1. */
export function findFunction(
  hierarchy: Pick<Hierarchy, 'sequence' | 'degree' | 'isRefined'>,
  level: number,
  knots: Pair<readonly number[]>,
  rounding = ROUNDING,
): number {
  const { sequence, degree } = hierarchy;
  if (AXES.some((axis) => knots[axis].length !== degree[axis] + 2)) return -1;
  const [s, t] = perAxis((axis) => middleOfWidestSpan(knots[axis]));
  let best = { misfit: rounding, id: -1 };
  sequence.walk([s, s, t, t], (own, element, box) => {
    if (own < level) return hierarchy.isRefined(own, element);
    if (!holdsPoint(box, [s, t])) return false;
    const { functions } = sequence.level(level);
    for (const id of sequence.level(level).functionsOn(element)) {
      let misfit = 0;
      for (const axis of AXES) {
        const given = knots[axis];
        const { data } = functions.factors[axis].knots;
        const width = given[given.length - 1] - given[0];
        for (let k = 0, at = functions.offset(id, axis); k < given.length; k++)
          misfit = Math.max(misfit, Math.abs(data[at + k] - given[k]) / width);
      }
      if (misfit < best.misfit) best = { misfit, id };
    }
    return false;
  });
  return best.id;
}

function middleOfWidestSpan(knots: readonly number[]): number {
  let widest = 1;
  for (let k = 2; k < knots.length; k++)
    if (knots[k] - knots[k - 1] > knots[widest] - knots[widest - 1]) widest = k;
  return (knots[widest - 1] + knots[widest]) / 2;
}

/** Per level that has details: (x, y, z, 0) for each function that the level's domain carries. */
export function movesByLevel(
  hierarchy: Hierarchy,
  details: readonly PlacedDetail[],
): Float64Array[] {
  const moves: Float64Array[] = [];
  for (const { level, id, move } of details) {
    moves[level] ??= new Float64Array(4 * hierarchy.coverage(level)!.statuses.length);
    for (let k = 0; k < 3; k++) moves[level][4 * id + k] += move[k];
  }
  return moves;
}

/** The least refinement on each of whose elements every detail is one polynomial. */
export function hierarchyOfDetails(
  { sequence, domains }: Hierarchy,
  details: readonly PlacedDetail[],
): Hierarchy {
  const finer = domains.map(
    (_, own) =>
      new BoxIndex(
        details
          .filter(({ level }) => level > own)
          .flatMap(({ level, id }) => sequence.level(level).functions.support(id)),
      ),
  );
  return new Hierarchy(
    sequence,
    (level, element) => finer[level].overlapping(sequence.level(level).box(element)).length > 0,
  );
}
