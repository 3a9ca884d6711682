// Bernstein polynomials on [0, 1]. A tensor-product "row" has (p + 1)(q + 1) coefficients, s fastest.
import { AXES, type Axis, type Pair } from '../common/axis';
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
  /** By whether the part starts at 0 each way, the map for the latest such: mostly the quarters. */
  private readonly maps: TensorMap[] = [];
  /** For each of those, the part in the box's own coordinates. */
  private readonly parts = new Float64Array(16).fill(NaN);
  private chosen = 0;

  constructor(private readonly degree: Pair<number>) {}

  aim(whole: Box, part: Box): void {
    this.chosen = (part[0] === whole[0] ? 0 : 1) + (part[2] === whole[2] ? 0 : 2);
    for (let side = 0, at = 4 * this.chosen; side < 4; side += 2, at += 2) {
      const width = whole[side + 1] - whole[side];
      const from = (part[side] - whole[side]) / width;
      const to = (part[side + 1] - whole[side]) / width;
      if (this.parts[at] === from && this.parts[at + 1] === to) continue;
      this.parts[at] = from;
      this.parts[at + 1] = to;
      this.setRange((side >> 1) as Axis, from, to);
    }
  }

  apply(rows: Float64Array, count: number, out: Float64Array): void {
    this.maps[this.chosen].apply(rows, count, out);
  }

  private setRange(axis: Axis, from: number, to: number): void {
    const degree = this.degree[axis];
    const map = (this.maps[this.chosen] ??= squareMap(this.degree));
    for (let i = 0; i <= degree; i++) {
      scratch[0] = 1;
      for (let done = 0; done < degree; done++) raise(scratch, 0, done, done < i ? to : from);
      map.setShares(axis, i, scratch);
    }
  }
}

/** From rows to rows. */
export function squareMap([p, q]: Pair<number>): TensorMap {
  return new TensorMap([p + 1, q + 1], [p + 1, q + 1]);
}
