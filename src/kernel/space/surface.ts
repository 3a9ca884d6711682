import { grevilleAbscissa } from '../bspline/bspline';
import { perAxis, type Pair } from '../common/axis';
import type { Blending } from './blending';
import type { KnotFunctions } from './knotFunctions';

export type Point3 = readonly [x: number, y: number, z: number];
/** Cartesian, with its weight. */
export type ControlPoint = readonly [x: number, y: number, z: number, w: number];

/** A sum of B-splines times homogeneous points: a whole surface, or what details add to one. */
export interface Terms {
  readonly blending: KnotFunctions;
  /** (wx, wy, wz, w) for each function. */
  readonly points: Float64Array;
}

/** A rational surface on the blending functions of one mesh. */
export interface Surface extends Terms {
  readonly blending: Blending;
}

export function homogeneous(points: readonly ControlPoint[]): Float64Array {
  const flat = new Float64Array(4 * points.length);
  for (let id = 0; id < points.length; id++) {
    const point = points[id];
    for (let k = 0; k < 3; k++) flat[4 * id + k] = point[3] * point[k];
    flat[4 * id + 3] = point[3];
  }
  return flat;
}

export function cartesian(flat: ArrayLike<number>): ControlPoint[] {
  const points: ControlPoint[] = [];
  for (let at = 0; at < flat.length; at += 4) {
    const w = flat[at + 3];
    points.push([flat[at] / w, flat[at + 1] / w, flat[at + 2] / w, w]);
  }
  return points;
}

/** Control points at the Greville points: on a suitable mesh, the flat square x = s, y = t. */
export function grevilleSurface(blending: Blending): Surface {
  const points = new Float64Array(4 * blending.count);
  const { knots, degree, factorOf } = blending;
  const [inS, inT] = perAxis((axis) =>
    new Float64Array(knots[axis].length / (degree[axis] + 2)).map((_, factor) =>
      grevilleAbscissa(knots[axis], factor * (degree[axis] + 2), degree[axis]),
    ),
  );
  for (let id = 0; id < blending.count; id++) {
    points[4 * id] = inS[factorOf[2 * id]];
    points[4 * id + 1] = inT[factorOf[2 * id + 1]];
    points[4 * id + 3] = 1;
  }
  return { blending, points };
}

export function homogeneousAt({ blending, points }: Terms, at: Pair<number>): number[] {
  const sum = [0, 0, 0, 0];
  const ids = blending.at(at);
  // Functions in anchor order come in runs with one factor in t.
  for (let own = 0, factor = -1, inT = 0; own < ids.length; own++) {
    const id = ids[own];
    if (factor !== blending.factorOf[2 * id + 1]) inT = blending.factorValue(id, 1, at[1]);
    factor = blending.factorOf[2 * id + 1];
    if (inT === 0) continue;
    const value = blending.factorValue(id, 0, at[0]) * inT;
    for (let k = 0; k < 4; k++) sum[k] += value * points[4 * id + k];
  }
  return sum;
}

/** Divides by the weight function even when all weights are 1: the functions need not sum to 1. */
export function surfacePoint(surface: Terms, at: Pair<number>, details?: Terms): Point3 {
  const [x, y, z, w] = homogeneousAt(surface, at);
  const [dx, dy, dz] = details ? homogeneousAt(details, at) : [0, 0, 0];
  return [(x + dx) / w, (y + dy) / w, (z + dz) / w];
}

/** The lowest and the highest corner of the box around the control points. */
export function surfaceBounds({ points }: Pick<Surface, 'points'>): Pair<Point3> {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 4) {
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], points[at + k] / points[at + 3]);
      high[k] = Math.max(high[k], points[at + k] / points[at + 3]);
    }
  }
  return [low, high];
}

export function distance(a: Point3, b: Point3): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** The distance up to which two points within these bounds differ by rounding alone. */
export function roundingGap(bounds: Pair<Point3>): number {
  return (
    1e-9 * distance(...bounds) + 256 * Number.EPSILON * Math.max(...bounds.flat().map(Math.abs))
  );
}
