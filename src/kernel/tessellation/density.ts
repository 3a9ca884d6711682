import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import type { BezierPatches } from '../extraction/bezierPatches';

export interface Fineness {
  /** How far a triangle may be from the surface, in the surface's units. */
  readonly tolerance: number;
  /** The same for `values`. */
  readonly valueTolerance?: number;
  /** The tolerances give way until there are about this many triangles, or two for each patch. */
  readonly maxTriangles?: number;
}

/** For one patch in one direction, whatever the tolerance. */
const MAX_SEGMENTS = 64;

/** How many segments each patch needs in s and in t: powers of two, so that neighbours mostly agree. */
export function segmentCounts(patches: BezierPatches, fineness: Fineness): Int32Array {
  const bending = bendingOf(patches, fineness);
  const counts = new Int32Array(patches.boxes.length / 2);
  for (let slack = 1; ; slack *= 2) {
    let triangles = 0;
    for (let patch = 0; 2 * patch < counts.length; patch++) {
      chooseCounts(bending, patch, slack, counts);
      triangles += 2 * counts[2 * patch] * counts[2 * patch + 1];
    }
    if (triangles <= Math.max(fineness.maxTriangles ?? Infinity, counts.length)) return counts;
  }
}

/** On an m x n grid, linear interpolation is off by at most (ss / m² + 2 st / mn + tt / n²) / 8. */
function chooseCounts(bending: Float64Array, patch: number, slack: number, out: Int32Array): void {
  // prettier-ignore
  const ss = bending[3 * patch], tt = bending[3 * patch + 1], st = bending[3 * patch + 2];
  let m = 1;
  let n = 1;
  while (ss / (m * m) + (2 * st) / (m * n) + tt / (n * n) > 8 * slack) {
    // One direction at its limit must not keep the other coarse, nor drive it to the limit too.
    const inS = m < MAX_SEGMENTS ? (ss + st) / (m * m) : 0;
    const inT = n < MAX_SEGMENTS ? (tt + st) / (n * n) : 0;
    if (Math.max(inS, inT) <= slack) break;
    if (inS > inT) m *= 2;
    else n *= 2;
  }
  out[2 * patch] = m;
  out[2 * patch + 1] = n;
}

/** Three numbers for each patch: bounds on its second derivatives ss, tt and st, over the tolerance. */
function bendingOf(
  { degree, boxes, nets, values }: BezierPatches,
  { tolerance, valueTolerance = Infinity }: Fineness,
): Float64Array {
  const size = rowLength(degree);
  const bending = new Float64Array((3 * boxes.length) / 4);
  const row = new Float64Array(size);
  const bounds = new Float64Array(3);
  for (let patch = 0, at = 0; at < bending.length; patch++, at += 3) {
    const weights = (4 * patch + 3) * size;
    let lightest = Infinity;
    let heaviest = 0;
    for (let k = 0; k < size; k++) {
      lightest = Math.min(lightest, nets[weights + k]);
      heaviest = Math.max(heaviest, nets[weights + k]);
    }
    // Uneven weights bend the parametrisation even where the control points are in line.
    const unevenness = Math.min(4, heaviest / lightest - 1);
    for (let part = 0; part < 3; part++) {
      for (let k = 0; k < size; k++)
        row[k] = nets[(4 * patch + part) * size + k] / nets[weights + k];
      boundSecondDerivatives(row, degree, unevenness, bounds);
      for (let k = 0; k < 3; k++) bending[at + k] += bounds[k] * bounds[k];
    }
    for (let k = 0; k < 3; k++) bending[at + k] = Math.sqrt(bending[at + k]) / tolerance;
    if (!values) continue;
    for (let k = 0; k < size; k++) row[k] = values[patch * size + k];
    boundSecondDerivatives(row, degree, 0, bounds);
    for (let k = 0; k < 3; k++)
      bending[at + k] = Math.max(bending[at + k], bounds[k] / valueTolerance);
  }
  return bending;
}

/** By differences of the coefficients. For a rational function this is an estimate. */
function boundSecondDerivatives(
  row: Float64Array,
  degree: Pair<number>,
  unevenness: number,
  out: Float64Array,
): void {
  // prettier-ignore
  const p = degree[0], q = degree[1];
  // prettier-ignore
  let ss = 0, tt = 0, st = 0;
  for (let j = 0, k = 0; j <= q; j++) {
    for (let i = 0; i <= p; i++, k++) {
      if (i > 0) ss = Math.max(ss, bend(row, k, 1, i, p, unevenness));
      if (j > 0) tt = Math.max(tt, bend(row, k, p + 1, j, q, unevenness));
      if (i === 0 || j === 0) continue;
      st = Math.max(st, Math.abs(row[k] - row[k - 1] - row[k - p - 1] + row[k - p - 2]));
    }
  }
  out[0] = ss;
  out[1] = tt;
  out[2] = p * q * st;
}

/** A bound on the second derivative near coefficient `k`, the `index`-th along its axis. */
function bend(
  row: Float64Array,
  k: number,
  step: number,
  index: number,
  degree: number,
  unevenness: number,
): number {
  const slope = row[k] - row[k - step];
  const curve = index > 1 ? slope - row[k - step] + row[k - 2 * step] : 0;
  return degree * ((degree - 1) * Math.abs(curve) + 2 * unevenness * Math.abs(slope));
}
