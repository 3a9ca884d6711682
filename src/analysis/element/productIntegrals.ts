import { bernsteinValues, rowLength } from '../../kernel/bspline/bernstein';
import type { Axis, Pair } from '../../kernel/common/axis';
import { writeProduct } from '../../kernel/common/matrixProduct';
import { areaRule, DERIVATIVES } from './gaussValues';

/** Which derivative of the test function meets which of the trial function, by place in `DERIVATIVES`. */
interface Term {
  readonly test: number;
  readonly trial: number;
}

/** The terms that have the same derivatives by s. */
interface Group {
  readonly terms: readonly Term[];
  /** For each pair of polynomials in t: their product, for each term and point in t. */
  readonly products: Float64Array;
}

/**
 * The matrix of sums, over the Gauss points and over terms, of a factor times a derivative of one
 * Bernstein polynomial times a derivative of another. The polynomials are tensor products, so it
 * sums along t first and along s afterwards, which takes (p + 1)^5 steps in place of (p + 1)^6.
 */
export class ProductIntegrals {
  /** Packed, with a row for each test polynomial. */
  readonly matrix: Float64Array;
  /** Polynomials, and Gauss points too, along s and along t. */
  private readonly width: number;
  private readonly height: number;
  /** How many pairs of polynomials in t are summed for. */
  private readonly pairsInT: number;
  private readonly groups: Group[];
  /** For each pair of polynomials in s: their product, for each group and point in s. */
  private readonly productsInS: Float64Array;
  /** One group's factors: for each point in s, then each term, then each point in t. */
  private readonly factors: Float64Array;
  /** For each pair of polynomials in t: the sums along t, for each group and point in s. */
  private readonly halfway: Float64Array;
  /** For each pair in t, and then each pair in s. */
  private readonly byPairs: Float64Array;
  /** Where each entry of `matrix` stands in `byPairs`. */
  private readonly places: Int32Array;

  /**
   * The terms pair the first `tests` derivatives with the first `trials`. If the weights are
   * symmetric so is the matrix, and of two opposite pairs in t only one is summed for.
   */
  constructor(
    degree: Pair<number>,
    tests: number,
    private readonly trials: number,
    isSymmetric: boolean,
  ) {
    const [width, height] = ([this.width, this.height] = [degree[0] + 1, degree[1] + 1]);
    const size = rowLength(degree);
    const pairsInT = pairsOf(height).filter(([test, trial]) => !isSymmetric || test >= trial);
    this.pairsInT = pairsInT.length;
    const grouped = new Map<string, Term[]>();
    for (let test = 0; test < tests; test++) {
      for (let trial = 0; trial < trials; trial++) {
        const key = `${DERIVATIVES[test][0]} ${DERIVATIVES[trial][0]}`;
        grouped.set(key, [...(grouped.get(key) ?? []), { test, trial }]);
      }
    }
    this.groups = Array.from(grouped.values(), (terms) => ({
      terms,
      products: pairProducts(degree, 1, pairsInT, terms),
    }));
    this.productsInS = pairProducts(
      degree,
      0,
      pairsOf(width),
      this.groups.map(({ terms }) => terms[0]),
    );
    this.factors = new Float64Array(tests * trials * size);
    this.halfway = new Float64Array(pairsInT.length * this.groups.length * width);
    this.byPairs = new Float64Array(size * size);
    this.matrix = new Float64Array(size * size);
    const pairNumbers = new Map(
      pairsInT.map(([test, trial], pair) => [test * height + trial, pair]),
    );
    const placeOf = (row: number, column: number): number => {
      const pair = pairNumbers.get(Math.floor(row / width) * height + Math.floor(column / width));
      if (pair === undefined) return placeOf(column, row);
      return (pair * width + (row % width)) * width + (column % width);
    };
    this.places = new Int32Array(size * size).map((_, entry) =>
      placeOf(Math.floor(entry / size), entry % size),
    );
  }

  /** `weights` has the factor for each test derivative, then each trial derivative, then each point. */
  integrate(weights: Float64Array): void {
    const { width, height, pairsInT, groups, factors, halfway, byPairs, matrix, places } = this;
    const stride = groups.length * width;
    for (let group = 0; group < groups.length; group++) {
      const { terms, products } = groups[group];
      const depth = terms.length * height;
      for (let term = 0; term < terms.length; term++) {
        let from = (terms[term].test * this.trials + terms[term].trial) * width * height;
        for (let j = 0; j < height; j++) {
          for (let i = 0; i < width; i++) factors[i * depth + term * height + j] = weights[from++];
        }
      }
      writeProduct(products, factors, pairsInT, width, depth, halfway, group * width, stride);
    }
    writeProduct(halfway, this.productsInS, pairsInT, width * width, stride, byPairs);
    for (let entry = 0; entry < matrix.length; entry++) matrix[entry] = byPairs[places[entry]];
  }
}

/** Each test polynomial along an axis with each trial polynomial. */
function pairsOf(count: number): Pair<number>[] {
  return Array.from({ length: count * count }, (_, k) => [Math.floor(k / count), k % count]);
}

/** For each pair of polynomials along an axis, each term and each point. */
function pairProducts(
  degree: Pair<number>,
  axis: Axis,
  pairs: readonly Pair<number>[],
  terms: readonly Term[],
): Float64Array {
  const { points } = areaRule(degree)[axis];
  const count = degree[axis] + 1;
  const products = new Float64Array(pairs.length * terms.length * count);
  const values = new Float64Array(2 * count);
  terms.forEach(({ test, trial }, term) => {
    points.forEach((at, point) => {
      bernsteinValues(degree[axis], at, values, 0, DERIVATIVES[test][axis]);
      bernsteinValues(degree[axis], at, values, count, DERIVATIVES[trial][axis]);
      for (let pair = 0; pair < pairs.length; pair++) {
        const product = values[pairs[pair][0]] * values[count + pairs[pair][1]];
        products[(pair * terms.length + term) * count + point] = product;
      }
    });
  });
  return products;
}
