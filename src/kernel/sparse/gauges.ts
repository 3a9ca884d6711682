// Whole numbers for the unknowns, along which a dissection looks for its cuts.
import { countUpTo } from '../common/sorted';
import type { SparseMatrix } from './matrix';

const LANDMARKS = 12;

/** A cut at c keeps the unknowns that reach less than c apart from those that stand at c or more. */
export interface Gauge {
  /** At most twice the number of unknowns. */
  readonly stands: Int32Array;
  /** No unknown that is coupled to it stands further. Absent: one more than where it stands. */
  readonly reaches?: Int32Array;
}

/** Any coordinates give sound cuts, since the reach is taken from the matrix. */
export function gaugeAlong(
  coordinates: Float64Array,
  { size, starts, columns }: SparseMatrix,
): Gauge {
  const distinct = Float64Array.from(new Set(coordinates)).sort();
  const [stands, reaches] = [new Int32Array(size), new Int32Array(size)];
  for (let k = 0; k < size; k++) stands[k] = countUpTo(distinct, coordinates[k]);
  for (let k = 0; k < size; k++)
    reaches[k] = furthest(stands, k, columns, starts[k], starts[k + 1]);
  return { stands, reaches };
}

function furthest(
  stands: Int32Array,
  own: number,
  list: Int32Array,
  from: number,
  to: number,
): number {
  let most = stands[own];
  for (let at = from; at < to; at++) if (stands[list[at]] > most) most = stands[list[at]];
  return most;
}

/**
 * Distances in the matrix's graph, for where there are no coordinates. On a grid of splines, lines
 * of equal distance from a landmark L run along the grid lines, as the best cuts do:
 *
 *      2 2 3 4
 *      1 2 3 4
 *      L . . .
 *
 * Each landmark is the farthest from all before it; of equals the least coupled, so a corner.
 */
export function landmarkGauges(matrix: SparseMatrix): Gauge[] {
  const { size, starts } = matrix;
  const nearest = new Int32Array(size).fill(2 * size);
  const queue = new Int32Array(size);
  return Array.from({ length: LANDMARKS }, () => {
    let landmark = 0;
    for (let k = 1; k < size; k++) {
      const fewer = starts[landmark + 1] - starts[landmark] - (starts[k + 1] - starts[k]);
      if ((nearest[k] - nearest[landmark] || fewer) > 0) landmark = k;
    }
    const distances = distancesFrom(landmark, matrix, queue);
    for (let k = 0; k < size; k++) nearest[k] = Math.min(nearest[k], distances[k]);
    return { stands: distances };
  });
}

/** A piece that is not connected to the landmark follows after a gap, which is a free cut. */
function distancesFrom(
  landmark: number,
  { size, starts, columns }: SparseMatrix,
  queue: Int32Array,
): Int32Array {
  const distances = new Int32Array(size).fill(-1);
  distances[(queue[0] = landmark)] = 0;
  for (let head = 0, tail = 1, unreached = 0; tail < size; head++) {
    if (head === tail) {
      while (distances[unreached] >= 0) unreached++;
      distances[(queue[tail++] = unreached)] = distances[queue[head - 1]] + 2;
    }
    const unknown = queue[head];
    const next = distances[unknown] + 1;
    for (let at = starts[unknown], stop = starts[unknown + 1]; at < stop; at++) {
      const other = columns[at];
      if (distances[other] < 0) distances[(queue[tail++] = other)] = next;
    }
  }
  return distances;
}
