import { bernsteinValues, rowLength } from '../kernel/bspline/bernstein';
import { gaussRule } from '../kernel/bspline/gauss';
import { perAxis, type Pair } from '../kernel/common/axis';

/** Energies of the Bernstein polynomials on one element, as matrices. */
export class ThinPlate {
  /** The integrals of the products of their derivatives ss, st and tt, and of their values. */
  private readonly terms: Float64Array[];

  constructor(degree: Pair<number>) {
    const size = rowLength(degree);
    const [m, n] = [degree[0] + 1, degree[1] + 1];
    this.terms = [
      [2, 0],
      [1, 1],
      [0, 2],
      [0, 0],
    ].map((order) => {
      const [inS, inT] = perAxis((axis) => productIntegrals(degree[axis], order[axis]));
      return new Float64Array(size * size).map((_, at) => {
        const [a, b] = [Math.floor(at / size), at % size];
        return inS[(a % m) * m + (b % m)] * inT[Math.floor(a / m) * n + Math.floor(b / m)];
      });
    });
  }

  /** Adds bending, on an element that is `stretch` times as long as wide, and a spring to rest. */
  addTo(matrix: Float64Array, weight: number, stretch: number, spring: number): void {
    const [ss, st, tt, values] = this.terms;
    const square = stretch * stretch;
    for (let at = 0; at < ss.length; at++) {
      matrix[at] += weight * (ss[at] / square + 2 * st[at] + tt[at] * square + spring * values[at]);
    }
  }
}

function productIntegrals(degree: number, order: number): Float64Array {
  const size = degree + 1;
  const [integrals, values] = [new Float64Array(size * size), new Float64Array(size)];
  const { points, weights } = gaussRule(size);
  points.forEach((x, k) => {
    bernsteinValues(degree, x, values, 0, order);
    for (let at = 0; at < size * size; at++)
      integrals[at] += weights[k] * values[at % size] * values[Math.floor(at / size)];
  });
  return integrals;
}
