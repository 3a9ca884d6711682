import type { Point3 } from '../space/surface';

/** x, y or z. */
export type WorldAxis = 0 | 1 | 2;

export const WORLD_AXES: readonly WorldAxis[] = [0, 1, 2];
export const WORLD_NAMES = ['x', 'y', 'z'] as const;

export function perCoordinate(make: (axis: WorldAxis) => number): Point3 {
  return [make(0), make(1), make(2)];
}

/** From a flat list of three numbers each. */
export function pointIn(list: ArrayLike<number>, position: number): Point3 {
  return [list[3 * position], list[3 * position + 1], list[3 * position + 2]];
}

export function plus(a: Point3, b: Point3, share = 1): Point3 {
  return [a[0] + share * b[0], a[1] + share * b[1], a[2] + share * b[2]];
}

export function minus(a: Point3, b: Point3): Point3 {
  return plus(a, b, -1);
}

export function times(a: Point3, factor: number): Point3 {
  return [factor * a[0], factor * a[1], factor * a[2]];
}

export function dot(a: Point3, b: Point3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The zero vector stays as it is. */
export function unit(a: Point3): Point3 {
  return times(a, 1 / (Math.hypot(...a) || 1));
}

export function meanOf(points: readonly Point3[]): Point3 {
  return perCoordinate((k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
}

export function boundsOf(points: readonly Point3[]): [low: Point3, high: Point3] {
  const end = (pick: typeof Math.min): Point3 =>
    perCoordinate((k) => points.reduce((most, point) => pick(most, point[k]), points[0][k]));
  return [end(Math.min), end(Math.max)];
}
