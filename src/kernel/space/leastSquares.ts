import { bernsteinValues, rowLength, samplingMap } from '../bspline/bernstein';
import { addNet } from '../bspline/factoredRows';
import { gaussRule, type GaussRule } from '../bspline/gauss';
import { TensorMap } from '../bspline/tensorMap';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { multiplyMatrices } from '../common/matrixProduct';
import { Factorisation } from '../sparse/factorisation';
import type { SparseMatrix } from '../sparse/matrix';
import { MatrixBuilder } from '../sparse/matrixBuilder';
import type { BernsteinForm } from './bernsteinForm';
import type { Nets } from './deviation';
import type { KnotFunctions } from './knotFunctions';

/** The square of the relative error that rounding alone leaves. */
const ROUNDING = 1e-29;

/**
 * Least squares for wx, wy, wz and w over the boxes of a Bernstein form, each with the same weight, by
 * the normal equations. The aim of w is the wanted surface's weight function; that of the others is
 * the wanted surface times the weight function as it then is.
 */
export class LeastSquares {
  /** For each function, its number among the free ones, or -1. */
  private readonly unknownOf: Int32Array;
  /** From Bernstein rows to values at the Gauss points: for the wanted surface and the fitted one. */
  private readonly sampling: Pair<TensorMap>;
  /** From such values to their integrals against the Bernstein polynomials. */
  private readonly integration: TensorMap;
  private readonly pointWeights: Float64Array;
  private readonly gram: Factorisation;

  constructor(
    functions: KnotFunctions,
    private readonly form: BernsteinForm,
    private readonly wanted: Nets,
    private readonly free: Int32Array,
  ) {
    const unknownOf = (this.unknownOf = new Int32Array(functions.count).fill(-1));
    free.forEach((id, unknown) => (unknownOf[id] = unknown));
    const { degree } = form;
    const counts = perAxis((axis) => 1 + Math.max(degree[axis], wanted.degree[axis]));
    const rules = perAxis((axis) => gaussRule(counts[axis]));
    const shares = perAxis((axis) => rules[axis].points);
    this.sampling = [samplingMap(wanted.degree, shares), samplingMap(degree, shares)];
    this.integration = new TensorMap(counts, [degree[0] + 1, degree[1] + 1]);
    for (const axis of AXES) {
      const tables = bernsteinTables(degree[axis], rules[axis]);
      tables.forEach(({ weighted }, k) => this.integration.setShares(axis, k, weighted));
    }
    this.pointWeights = new Float64Array(counts[0] * counts[1]).map(
      (_, k) => rules[0].weights[k % counts[0]] * rules[1].weights[Math.floor(k / counts[0])],
    );
    const coordinates = perAxis((axis) =>
      new Float64Array(free.length).map(
        (_, k) => functions.knots[axis][functions.offset(free[k], axis)],
      ),
    );
    const matrix = { ...gramMatrix(form, rules, unknownOf, free.length), coordinates };
    this.gram = new Factorisation(matrix, { isSemidefinite: true });
  }

  /** Moves some of the four numbers of each free function, to where they come nearest to their aims. */
  fit(points: Float64Array, parts: readonly number[]): void {
    const { free } = this;
    for (let pass = 0; pass < 3 && parts.length > 0; pass++) {
      const { moments, squares } = this.measure(points, parts[0], parts[parts.length - 1] + 1);
      parts = parts.filter((part) => {
        if (squares[part] <= ROUNDING * squares[4 + part]) return false;
        const own = moments.subarray(part * free.length, (part + 1) * free.length);
        const change = this.gram.solve(own);
        free.forEach((id, unknown) => (points[4 * id + part] += change[unknown]));
        // Only a fit that may be exact is worth the digits that another pass brings.
        return dot(own, change) >= (1 - 1e-8) * squares[part];
      });
    }
  }

  /**
   * For the parts [first, end): the error's integrals against the free functions, part after part.
   * And those of its square, and from 4 on of the aim's.
   */
  private measure(
    points: Float64Array,
    first: number,
    end: number,
  ): Record<'moments' | 'squares', Float64Array> {
    const { form, wanted, pointWeights, sampling } = this;
    const [size, wantedSize, count] = [
      rowLength(form.degree),
      rowLength(wanted.degree),
      pointWeights.length,
    ];
    const [moments, squares, net, aims, errors] = [this.free.length, 2, size, count, count].map(
      (length) => new Float64Array(4 * length),
    );
    const measureBox = (box: number): void => {
      for (let k = 0; k < net.length; k++) net[k] = 0;
      addNet(form, form.starts[box], form.starts[box + 1], points, net, 0);
      sampling[0].apply(
        wanted.nets,
        4 - first,
        aims,
        (4 * box + first) * wantedSize,
        first * count,
      );
      sampling[1].apply(net, 4 - first, errors, first * size, first * count);
      for (let part = first; part < end; part++) {
        subtract(aims, errors, part, pointWeights, squares);
        this.integration.apply(errors, 1, net, part * count);
        this.addMoments(box, net, moments, part * this.free.length);
      }
    };
    for (let box = 0; box < form.boxCount; box++) measureBox(box);
    return { moments, squares };
  }

