// Bernstein polynomials on [0, 1]. A tensor-product "row" has (p + 1)(q + 1) coefficients, s fastest.
import { AXES, type Pair } from '../common/axis';
import type { Box } from '../common/box';
import { TensorMap } from './tensorMap';

/** Multiplies the polynomial of the given degree at `at` by (1 - x) + x z. */
function raise(out: Float64Array, at: number, degree: number, x: number): void {
  out[at + degree + 1] = x * out[at + degree];
  for (let k = degree; k > 0; k--) out[at + k] = (1 - x) * out[at + k] + x * out[at + k - 1];
  out[at] *= 1 - x;
}

/** Writes the degree + 1 Bernstein polynomials at x, or their derivatives of the given order. */
export function bernsteinValues(
  degree: number,
  x: number,
  out: Float64Array,
  at = 0,
  order = 0,
): void {
  if (order > degree) {
    out.fill(0, at, at + degree + 1);
    return;
  }
  out[at] = 1;
  for (let done = 0; done < degree - order; done++) raise(out, at, done, x);
  for (let next = degree - order + 1; next <= degree; next++) {
    out[at + next] = next * out[at + next - 1];
    for (let k = next - 1; k > 0; k--) out[at + k] = next * (out[at + k - 1] - out[at + k]);
    out[at] *= -next;
  }
}

export function rowLength(degree: Pair<number>): number {
  return (degree[0] + 1) * (degree[1] + 1);
}

/** The value of one row at local coordinates (u, v), or a derivative of it. */
export function rowValue(
  degree: Pair<number>,
  row: ArrayLike<number>,
  at: number,
  [u, v]: Pair<number>,
  order: Pair<number> = [0, 0],
): number {
  const [p, q] = degree;
  bernsteinValues(p, u, scratch, 0, order[0]);
  bernsteinValues(q, v, scratch, p + 1, order[1]);
  let sum = 0;
  for (let j = 0; j <= q; j++) {
    for (let i = 0; i <= p; i++) sum += row[at++] * scratch[i] * scratch[p + 1 + j];
  }
  return sum;
}

const scratch = new Float64Array(16);

/** The map from a row to its values, or to a derivative, on a grid of local coordinates. */
export function samplingMap(
  degree: Pair<number>,
  shares: Pair<ArrayLike<number>>,
  order: Pair<number> = [0, 0],
): TensorMap {
  const map = new TensorMap([degree[0] + 1, degree[1] + 1], [shares[0].length, shares[1].length]);
  for (const axis of AXES) {
    for (let k = 0; k < shares[axis].length; k++) {
      bernsteinValues(degree[axis], shares[axis][k], scratch, 0, order[axis]);
      map.setShares(axis, k, scratch);
    }
  }
  return map;
}

/** Rewrites rows over a box as rows over a part of it. */
export class Restriction {
  private readonly map: TensorMap;
  /** Per axis, the shares for the latest part that starts at 0 and the latest other: mostly the halves. */
  private readonly known: { from: number; to: number; shares: Float64Array }[];

  constructor(private readonly degree: Pair<number>) {
    const sizes = [degree[0] + 1, degree[1] + 1] as const;
    this.map = new TensorMap(sizes, sizes);
    this.known = [0, 0, 1, 1].map((axis) => ({
      from: NaN,
      to: NaN,
      shares: new Float64Array(sizes[axis] ** 2),
    }));
  }

  aim(whole: Box, part: Box): void {
    for (const axis of AXES) {
      const degree = this.degree[axis];
      const width = whole[2 * axis + 1] - whole[2 * axis];
      const from = (part[2 * axis] - whole[2 * axis]) / width;
      const to = (part[2 * axis + 1] - whole[2 * axis]) / width;
      const known = this.known[2 * axis + (from === 0 ? 0 : 1)];
      for (let i = 0; i <= degree && (known.from !== from || known.to !== to); i++) {
        known.shares[i * (degree + 1)] = 1;
        for (let done = 0; done < degree; done++)
          raise(known.shares, i * (degree + 1), done, done < i ? to : from);
      }
      known.from = from;
      known.to = to;
      this.map.setAllShares(axis, known.shares, 1, degree + 1);
    }
  }

  apply(rows: Float64Array, count: number, out: Float64Array): void {
    this.map.apply(rows, count, out);
  }
}
