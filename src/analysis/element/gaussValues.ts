import { bernsteinValues, rowLength, samplingMap } from '../../kernel/bspline/bernstein';
import { gaussRule, type GaussRule } from '../../kernel/bspline/gauss';
import type { TensorMap } from '../../kernel/bspline/tensorMap';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { writeProduct } from '../../kernel/common/matrixProduct';
import { withRoom } from './withRoom';

/** The highest order of derivative that is wanted. */
export type Order = 0 | 1 | 2;

/** How often each derivative is taken by s and by t: the value, then s, t, then ss, st, tt. */
export const DERIVATIVES: readonly Pair<number>[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [1, 1],
  [0, 2],
];

/** How many of them there are up to an order. */
export function derivativeCount(order: Order): number {
  return ((order + 1) * (order + 2)) >> 1;
}

/** The Gauss rule with degree + `extra` points each way. */
export function areaRule(degree: Pair<number>, extra = 1): Pair<GaussRule> {
  return perAxis((axis) => gaussRule(degree[axis] + extra));
}

/** Evenly spaced points that take in an element's sides and centre. For sampling, not for sums. */
export function samplingRule(degree: Pair<number>): Pair<GaussRule> {
  return perAxis((axis) => {
    const count = 2 * degree[axis] + 3;
    const points = Float64Array.from({ length: count }, (_, k) => k / (count - 1));
    return { points, weights: new Float64Array(count).fill(1 / count) };
  });
}

/**
 * Evaluates Bernstein rows, such as an element's operator, at all the points of a rule. Points run
 * with s fastest. Derivatives are by the element's own coordinates, which go from 0 to 1.
 */
export class GaussValues {
  readonly pointCount: number;
  /** Numbers in the result for each row: `pointCount` values, then as many for each derivative. */
  readonly stride: number;
  /** They sum to 1. */
  readonly weights: Float64Array;
  readonly size: number;
  /** `stride` rows of `size` numbers: the Bernstein polynomials, for each derivative and point. */
  private readonly table: Float64Array;
  /** The same for each derivative, one axis at a time. */
  private readonly maps: TensorMap[];
  private readonly factors: Pair<Float64Array>;
  private result: Float64Array = new Float64Array(0);

  constructor(
    private readonly degree: Pair<number>,
    readonly order: Order = 0,
    rule = areaRule(degree),
  ) {
    const [width, height] = rule.map(({ points }) => points.length);
    this.size = rowLength(degree);
    this.pointCount = width * height;
    this.stride = this.pointCount * derivativeCount(order);
    this.weights = Float64Array.from(
      { length: this.pointCount },
      (_, point) => rule[0].weights[point % width] * rule[1].weights[Math.floor(point / width)],
    );
    this.table = new Float64Array(this.stride * this.size);
    const grid = perAxis((axis) => rule[axis].points);
    this.maps = DERIVATIVES.slice(0, this.stride / this.pointCount).map((derivative) =>
      samplingMap(degree, grid, derivative),
    );
    this.factors = perAxis((axis) => new Float64Array(degree[axis] + 1));
    for (let k = 0; k < this.pointCount; k++)
      this.moveTo([grid[0][k % width], grid[1][Math.floor(k / width)]], k);
  }

  /** Puts one point elsewhere. Outside this class it is for a rule of a single point. */
  moveTo(at: Pair<number>, point = 0): void {
    const { degree, factors, table, size, pointCount } = this;
    for (let k = 0; k < this.maps.length; k++) {
      for (let axis = 0; axis < 2; axis++)
        bernsteinValues(degree[axis], at[axis], factors[axis], 0, DERIVATIVES[k][axis]);
      for (let j = 0, to = (k * pointCount + point) * size; j <= degree[1]; j++)
        for (let i = 0; i <= degree[0]; i++) table[to++] = factors[0][i] * factors[1][j];
    }
  }

  /**
   * `stride` numbers for each of the first `count` rows, of which a lower order fills only its own.
   * Without `out`, valid until the next call.
   */
  evaluate(
    rows: Float64Array,
    count: number,
    out?: Float64Array,
    order = this.order,
  ): Float64Array {
    const { maps, stride, pointCount } = this;
    const wanted = derivativeCount(order);
    out ??= this.result = withRoom(this.result, count * stride);
    // Without a fast path, many small products cost more than one large one.
    // A single point may have been moved, which only the table knows.
    if (pointCount === 1 || !maps[0].isUnrolled)
      writeProduct(rows, this.table, count, wanted * pointCount, this.size, out, 0, stride);
    else
      for (let k = 0; k < wanted; k++) maps[k].apply(rows, count, out, 0, k * pointCount, stride);
    return out;
  }

  /** For each Bernstein polynomial, the sum of its values and derivatives times `factors`. */
  sumAgainst(factors: Float64Array, out: Float64Array): void {
    const { size, table } = this;
    out.fill(0);
    for (let entry = 0; entry < factors.length; entry++) {
      const factor = factors[entry];
      if (factor === 0) continue;
      for (let k = 0; k < size; k++) out[k] += factor * table[entry * size + k];
    }
  }
}