  /** From one box's integrals against the Bernstein polynomials, which start `row`. The rest of it is room. */
  private addMoments(box: number, row: Float64Array, moments: Float64Array, at: number): void {
    const { degree, starts, ids, slots, rows } = this.form;
    // prettier-ignore
    const width = degree[0] + 1, height = degree[1] + 1, size = width * height, alongS = rows[0], alongT = rows[1];
    for (let entry = starts[box], rowT = -1; entry < starts[box + 1]; entry++) {
      const unknown = this.unknownOf[ids[entry]];
      if (unknown < 0) continue;
      // Entries come in runs with the same factor in t.
      const t = slots[1][entry] * height;
      for (let i = 0; t !== rowT && i < width; i++) {
        let sum = 0;
        for (let j = 0; j < height; j++) sum += row[j * width + i] * alongT[t + j];
        row[size + i] = sum;
      }
      rowT = t;
      let moment = 0;
      for (let i = 0, s = slots[0][entry] * width; i < width; i++)
        moment += row[size + i] * alongS[s + i];
      moments[at + unknown] += moment;
    }
  }
}

/** Turns one part of the fitted surface's values into its error. */
function subtract(
  wanted: Float64Array,
  fitted: Float64Array,
  part: number,
  weights: Float64Array,
  squares: Float64Array,
): void {
  const count = weights.length;
  // prettier-ignore
  let errors = 0, aims = 0;
  for (let k = 0, at = part * count, w = 3 * count; k < count; k++, at++, w++) {
    const scale = fitted[w] / wanted[w];
    const aim = wanted[at] * (part < 3 ? scale : 1);
    const error = (fitted[at] = aim - fitted[at]);
    errors += weights[k] * error * error;
    aims += weights[k] * aim * aim;
  }
  squares[part] += errors;
  squares[4 + part] += aims;
}

/** On one box, the integral of a product of two functions is a product of univariate integrals. */
function gramMatrix(
  form: BernsteinForm,
  rules: Pair<GaussRule>,
  unknownOf: Int32Array,
  size: number,
): SparseMatrix {
  const { boxCount, starts, ids } = form;
  let most = 0;
  for (let box = 0; box < boxCount; box++) most = Math.max(most, starts[box + 1] - starts[box]);
  const [inS, inT] = perAxis((axis) => new FactorProducts(form, axis, rules[axis], most));
  const builder = new MatrixBuilder(size, true);
  const [entries, unknowns] = [new Int32Array(most), new Int32Array(most)];
  const block = new Float64Array(most * most);
  const addBox = (box: number): void => {
    let count = 0;
    for (let entry = starts[box]; entry < starts[box + 1]; entry++) {
      entries[count] = entry;
      unknowns[count] = unknownOf[ids[entry]];
      if (unknowns[count] >= 0) count++;
    }
    inS.load(entries, count);
    inT.load(entries, count);
    multiplyTables(inS, inT, count, block);
    builder.add(unknowns, count, block);
  };
  for (let box = 0; box < boxCount; box++) addBox(box);
  return builder.finish();
}

/** Writes the lower triangle. */
function multiplyTables(
  inS: FactorProducts,
  inT: FactorProducts,
  count: number,
  block: Float64Array,
): void {
  const { table: s, places: placeS, stride } = inS;
  const { table: t, places: placeT } = inT;
  for (let i = 0; i < count; i++) {
    // prettier-ignore
    const rowS = placeS[i] * stride, rowT = placeT[i] * stride, row = i * count;
    for (let j = 0; j <= i; j++) block[row + j] = s[rowS + placeS[j]] * t[rowT + placeT[j]];
  }
}

/** Along one axis, the integrals of the products of the few distinct factors that are on a box. */
class FactorProducts {
  /** For each entry that was loaded, its factor's row and column in `table`. */
  readonly places: Int32Array;
  readonly table: Float64Array;
  private readonly distinct: Int32Array;
  private readonly against: Float64Array;

  constructor(
    private readonly form: BernsteinForm,
    private readonly axis: Axis,
    rule: GaussRule,
    readonly stride: number,
  ) {
    this.places = new Int32Array(stride);
    this.table = new Float64Array(stride * stride);
    this.distinct = new Int32Array(stride);
    this.against = integrated(form.rows[axis], form.degree[axis], rule);
  }

  load(entries: Int32Array, count: number): void {
    const { form, axis, distinct, against, table, stride } = this;
    // prettier-ignore
    const slots = form.slots[axis], rows = form.rows[axis], width = form.degree[axis] + 1;
    for (let k = 0, found = 0; k < count; k++) {
      const row = (distinct[found] = slots[entries[k]] * width);
      let place = 0;
      while (distinct[place] !== row) place++;
      this.places[k] = place;
      if (place < found) continue;
      for (let other = found++; other >= 0; other--) {
        let sum = 0;
        for (let i = 0; i < width; i++) sum += against[row + i] * rows[distinct[other] + i];
        table[place * stride + other] = table[other * stride + place] = sum;
      }
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Each Bernstein polynomial at the Gauss points, as it is and times their weights. */
function bernsteinTables(
  degree: number,
  { points, weights }: GaussRule,
): Record<'plain' | 'weighted', Float64Array>[] {
  const values = new Float64Array(points.length * (degree + 1));
  points.forEach((x, point) => bernsteinValues(degree, x, values, point * (degree + 1)));
  return Array.from({ length: degree + 1 }, (_, k) => {
    const plain = points.map((_, point) => values[point * (degree + 1) + k]);
    return { plain, weighted: plain.map((value, point) => value * weights[point]) };
  });
}

/** For each univariate row, its integrals against the Bernstein polynomials. */
function integrated(rows: Float64Array, degree: number, rule: GaussRule): Float64Array {
  const tables = bernsteinTables(degree, rule);
  const gram = new Float64Array(tables.flatMap((a) => tables.map((b) => dot(a.plain, b.weighted))));
  const integrals = new Float64Array(rows.length);
  const width = degree + 1;
  multiplyMatrices(rows.length / width, width, width, rows, 0, gram, 0, integrals, 0);
  return integrals;
}
