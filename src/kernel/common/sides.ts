import type { Axis } from './axis';

/** A side of a patch or of an element, numbered as a box's four numbers are. */
export type Side = 0 | 1 | 2 | 3;

export const SIDES: readonly Side[] = [0, 1, 2, 3];
export const SIDE_NAMES = ['left', 'right', 'bottom', 'top'] as const;
export type SideName = (typeof SIDE_NAMES)[number];

/** The coordinate that is constant on the side. */
export function axisOf(side: Side): Axis {
  return side < 2 ? 0 : 1;
}

/** The coordinate that runs along it. */
export function alongOf(side: Side): Axis {
  return side < 2 ? 1 : 0;
}

/** The value of the constant coordinate. */
export function endOf(side: Side): 0 | 1 {
  return side % 2 === 0 ? 0 : 1;
}

export function sideAt(axis: Axis, end: number): Side {
  return (2 * axis + end) as Side;
}

/** True when the side's parameter rises on the way round the square, counter-clockwise. */
export function runsCounterClockwise(side: Side): boolean {
  return side === 1 || side === 2;
}
