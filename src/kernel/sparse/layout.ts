// Where everything is in the one block of memory that the dense kernels work on.
import type { Front } from './eliminationTree';

/** The most pivots between two updates of the rest of a front. */
export const DEEPEST = 64;
/** Zero rows and columns after a front, so that the kernels can work on whole strips. */
export const PADDING = 3;
/** A panel's two triangles and its inverse pivots; and where a child's members are in its parent. */
export const [LOWER, UPPER, INVERSES, PLACES] = [0, 1, 2, 3].map((k) => k * DEEPEST * DEEPEST);

export interface Layout {
  /** Two packed panels. */
  readonly packed: readonly number[];
  readonly starts: Map<Front, number>;
  readonly length: number;
}

export function strideOf({ members }: Front): number {
  return members.length + PADDING;
}

/**
 * Fronts at even and at odd depths are on two stacks. So a front's children are on top of the
 * other stack, and are read where they were eliminated.
 */
export function layOut(fronts: readonly Front[]): Layout {
  const widest = fronts.reduce((most, front) => Math.max(most, strideOf(front)), 0);
  const [right, left, first] = [0, 1, 2].map((k) => PLACES + widest * (1 + k * DEEPEST));
  const starts = new Map<Front, number>();
  const [tops, peaks] = [0, 0].map(() => [0, 0]);
  for (const front of fronts) {
    const stack = front.depth % 2;
    starts.set(front, tops[stack]);
    peaks[stack] = Math.max(peaks[stack], (tops[stack] += strideOf(front) ** 2));
    for (const child of front.children) tops[1 - stack] -= strideOf(child) ** 2;
  }
  for (const [front, at] of starts) starts.set(front, first + (front.depth % 2) * peaks[0] + at);
  return { packed: [right, left], starts, length: first + peaks[0] + peaks[1] };
}
