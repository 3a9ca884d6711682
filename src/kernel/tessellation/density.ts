import { rowLength } from '../bspline/bernstein';
import type { BezierPatches } from '../extraction/bezierPatches';

export interface Fineness {
  /** How far a triangle may be from the surface, in the surface's units. */
  readonly tolerance: number;
  /** The same for `values`. */
  readonly valueTolerance?: number;
  /** The tolerances give way until there are about this many triangles, or two for each patch. */
  readonly maxTriangles?: number;
}

const MAX_SEGMENTS = 64;

/** How many segments each patch needs in s and in t: powers of two, so that neighbours mostly agree. */
export function segmentCounts(patches: BezierPatches, fineness: Fineness): Int32Array {
  const needs = bendingOf(patches, fineness);
  const counts = new Int32Array(needs.length);
  for (let slack = 1; ; slack *= 2) {
    let triangles = 0;
    for (let at = 0; at < needs.length; at++) {
      let count = 1;
      while (count < MAX_SEGMENTS && count * count * slack < needs[at]) count *= 2;
      counts[at] = count;
      if (at & 1) triangles += 2 * counts[at - 1] * count;
    }
    if (triangles <= Math.max(fineness.maxTriangles ?? Infinity, needs.length)) return counts;
  }
}

/** Per patch and axis, the chord error of a single segment over the tolerance. It falls as 1 / n². */
function bendingOf(
  { degree, boxes, nets, values }: BezierPatches,
  { tolerance, valueTolerance = Infinity }: Fineness,
): Float64Array {
  const [p, q] = degree;
  const size = rowLength(degree);
  const needs = new Float64Array(boxes.length / 2);
  const row = new Float64Array(size);
  for (let patch = 0; patch < boxes.length / 4; patch++) {
    const weights = (4 * patch + 3) * size;
    let [lightest, heaviest] = [Infinity, 0];
    for (let k = 0; k < size; k++) {
      lightest = Math.min(lightest, nets[weights + k]);
      heaviest = Math.max(heaviest, nets[weights + k]);
    }
    for (let part = 0; part < (values ? 4 : 3); part++) {
      const scale = 1 / (part < 3 ? tolerance : valueTolerance);
      for (let k = 0; k < size; k++) {
        row[k] =
          scale *
          (part < 3
            ? nets[(4 * patch + part) * size + k] / nets[weights + k]
            : values![patch * size + k]);
      }
      // Uneven weights bend the parametrisation even where the control points are in line.
      const unevenness = part < 3 ? Math.min(4, heaviest / lightest - 1) : 0;
      let [alongS, alongT, twist] = [0, 0, 0];
      for (let j = 0, k = 0; j <= q; j++) {
        for (let i = 0; i <= p; i++, k++) {
          if (i > 0) alongS = Math.max(alongS, bend(row, k, 1, i, p, unevenness));
          if (j > 0) alongT = Math.max(alongT, bend(row, k, p + 1, j, q, unevenness));
          if (i > 0 && j > 0)
            twist = Math.max(
              twist,
              Math.abs(row[k] - row[k - 1] - row[k - p - 1] + row[k - p - 2]),
            );
        }
      }
      needs[2 * patch] = Math.max(needs[2 * patch], (alongS + p * q * twist) / 8);
      needs[2 * patch + 1] = Math.max(needs[2 * patch + 1], (alongT + p * q * twist) / 8);
    }
  }
  return needs;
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
