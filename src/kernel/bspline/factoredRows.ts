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

/** Writes the rows of the first `count` of `entries`, one after the other. */
export function writeRows(
  { degree, offsets, rows }: FactoredRows,
  entries: Int32Array,
  count: number,
  out: Float64Array,
  at: number,
): void {
  // prettier-ignore
  const alongS = rows[0], alongT = rows[1], inS = offsets[0], inT = offsets[1];
  const width = degree[0] + 1;
  for (let k = 0; k < count; k++) {
    const rowS = inS[entries[k]];
    const first = inT[entries[k]];
    const last = first + degree[1];
    // prettier-ignore
    if (width === 4) {
      const a = alongS[rowS], b = alongS[(rowS + 1) | 0], c = alongS[(rowS + 2) | 0], d = alongS[(rowS + 3) | 0];
      for (let j = first; j <= last; j++, at = (at + 4) | 0) {
        const scale = alongT[j];
        out[at] = scale * a; out[(at + 1) | 0] = scale * b; out[(at + 2) | 0] = scale * c; out[(at + 3) | 0] = scale * d;
      }
      continue;
    }
    for (let j = first; j <= last; j++) {
      const scale = alongT[j];
      for (let i = 0; i < width; i++) out[at++] = scale * alongS[rowS + i];
    }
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
    // prettier-ignore
    if (width === 4 && stop - start === 4) {
      const a = inS[start], b = inS[start + 1], c = inS[start + 2], d = inS[start + 3];
      const pa = 4 * ids[start], pb = 4 * ids[start + 1], pc = 4 * ids[start + 2], pd = 4 * ids[start + 3];
      const a0 = alongS[a], a1 = alongS[a + 1], a2 = alongS[a + 2], a3 = alongS[a + 3];
      const b0 = alongS[b], b1 = alongS[b + 1], b2 = alongS[b + 2], b3 = alongS[b + 3];
      const c0 = alongS[c], c1 = alongS[c + 1], c2 = alongS[c + 2], c3 = alongS[c + 3];
      const d0 = alongS[d], d1 = alongS[d + 1], d2 = alongS[d + 2], d3 = alongS[d + 3];
      for (let part = 0, at = outAt; part < 4; part++) {
        const w = points[pa + part], x = points[pb + part], y = points[pc + part], z = points[pd + part];
        const s0 = a0 * w + b0 * x + c0 * y + d0 * z, s1 = a1 * w + b1 * x + c1 * y + d1 * z;
        const s2 = a2 * w + b2 * x + c2 * y + d2 * z, s3 = a3 * w + b3 * x + c3 * y + d3 * z;
        for (let j = 0; j < height; j++, at = (at + 4) | 0) {
          const value = alongT[rowT + j];
          out[at] += value * s0; out[(at + 1) | 0] += value * s1; out[(at + 2) | 0] += value * s2; out[(at + 3) | 0] += value * s3;
        }
      }
      continue;
    }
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
