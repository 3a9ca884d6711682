import { grevilleAbscissa } from '../bspline/bspline';
import { AXES, type Pair } from '../common/axis';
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
  points.forEach(([x, y, z, w], id) => {
    flat[4 * id] = w * x;
    flat[4 * id + 1] = w * y;
    flat[4 * id + 2] = w * z;
    flat[4 * id + 3] = w;
  });
  return flat;
}

export function cartesian(flat: ArrayLike<number>): ControlPoint[] {
  return Array.from({ length: flat.length / 4 }, (_, id) => {
    const w = flat[4 * id + 3];
    return [flat[4 * id] / w, flat[4 * id + 1] / w, flat[4 * id + 2] / w, w];
  });
}

/** Control points at the Greville points: on a suitable mesh, the flat square x = s, y = t. */
export function grevilleSurface(blending: Blending): Surface {
  const points = new Float64Array(4 * blending.count);
  for (let id = 0; id < blending.count; id++) {
    for (const axis of AXES) {
      const { knots, degree } = blending;
      points[4 * id + axis] = grevilleAbscissa(
        knots[axis],
        blending.offset(id, axis),
        degree[axis],
      );
    }
    points[4 * id + 3] = 1;
  }
  return { blending, points };
}

export function homogeneousAt({ blending, points }: Terms, at: Pair<number>): number[] {
  const sum = [0, 0, 0, 0];
  for (const id of blending.at(at)) {
    const value = blending.value(id, at);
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

export function surfaceSize(surface: Surface): number {
  return distance(...surfaceBounds(surface));
}
