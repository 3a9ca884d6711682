import type { Pair } from '../common/axis';

/** Bernstein rows of tensor-product functions, each the outer product of two shared univariate rows. */
export interface FactoredRows {
  readonly degree: Pair<number>;
  /** For each entry, the number of its function. */
  readonly ids: Int32Array;
  /** Per axis and entry, the place of its row among those of degree + 1 numbers in `rows[axis]`. */
  readonly slots: Pair<Int32Array>;
  readonly rows: Pair<Float64Array>;
}

/** Writes the rows of the first `count` of `entries`, one after the other. */
// prettier-ignore
export function writeRows(
  { degree, slots, rows }: FactoredRows, entries: Int32Array, count: number, out: Float64Array, at: number,
): void {
  const alongS = rows[0], alongT = rows[1], inS = slots[0], inT = slots[1];
  const width = degree[0] + 1, height = degree[1] + 1;
  for (let k = 0; k < count; k++) {
    const s = inS[entries[k]] * width, t = inT[entries[k]] * height;
    if (width !== 4 || height !== 4) {
      for (let j = t; j < t + height; j++)
        for (let i = s; i < s + width; i++) out[at++] = alongT[j] * alongS[i];
      continue;
    }
    const a = alongS[s], b = alongS[(s + 1) | 0], c = alongS[(s + 2) | 0], d = alongS[(s + 3) | 0];
    const w = alongT[t], x = alongT[(t + 1) | 0], y = alongT[(t + 2) | 0], z = alongT[(t + 3) | 0];
    out[at] = w * a; out[(at + 1) | 0] = w * b; out[(at + 2) | 0] = w * c; out[(at + 3) | 0] = w * d;
    out[(at + 4) | 0] = x * a; out[(at + 5) | 0] = x * b; out[(at + 6) | 0] = x * c; out[(at + 7) | 0] = x * d;
    out[(at + 8) | 0] = y * a; out[(at + 9) | 0] = y * b; out[(at + 10) | 0] = y * c; out[(at + 11) | 0] = y * d;
    out[(at + 12) | 0] = z * a; out[(at + 13) | 0] = z * b; out[(at + 14) | 0] = z * c; out[(at + 15) | 0] = z * d;
    at = (at + 16) | 0;
  }
}

/** For four runs, what each sums to along s: 4 numbers for each coordinate. And their rows in t. */
const runs = new Float64Array(64);
const runRows = new Int32Array(4);

/**
 * Adds the entries [first, end), each times its function's four numbers in `points`, to four rows.
 * Entries in anchor order come in runs with the same factor in t, and a run is summed along s first.
 */
// prettier-ignore
export function addNet(
  form: FactoredRows, first: number, end: number, points: Float64Array, out: Float64Array, outAt: number,
): void {
  const { degree, ids, slots, rows } = form;
  const alongS = rows[0], alongT = rows[1], inS = slots[0], inT = slots[1];
  const width = degree[0] + 1, height = degree[1] + 1, size = width * height;
  if (width === 4 && height === 4) {
    while (first < end) {
      first = sumFourRuns(ids, inS, inT, alongS, first, end, points);
      spreadFourRuns(alongT, out, outAt);
    }
  }
  for (let start = first, stop = first; start < end; start = stop) {
    const slot = inT[start];
    while (stop < end && inT[stop] === slot) stop++;
    for (let i = 0; i < width; i++) {
      let x = 0, y = 0, z = 0, w = 0;
      for (let entry = start; entry < stop; entry++) {
        const value = alongS[inS[entry] * width + i], point = 4 * ids[entry];
        x += value * points[point];
        y += value * points[point + 1];
        z += value * points[point + 2];
        w += value * points[point + 3];
      }
      for (let j = 0, at = outAt + i; j < height; j++, at += width) {
        const value = alongT[slot * height + j];
        out[at] += value * x;
        out[at + size] += value * y;
        out[at + 2 * size] += value * z;
        out[at + 3 * size] += value * w;
      }
    }
  }
}

/** For bicubics. Runs after the last are empty. Returns the entry to go on from. */
// prettier-ignore
function sumFourRuns(
  ids: Int32Array, inS: Int32Array, inT: Int32Array, alongS: Float64Array, entry: number, end: number, points: Float64Array,
): number {
  const sums = runs;
  for (let at = 0; at < 64; at += 16) {
    const slot = inT[Math.min(entry, end - 1)];
    runRows[at >> 4] = 4 * slot;
    let x0 = 0, x1 = 0, x2 = 0, x3 = 0, y0 = 0, y1 = 0, y2 = 0, y3 = 0;
    let z0 = 0, z1 = 0, z2 = 0, z3 = 0, w0 = 0, w1 = 0, w2 = 0, w3 = 0;
    for (; entry < end && inT[entry] === slot; entry++) {
      const s = inS[entry] << 2, point = ids[entry] << 2;
      const a = alongS[s], b = alongS[s | 1], c = alongS[s | 2], d = alongS[s | 3];
      const x = points[point], y = points[point | 1], z = points[point | 2], w = points[point | 3];
      x0 += a * x; x1 += b * x; x2 += c * x; x3 += d * x; y0 += a * y; y1 += b * y; y2 += c * y; y3 += d * y;
      z0 += a * z; z1 += b * z; z2 += c * z; z3 += d * z; w0 += a * w; w1 += b * w; w2 += c * w; w3 += d * w;
    }
    sums[at] = x0; sums[at | 1] = x1; sums[at | 2] = x2; sums[at | 3] = x3;
    sums[at | 4] = y0; sums[at | 5] = y1; sums[at | 6] = y2; sums[at | 7] = y3;
    sums[at | 8] = z0; sums[at | 9] = z1; sums[at | 10] = z2; sums[at | 11] = z3;
    sums[at | 12] = w0; sums[at | 13] = w1; sums[at | 14] = w2; sums[at | 15] = w3;
  }
  return entry;
}

// prettier-ignore
function spreadFourRuns(alongT: Float64Array, out: Float64Array, outAt: number): void {
  const sums = runs, e = runRows[0], f = runRows[1], g = runRows[2], h = runRows[3];
  const a0 = alongT[e], a1 = alongT[e | 1], a2 = alongT[e | 2], a3 = alongT[e | 3];
  const b0 = alongT[f], b1 = alongT[f | 1], b2 = alongT[f | 2], b3 = alongT[f | 3];
  const c0 = alongT[g], c1 = alongT[g | 1], c2 = alongT[g | 2], c3 = alongT[g | 3];
  const d0 = alongT[h], d1 = alongT[h | 1], d2 = alongT[h | 2], d3 = alongT[h | 3];
  for (let k = 0; k < 16; k++) {
    const a = sums[k], b = sums[k | 16], c = sums[k | 32], d = sums[k | 48];
    const at = (outAt + ((k >> 2) << 4) + (k & 3)) | 0;
    out[at] += a * a0 + b * b0 + c * c0 + d * d0;
    out[(at + 4) | 0] += a * a1 + b * b1 + c * c1 + d * d1;
    out[(at + 8) | 0] += a * a2 + b * b2 + c * c2 + d * d2;
    out[(at + 12) | 0] += a * a3 + b * b3 + c * c3 + d * d3;
  }
}
