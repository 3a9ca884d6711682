import { rowLength, rowValue } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';

/** x, y and the height of a Bézier net at one point of the element's own coordinates. */
export function netPoint(degree: Pair<number>, net: Float64Array, at: Pair<number>): number[] {
  const size = rowLength(degree);
  const weight = rowValue(degree, net, 3 * size, at);
  return [0, 1, 2].map((row) => rowValue(degree, net, row * size, at) / weight);
}
