// Nested dissection from the matrix's graph alone. Coupled unknowns differ by at most 1 in their
// distance from a landmark, so those at one distance separate the nearer from the farther. On a
// grid of splines such a front runs along the grid lines, as the best cuts do:
//
//      2 2 3 4
//      1 2 3 4        Distances from a landmark L on the left side. The 3s are a separator,
//      L . . .        and are eliminated after both the unknowns before and beyond them.
//
// A few landmarks, far apart, offer cuts in both directions everywhere.
import type { Supernode } from './eliminationTree';
import type { SparseMatrix } from './matrix';

const LANDMARKS = 12;
const LEAF_SIZE = 32;
const [NEAR, FAR, SEPARATOR] = [0, 1, 2];

export function dissect(matrix: SparseMatrix): Supernode {
  const { size, starts, columns } = matrix;
  const fields = landmarkDistances(matrix);
  const order = new Int32Array(size).map((_, unknown) => unknown);
  const counts = new Int32Array(2 * size + 2);
  const sides = new Uint8Array(size);

  const touches = (unknown: number, side: number): boolean => {
    for (let at = starts[unknown]; at < starts[unknown + 1]; at++) {
      if (sides[columns[at]] === side) return true;
    }
    return false;
  };

  const split = (unknowns: Int32Array): Supernode => {
    let cut: Cut | undefined;
    if (unknowns.length > LEAF_SIZE) {
      for (const distances of fields) cut = cheaperCut(unknowns, distances, counts, cut);
    }
    if (!cut) return { unknowns, children: [] };
    const { distances, at } = cut;
    for (let k = 0; k < unknowns.length; k++) {
      const distance = distances[unknowns[k]];
      sides[unknowns[k]] = distance < at ? NEAR : distance > at ? FAR : SEPARATOR;
    }
    // On an irregular mesh, not all at that distance are needed to keep the sides apart.
    for (let k = 0; k < unknowns.length; k++) {
      if (sides[unknowns[k]] === SEPARATOR && !touches(unknowns[k], FAR)) sides[unknowns[k]] = NEAR;
    }
    const near = gather(unknowns, sides, NEAR);
    const far = gather(unknowns.subarray(near.length), sides, FAR);
    return {
      unknowns: unknowns.subarray(near.length + far.length),
      children: [split(near), split(far)],
    };
  };
  return split(order);
}

/** Moves the unknowns of one side to the start, and returns that part. */
function gather(unknowns: Int32Array, sides: Uint8Array, side: number): Int32Array {
  let count = 0;
  for (let at = 0; at < unknowns.length; at++) {
    const unknown = unknowns[at];
    if (sides[unknown] !== side) continue;
    unknowns[at] = unknowns[count];
    unknowns[count++] = unknown;
  }
  return unknowns.subarray(0, count);
}

interface Cut {
  readonly distances: Int32Array;
  readonly at: number;
  readonly cost: number;
}

/** Looks for a distance with few unknowns at it and many on both sides. `counts` is left zero. */
function cheaperCut(
  unknowns: Int32Array,
  distances: Int32Array,
  counts: Int32Array,
  best?: Cut,
): Cut | undefined {
  let least = counts.length;
  for (let k = 0; k < unknowns.length; k++) {
    const distance = distances[unknowns[k]];
    counts[distance]++;
    if (distance < least) least = distance;
  }
  let [bestAt, bestCost] = [-1, best?.cost ?? Infinity];
  for (let at = least, nearer = 0; nearer < unknowns.length; at++) {
    const cost = (counts[at] + 1) / (nearer * (unknowns.length - nearer - counts[at]));
    if (cost < bestCost) {
      bestAt = at;
      bestCost = cost;
    }
    nearer += counts[at];
    counts[at] = 0;
  }
  return bestAt < 0 ? best : { distances, at: bestAt, cost: bestCost };
}

/** Each landmark is the farthest from all before it; of equals the least coupled, so a corner. */
function landmarkDistances(matrix: SparseMatrix): Int32Array[] {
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
    return distances;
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
