import type { BezierPatches } from '../extraction/bezierPatches';
import { Bending } from './bending';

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
  const bending = new Bending(degree);
  const all = new Float64Array((3 * boxes.length) / 4);
  for (let patch = 0, at = 0; at < all.length; patch++, at += 3) {
    const ofSurface = bending.ofSurface(nets, patch);
    for (let k = 0; k < 3; k++) all[at + k] = ofSurface[k] / tolerance;
    if (!values) continue;
    const ofValues = bending.ofPolynomial(values, patch);
    for (let k = 0; k < 3; k++) all[at + k] = Math.max(all[at + k], ofValues[k] / valueTolerance);
  }
  return all;
}
