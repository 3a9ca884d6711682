import { perAxis, type Axis, type Pair } from './axis';

/** `[s0, s1, t0, t1]`, or the same in indices. Lists of boxes are flat, four numbers each. */
export type Box = readonly [number, number, number, number];

export const UNIT_BOX: Box = [0, 1, 0, 1];

export function boxAt(boxes: ArrayLike<number>, position: number): Box {
  const at = 4 * position;
  return [boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]];
}

export function boxOf(ranges: Pair<Pair<number>>): Box {
  return [ranges[0][0], ranges[0][1], ranges[1][0], ranges[1][1]];
}

export function rangeOf(box: Box, axis: Axis): Pair<number> {
  return [box[2 * axis], box[2 * axis + 1]];
}

export function boxBetween(a: Pair<number>, b: Pair<number>): Box {
  return boxOf(perAxis((axis) => [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])]));
}

export function centreOf(box: Box): Pair<number> {
  return [(box[0] + box[1]) / 2, (box[2] + box[3]) / 2];
}

/** A point in the box's own coordinates, which go from 0 to 1. */
export function localOf(box: Box = UNIT_BOX, at: Pair<number>): Pair<number> {
  return [(at[0] - box[0]) / (box[1] - box[0]), (at[1] - box[2]) / (box[3] - box[2])];
}

export function areaOf(box: Box): number {
  return (box[1] - box[0]) * (box[3] - box[2]);
}

export function holdsPoint(box: Box, at: Pair<number>): boolean {
  return box[0] <= at[0] && at[0] <= box[1] && box[2] <= at[1] && at[1] <= box[3];
}

export function holdsBox(outer: Box, inner: Box): boolean {
  return (
    outer[0] <= inner[0] && inner[1] <= outer[1] && outer[2] <= inner[2] && inner[3] <= outer[3]
  );
}

/** True when the closed boxes share a point. */
export function touches(a: Box, b: Box): boolean {
  return a[0] <= b[1] && b[0] <= a[1] && a[2] <= b[3] && b[2] <= a[3];
}

/** True when the boxes share some area. */
export function overlaps(a: Box, b: Box): boolean {
  return a[0] < b[1] && b[0] < a[1] && a[2] < b[3] && b[2] < a[3];
}

export function enclosing(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.max(a[3], b[3])];
}

export function widened([s0, s1, t0, t1]: Box, margin: number): Box {
  return [s0 - margin, s1 + margin, t0 - margin, t1 + margin];
}

/** The part of a box that lies in another, which it must touch. */
export function clipped(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.min(a[3], b[3])];
}
