import type { Pair } from '../common/axis';

/** Bernstein rows of tensor-product functions, each the outer product of two shared univariate rows. */
export interface FactoredRows {
  readonly degree: Pair<number>;
  /** For each entry, the number of its function. */
  readonly ids: Int32Array;
  /** Per axis and entry, where its degree + 1 coefficients start in `rows[axis]`. */
  readonly offsets: Pair<Int32Array>;
  readonly rows: Pair<Float64Array>;
}

export function writeRow(
  { degree, offsets, rows }: FactoredRows,
  entry: number,
  out: Float64Array,
  at: number,
): void {
  const alongS = rows[0];
  const alongT = rows[1];
  const width = degree[0] + 1;
  const rowS = offsets[0][entry];
  for (let j = offsets[1][entry], last = j + degree[1]; j <= last; j++) {
    const scale = alongT[j];
    for (let i = 0; i < width; i++) out[at++] = scale * alongS[rowS + i];
  }
}

/**
 * Adds the entries [first, end), each times its function's four numbers in `points`, to four rows.
 * Entries in anchor order come in runs with the same factor in t, and a run is summed along s first.
 */
export function addNet(
  { degree, ids, offsets, rows }: FactoredRows,
  first: number,
  end: number,
  points: ArrayLike<number>,
  out: Float64Array,
  outAt: number,
): void {
  const alongS = rows[0];
  const alongT = rows[1];
  const inS = offsets[0];
  const inT = offsets[1];
  const width = degree[0] + 1;
  const height = degree[1] + 1;
  const size = width * height;
  for (let start = first, stop = first; start < end; start = stop) {
    const rowT = inT[start];
    while (stop < end && inT[stop] === rowT) stop++;
    for (let i = 0; i < width; i++) {
      // prettier-ignore
      let x = 0, y = 0, z = 0, w = 0;
      for (let entry = start; entry < stop; entry++) {
        const value = alongS[inS[entry] + i];
        const point = 4 * ids[entry];
        x += value * points[point];
        y += value * points[point + 1];
        z += value * points[point + 2];
        w += value * points[point + 3];
      }
      for (let j = 0, at = outAt + i; j < height; j++, at += width) {
        const value = alongT[rowT + j];
        out[at] += value * x;
        out[at + size] += value * y;
        out[at + 2 * size] += value * z;
        out[at + 3 * size] += value * w;
      }
    }
  }
}
