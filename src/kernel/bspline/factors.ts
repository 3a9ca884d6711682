import { bernsteinRow } from './bspline';
import { floatList, intList } from '../common/growable';

/** Univariate B-splines, with their Bernstein rows over the intervals that have been asked for. */
export class FactorRows {
  /** degree + 2 numbers for each factor. */
  readonly knots = floatList();
  /** degree + 1 numbers for each row. */
  readonly rows = floatList();
  readonly stride: number;
  /** Each factor's rows are chained; 0 ends a chain, so entries are number + 1. */
  protected readonly firstRow = intList();
  private readonly nextRow = intList();
  /** Two numbers for each row: the interval that it is over. */
  private readonly intervals = floatList();

  constructor(
    readonly degree: number,
    knots: ArrayLike<number> = [],
  ) {
    this.stride = degree + 2;
    this.knots.extend(knots.length);
    this.knots.data.set(knots);
    this.firstRow.extend(knots.length / this.stride);
  }

  /** Which of `rows` has the factor's Bernstein coefficients over [from, to]. */
  rowOver(factor: number, from: number, to: number): number {
    const intervals = this.intervals.data;
    let row = this.firstRow.data[factor] - 1;
    while (row >= 0 && (intervals[2 * row] !== from || intervals[2 * row + 1] !== to)) {
      row = this.nextRow.data[row] - 1;
    }
    return row >= 0 ? row : this.addRow(factor, from, to);
  }

  private addRow(factor: number, from: number, to: number): number {
    const at = this.rows.extend(this.degree + 1);
    bernsteinRow(this.knots.data, factor * this.stride, this.degree, from, to, this.rows.data, at);
    this.intervals.push(from);
    this.intervals.push(to);
    this.nextRow.push(this.firstRow.data[factor]);
    return (this.firstRow.data[factor] = this.nextRow.length) - 1;
  }
}

/**
 * The distinct univariate B-splines met so far along one axis of a mesh. Far fewer of them exist
 * than functions, so their knots and Bernstein rows are kept once, here.
 */
export class Factors extends FactorRows {
  /** Laid out like `knots`. */
  readonly indices = intList();
  /** Factors are chained by their first index, as rows are. */
  private firstAt: Int32Array;
  private readonly nextFactor = intList();

  constructor(
    degree: number,
    private meshKnots: Float64Array,
  ) {
    super(degree);
    this.firstAt = new Int32Array(meshKnots.length);
  }

  /** The number of the factor whose local index vector starts at `at`. */
  intern(indices: Int32Array, at = 0): number {
    const { stride } = this;
    const known = this.indices.data;
    const next = this.nextFactor.data;
    for (let factor = this.firstAt[indices[at]] - 1; factor >= 0; factor = next[factor] - 1) {
      let k = 1;
      while (k < stride && known[factor * stride + k] === indices[at + k]) k++;
      if (k === stride) return factor;
    }
    return this.addFactor(indices, at);
  }

  /** Starts an empty store with another's index vectors, under the same numbers. */
  internAll({ indices }: Factors): void {
    for (let at = 0; at < indices.length; at += this.stride) this.addFactor(indices.data, at);
  }

  /** Follows the mesh to other knots, among which index k has become `moved[k]`. */
  moveTo(meshKnots: Float64Array, moved: Int32Array): void {
    const firstAt = new Int32Array(meshKnots.length);
    this.firstAt.forEach((factor, index) => factor > 0 && (firstAt[moved[index]] = factor));
    [this.meshKnots, this.firstAt] = [meshKnots, firstAt];
    const { data, length } = this.indices;
    for (let at = 0; at < length; at++) data[at] = moved[data[at]];
  }

  private addFactor(indices: Int32Array, at: number): number {
    for (let k = 0; k < this.stride; k++) {
      this.indices.push(indices[at + k]);
      this.knots.push(this.meshKnots[indices[at + k]]);
    }
    this.firstRow.push(0);
    this.nextFactor.push(this.firstAt[indices[at]]);
    this.firstAt[indices[at]] = this.nextFactor.length;
    return this.nextFactor.length - 1;
  }
}
