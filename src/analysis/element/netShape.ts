// What can be told of an element from its Bézier net alone, up to the rounding in the net.
import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';

/** Sixteen roundings, which a net may gather on its way down the levels. */
const ROUNDING = 2 ** -48;

/** All weights are the same. `size` is the length of a row. */
export function isPolynomial(net: Float64Array, size: number): boolean {
  const weight = net[3 * size];
  for (let at = 3 * size + 1; at < 4 * size; at++)
    if (!(Math.abs(net[at] - weight) <= ROUNDING * weight)) return false;
  return true;
}

/** True if `net` is `base` moved without turning, and then `shift` says by how much. */
export function isShifted(
  base: Float64Array,
  net: Float64Array,
  size: number,
  shift: Float64Array,
): boolean {
  const weights = 3 * size;
  for (let at = weights; at < 4 * size; at++)
    if (!(Math.abs(net[at] - base[at]) <= ROUNDING * base[at])) return false;
  for (let d = 0, row = 0; d < 3; d++, row += size) {
    const move = (shift[d] = (net[row] - base[row]) / base[weights]);
    const tolerance = ROUNDING * Math.max(Math.abs(net[row]), Math.abs(net[row + size - 1]));
    for (let k = size - 1; k > 0; k--)
      if (!(Math.abs(net[row + k] - base[row + k] - move * base[weights + k]) <= tolerance))
        return false;
  }
  return true;
}

/**
 * For a polynomial element in a plane z = constant whose net is close to a parallelogram's: that
 * parallelogram's signed area, whose sign the Jacobian then has throughout. Otherwise 0.
 */
export function plainArea(degree: Pair<number>, net: Float64Array): number {
  const [size, width] = [rowLength(degree), degree[0] + 1];
  if (!isPolynomial(net, size)) return 0;
  // prettier-ignore
  const top = size - width,
    ax = net[width - 1] - net[0], ay = net[size + width - 1] - net[size],
    bx = net[top] - net[0], by = net[size + top] - net[size];
  const area = ax * by - ay * bx;
  const sign = Math.sign(area);
  // A tangent is a mean of the net's legs. In terms of a and b, each leg must lean to its own.
  for (let axis = 0; axis < 2; axis++) {
    for (let step = axis === 0 ? 1 : width, at = step; at < size; at++) {
      if (axis === 0 && at % width === 0) continue;
      // prettier-ignore
      const x = net[at] - net[at - step], y = net[size + at] - net[size + at - step],
        ofA = sign * (x * by - y * bx), ofB = sign * (ax * y - ay * x);
      if (!(axis === 0 ? ofA > Math.abs(ofB) : ofB > Math.abs(ofA))) return 0;
    }
  }
  return area / net[3 * size] ** 2;
}
