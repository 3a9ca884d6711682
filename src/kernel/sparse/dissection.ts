// Nested dissection: a few unknowns separate the rest into two sides, and are eliminated after both.
import type { Supernode } from './eliminationTree';
import { landmarkGauges, type Gauge } from './gauges';
import type { SparseMatrix } from './matrix';

const LEAF_SIZE = 32;
const [NEAR, FAR, SEPARATOR] = [0, 1, 2];

export function dissect(matrix: SparseMatrix, gauges = landmarkGauges(matrix)): Supernode {
  const { size, starts, columns } = matrix;
  const order = new Int32Array(size).map((_, unknown) => unknown);
  const counts = new Int32Array(2 * (2 * size + 2));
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
      for (const gauge of gauges) cut = cheaperCut(unknowns, gauge, counts, cut);
    }
    if (!cut) return { unknowns, children: [] };
    markSides(unknowns, cut, sides);
    // Not all that reach across still have something there to be coupled to.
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

interface Cut extends Gauge {
  readonly at: number;
  readonly cost: number;
}

function markSides(unknowns: Int32Array, { stands, reaches, at }: Cut, sides: Uint8Array): void {
  for (let k = 0; k < unknowns.length; k++) {
    const unknown = unknowns[k];
    const reach = reaches ? reaches[unknown] : stands[unknown] + 1;
    sides[unknown] = reach < at ? NEAR : stands[unknown] >= at ? FAR : SEPARATOR;
  }
}

/**
 * Looks for a cut with few unknowns on it and many on both sides. `counts` has, for each whole
 * number, how many stand there and how many reach there, and is left zero.
 */
function cheaperCut(
  unknowns: Int32Array,
  { stands, reaches }: Gauge,
  counts: Int32Array,
  best?: Cut,
): Cut | undefined {
  const { length } = unknowns;
  // prettier-ignore
  let least = counts.length, most = 0;
  for (let k = 0; k < length; k++) {
    const own = stands[unknowns[k]];
    counts[2 * own]++;
    if (own < least) least = own;
    if (own > most) most = own;
  }
  for (let k = 0; k < length; k++) {
    const reach = reaches ? reaches[unknowns[k]] : stands[unknowns[k]] + 1;
    if (reach < most) counts[2 * reach + 1]++;
  }
  // prettier-ignore
  let bestAt = -1, bestCost = best?.cost ?? Infinity;
  for (let at = least, near = 0, far = length; at <= most; at++) {
    const cost = (length - near - far + 1) / Math.sqrt(near * far);
    if (cost < bestCost) {
      bestAt = at;
      bestCost = cost;
    }
    far -= counts[2 * at];
    near += counts[2 * at + 1];
    counts[2 * at] = counts[2 * at + 1] = 0;
  }
  return bestAt < 0 ? best : { stands, reaches, at: bestAt, cost: bestCost };
}
