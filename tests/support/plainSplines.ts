// B-splines and Bernstein polynomials from their textbook formulas.
import type { Pair } from '../../src/kernel/common/axis';
import type { Box } from '../../src/kernel/common/box';

/** The B-spline on these local knots, or a derivative. Continuous from the right, but from the left at 1. */
export function plainBSpline(knots: readonly number[], x: number, order = 0): number {
  const degree = knots.length - 2;
  const [low, high] = [knots[0], knots[degree + 1]];
  if (low === high || x < low || x > high) return 0;
  if (degree === 0) return order === 0 && (x < high || x === 1) ? 1 : 0;
  const term = (part: readonly number[], factor: number) => {
    const width = part[degree] - part[0];
    return width > 0 ? (factor / width) * plainBSpline(part, x, Math.max(0, order - 1)) : 0;
  };
  return (
    term(knots.slice(0, -1), order > 0 ? degree : x - low) +
    term(knots.slice(1), order > 0 ? -degree : high - x)
  );
}

export function plainFunction([s, t]: Pair<readonly number[]>, at: Pair<number>, order = [0, 0]) {
  return plainBSpline(s, at[0], order[0]) * plainBSpline(t, at[1], order[1]);
}

function bernstein(degree: number, k: number, x: number) {
  let binomial = 1;
  for (let step = 1; step <= k; step++) binomial *= (degree - k + step) / step;
  return binomial * x ** k * (1 - x) ** (degree - k);
}

/** The value of the `row`-th Bernstein row of a flat list, at local coordinates. */
export function plainRow(
  [p, q]: Pair<number>,
  rows: ArrayLike<number>,
  row: number,
  [u, v]: Pair<number>,
) {
  let sum = 0;
  for (let j = 0, at = row * (p + 1) * (q + 1); j <= q; j++) {
    const alongT = bernstein(q, j, v);
    for (let i = 0; i <= p; i++) sum += rows[at++] * bernstein(p, i, u) * alongT;
  }
  return sum;
}

export function pointIn([s0, s1, t0, t1]: Box, [u, v]: Pair<number>): Pair<number> {
  return [s0 + u * (s1 - s0), t0 + v * (t1 - t0)];
}
