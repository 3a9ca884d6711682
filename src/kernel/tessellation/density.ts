import { Bending } from './bending';
import type { Drawable } from './drawable';

export interface Fineness {
  /** How far a triangle may be from the surface, in the surface's units. */
  readonly tolerance: number;
  /** For each element, what `tolerance` is multiplied by. */
  readonly scales?: Float64Array;
  /** As `tolerance`, for `values`. */
  readonly valueTolerance?: number;
  /** The tolerances give way until there are about this many triangles, or two for each element. */
  readonly maxTriangles?: number;
  /** In each direction, however flat an element is. A power of two. */
  readonly leastSegments?: number;
}

/** For one element in one direction, whatever the tolerance. */
const MAX_SEGMENTS = 64;

/** How many segments each element needs in s and in t: powers of two, so that neighbours mostly agree. */
export function segmentCounts(mesh: Drawable, fineness: Fineness): Int32Array {
  const bending = bendingOf(mesh, fineness);
  const counts = new Int32Array(2 * mesh.elementCount);
  const { leastSegments: least = 1, maxTriangles = Infinity } = fineness;
  for (let slack = 1; ; slack *= 2) {
    let triangles = 0;
    for (let element = 0; 2 * element < counts.length; element++) {
      chooseCounts(bending, element, slack, least, counts);
      triangles += 2 * counts[2 * element] * counts[2 * element + 1];
    }
    if (triangles <= Math.max(maxTriangles, counts.length * least * least)) return counts;
  }
}

/** On an m x n grid, linear interpolation is off by at most (ss / m² + 2 st / mn + tt / n²) / 8. */
function chooseCounts(
  bending: Float64Array,
  element: number,
  slack: number,
  least: number,
  out: Int32Array,
): void {
  // prettier-ignore
  const ss = bending[3 * element], tt = bending[3 * element + 1], st = bending[3 * element + 2];
  let m = least;
  let n = least;
  while (ss / (m * m) + (2 * st) / (m * n) + tt / (n * n) > 8 * slack) {
    // One direction at its limit must not keep the other coarse, nor drive it to the limit too.
    const inS = m < MAX_SEGMENTS ? (ss + st) / (m * m) : 0;
    const inT = n < MAX_SEGMENTS ? (tt + st) / (n * n) : 0;
    if (Math.max(inS, inT) <= slack) break;
    if (inS > inT) m *= 2;
    else n *= 2;
  }
  out[2 * element] = m;
  out[2 * element + 1] = n;
}

/** Three numbers for each element: bounds on its second derivatives ss, tt and st, over the tolerance. */
function bendingOf(
  mesh: Drawable,
  { tolerance, scales, valueTolerance = Infinity }: Fineness,
): Float64Array {
  const byDegree: Bending[] = [];
  const all = new Float64Array(3 * mesh.elementCount);
  for (let at = 0; at < all.length; at += 3) {
    const { degree, net, values } = mesh.element(at / 3);
    const bending = (byDegree[8 * degree[0] + degree[1]] ??= new Bending(degree));
    const ofSurface = bending.ofSurface(net);
    const allowed = scales ? tolerance * scales[at / 3] : tolerance;
    for (let k = 0; k < 3; k++) all[at + k] = ofSurface[k] / allowed;
    if (!values) continue;
    const ofValues = bending.ofPolynomial(values);
    for (let k = 0; k < 3; k++) all[at + k] = Math.max(all[at + k], ofValues[k] / valueTolerance);
  }
  return all;
}
