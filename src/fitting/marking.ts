// Where a fit refines next.
import { LIMITS } from '../kernel/common/limits';
import type { Model } from '../kernel/document/model';
import type { OnPatch } from '../kernel/hierarchy/joinedLevels';
import { bucketsOf, type Feet } from './feet';
import type { FlatSurface } from './flatSurface';

/** Why an element with points out of tolerance is left as it is. */
type Obstacle = 'noise' | 'sparse' | 'depth';

export interface Marking {
  readonly marked: OnPatch[];
  /** How many points out of tolerance each obstacle keeps there. */
  readonly held: Record<Obstacle, number>;
}

/** The points that an element, and those round it, must have on average for it to be split in four. */
const FEWEST_POINTS = 2;
/** Less will do while functions are scarce: what is fine then is a spot, such as a sharp tip. */
const [FEWEST_AT_SPOT, SCARCE] = [0.4, 1 / 4];
/** A large error rings far round itself. Smaller ones wait, for they often go with it. */
const SHARE_OF_WORST = 0.1;

export function markForFit(
  { hierarchies }: Model,
  surface: FlatSurface,
  feet: Feet,
  errors: Float64Array,
  { tolerance, noise }: Record<'tolerance' | 'noise', number>,
): Marking {
  const { starts, points } = bucketsOf(surface, feet);
  const fewest =
    hierarchies.functionCount < SCARCE * errors.length ? FEWEST_AT_SPOT : FEWEST_POINTS;
  const held = { noise: 0, sparse: 0, depth: 0 };
  const candidates: { element: OnPatch; worst: number }[] = [];
  for (let position = 0; position < hierarchies.elementCount; position++) {
    // prettier-ignore
    let outside = 0, worst = 0, squares = 0;
    for (let at = starts[position]; at < starts[position + 1]; at++) {
      const error = errors[points[at]];
      if (error > tolerance) outside++;
      worst = Math.max(worst, error);
      squares += error * error;
    }
    const count = starts[position + 1] - starts[position];
    // A fit leans toward each of few points, so it is further off between them than at them.
    if (worst * Math.min(2, 1 + 8 / count) <= tolerance) continue;
    const element = hierarchies.element(position);
    if (worst < 6 * noise && squares < mostSquares(count) * noise ** 2) held.noise += outside;
    else if (pointsAbout(surface, starts, element.patch, position) < fewest) held.sparse += outside;
    else if (element.level + 2 > LIMITS.levels) held.depth += outside;
    else candidates.push({ element, worst });
  }
  const worstOfAll = candidates.reduce((most, { worst }) => Math.max(most, worst), 0);
  const least = worstOfAll > tolerance ? SHARE_OF_WORST * worstOfAll : Infinity;
  return {
    marked: candidates.filter(({ worst }) => worst >= least).map(({ element }) => element),
    held,
  };
}

/**
 * What the squares of so many errors of unit noise stay below: the chi-squared distribution four
 * deviations out, as Wilson and Hilferty approximate it, with a margin for the noise's own estimate.
 */
function mostSquares(count: number): number {
  const variance = 2 / (9 * count);
  return 1.3 * count * (1 - variance + 4 * Math.sqrt(variance)) ** 3;
}

/** The mean number of points on an area like the element's, there and just round it. */
function pointsAbout(
  surface: FlatSurface,
  starts: Int32Array,
  patch: number,
  position: number,
): number {
  const { boxes } = surface;
  const extent = (element: number, axis: number): number =>
    boxes[4 * element + 2 * axis + 1] - boxes[4 * element + 2 * axis];
  const area = (element: number): number => extent(element, 0) * extent(element, 1);
  const shares = [-0.25, 0.5, 1.25];
  let sum = 0;
  for (const u of shares) {
    for (const v of shares) {
      const [s, t] = [u, v].map(
        (share, axis) => boxes[4 * position + 2 * axis] + share * extent(position, axis),
      );
      const other = surface.elementAt(patch, s, t);
      sum += (starts[other + 1] - starts[other]) / area(other);
    }
  }
  return (sum / shares.length ** 2) * area(position);
}
