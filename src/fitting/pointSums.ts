import { bernsteinValues, rowLength } from '../kernel/bspline/bernstein';
import type { Pair } from '../kernel/common/axis';

/**
 * The normal equations of one element's points, for its Bernstein polynomials. A product of two of
 * those is a multiple of one of twice the degree, and there are far fewer of these to sum.
 */
export class PointSums {
  /** A row for each of x, y and z. */
  readonly loads: Float64Array;
  private readonly matrix: Float64Array;
  private readonly moments: Float64Array;
  /** For each entry of the matrix, its moment and the multiple. */
  private readonly momentOf: Int32Array;
  private readonly multiples: Float64Array;
  private readonly inS: Float64Array;
  private readonly inT: Float64Array;

  constructor(private readonly degree: Pair<number>) {
    const [[p, q], size] = [degree, rowLength(degree)];
    this.loads = new Float64Array(3 * size);
    [this.matrix, this.multiples] = [0, 0].map(() => new Float64Array(size * size));
    this.moments = new Float64Array((2 * p + 1) * (2 * q + 1));
    [this.inS, this.inT] = degree.map((own) => new Float64Array(2 * own + 1));
    const multiple = (n: number, i: number, k: number): number =>
      (binomial(n, i) * binomial(n, k)) / binomial(2 * n, i + k);
    this.momentOf = new Int32Array(size * size).map((_, at) => {
      const [[i, j], [k, l]] = [Math.floor(at / size), at % size].map((a) => [
        a % (p + 1),
        Math.floor(a / (p + 1)),
      ]);
      this.multiples[at] = multiple(p, i, k) * multiple(q, j, l);
      return (j + l) * (2 * p + 1) + i + k;
    });
  }

  clear(): void {
    this.moments.fill(0);
    this.loads.fill(0);
  }

  /** A point at local coordinates (u, v), with the weight function and the wanted move there. */
  add(u: number, v: number, weight: number, x: number, y: number, z: number): void {
    const { inS, inT, moments, loads } = this;
    const p = this.degree[0];
    const q = this.degree[1];
    bernsteinValues(2 * p, u, inS);
    bernsteinValues(2 * q, v, inT);
    for (let j = 0, at = 0; j <= 2 * q; j++) {
      const factor = inT[j] / (weight * weight);
      for (let i = 0; i <= 2 * p; i++) moments[at++] += factor * inS[i];
    }
    bernsteinValues(p, u, inS);
    bernsteinValues(q, v, inT);
    const size = (p + 1) * (q + 1);
    for (let j = 0, at = 0; j <= q; j++) {
      const factor = inT[j] / weight;
      for (let i = 0; i <= p; i++, at++) {
        const value = factor * inS[i];
        loads[at] += value * x;
        loads[size + at] += value * y;
        loads[2 * size + at] += value * z;
      }
    }
  }

  /** Valid until the next call. */
  toMatrix(): Float64Array {
    const { matrix, moments, momentOf, multiples } = this;
    for (let at = 0; at < matrix.length; at++) matrix[at] = multiples[at] * moments[momentOf[at]];
    return matrix;
  }
}

function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k;
}
