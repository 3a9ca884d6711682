/** A parametric direction: 0 is s, 1 is t. */
export type Axis = 0 | 1;
export type Pair<T> = readonly [T, T];

export const AXES: Pair<Axis> = [0, 1];
export const AXIS_NAMES = ['s', 't'] as const;
/** What a line of constant s, and of constant t, is called. */
export const LINE_NAMES = ['vertical', 'horizontal'] as const;

export function across(axis: Axis): Axis {
  return axis === 0 ? 1 : 0;
}

export function perAxis<T>(make: (axis: Axis) => T): [T, T] {
  return [make(0), make(1)];
}

/** The pair with `own` at `axis` and `other` across it. */
export function oriented<T>(axis: Axis, own: T, other: T): [T, T] {
  return axis === 0 ? [own, other] : [other, own];
}
