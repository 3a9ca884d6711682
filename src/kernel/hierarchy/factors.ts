import { bernsteinRow } from '../bspline/bspline';
import { floatList, intList } from '../common/growable';

/**
 * The distinct univariate B-splines met so far along one axis of a level. Far fewer of them exist
 * than functions, so their knots and Bernstein rows are kept once, here.
 */
export class Factors {
  /** degree + 2 numbers for each factor. */
  readonly indices = intList();
  readonly knots = floatList();
  /** degree + 1 numbers for each row. */
  readonly rows = floatList();
  readonly stride: number;

  /** Factors are chained by their first index; 0 ends a chain, so entries are number + 1. */
  private readonly firstAt: Int32Array;
  private readonly nextFactor = intList();
  /** Each factor's rows are chained too. A link is (from, to, next link); -1 ends a chain. */
  private readonly firstLink = intList();
  private readonly links = intList();

  constructor(
    readonly degree: number,
    private readonly levelKnots: Float64Array,
  ) {
    this.stride = degree + 2;
    this.firstAt = new Int32Array(levelKnots.length);
  }

  /** The number of the factor with this local index vector. */
  intern(indices: Int32Array): number {
    const { stride } = this;
    for (
      let factor = this.firstAt[indices[0]] - 1;
      factor >= 0;
      factor = this.nextFactor.data[factor] - 1
    ) {
      let k = 1;
      while (k < stride && this.indices.data[factor * stride + k] === indices[k]) k++;
      if (k === stride) return factor;
    }
    for (let k = 0; k < stride; k++) {
      this.indices.push(indices[k]);
      this.knots.push(this.levelKnots[indices[k]]);
    }
    this.firstLink.push(-1);
    this.nextFactor.push(this.firstAt[indices[0]]);
    this.firstAt[indices[0]] = this.nextFactor.length;
    return this.nextFactor.length - 1;
  }

  /** Where in `rows` the factor's Bernstein coefficients over an index range start. */
  rowOver(factor: number, from: number, to: number): number {
    const { degree, levelKnots } = this;
    const links = this.links.data;
    for (let link = this.firstLink.data[factor]; link >= 0; link = links[3 * link + 2]) {
      if (links[3 * link] === from && links[3 * link + 1] === to) return link * (degree + 1);
    }
    const at = this.rows.extend(degree + 1);
    bernsteinRow(
      this.knots.data,
      factor * this.stride,
      degree,
      levelKnots[from],
      levelKnots[to],
      this.rows.data,
      at,
    );
    this.links.append([from, to, this.firstLink.data[factor]]);
    this.firstLink.data[factor] = at / (degree + 1);
    return at;
  }
}
