import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';

/** Places in a list of bounds on derivatives. The second derivatives come first. */
const [SS, TT, ST, S, T] = [0, 1, 2, 3, 4];

function hasOneWeight(bicubic: Float64Array): boolean {
  const first = bicubic[48];
  for (let at = 49; at < 64; at++) if (Math.abs(bicubic[at] - first) > 1e-14 * first) return false;
  return true;
}

function widened(square: number, value: number): number {
  return value * value > square ? value * value : square;
}

/** Upper bounds on the second derivatives ss, tt and st of an element, in local coordinates. */
export class Bending {
  private readonly row: Float64Array;
  private readonly bounds = new Float64Array(5);
  private readonly ofWeight = new Float64Array(5);
  private readonly ofNumerator = new Float64Array(5);
  private readonly squareDistances: Float64Array;

  constructor(private readonly degree: Pair<number>) {
    this.row = new Float64Array(rowLength(degree));
    this.squareDistances = new Float64Array(this.row.length);
  }

  /** The bounds are valid until the next call. */
  ofPolynomial(row: Float64Array): Float64Array {
    return this.boundDerivatives(row, 0, this.bounds);
  }

  /**
   * With the origin moved into the element, the surface is P / w, and P = w S gives
   * S' = (P' - w' S) / w and S'' = (P'' - 2 w' S' - w'' S) / w. Each term is bounded by itself.
   */
  ofSurface(net: Float64Array): Float64Array {
    const { row, bounds, ofNumerator: numerator, squareDistances } = this;
    const size = row.length;
    const weights = 3 * size;
    if (size === 16 && this.degree[0] === 3 && hasOneWeight(net)) return this.ofBicubic(net);
    numerator.fill(0);
    squareDistances.fill(0);
    for (let at = 0; at < weights; at += size) {
      const origin = (net[at] / net[weights] + net[at + size - 1] / net[weights + size - 1]) / 2;
      for (let k = 0; k < size; k++) {
        row[k] = net[at + k] - origin * net[weights + k];
        squareDistances[k] += row[k] * row[k];
      }
      this.boundDerivatives(row, 0, bounds);
      for (let k = 0; k < 5; k++) numerator[k] += bounds[k] * bounds[k];
    }
    let lightest = Infinity;
    let radius = 0;
    for (let k = 0; k < size; k++) {
      lightest = Math.min(lightest, net[weights + k]);
      radius = Math.max(radius, Math.sqrt(squareDistances[k]) / net[weights + k]);
    }

    const weight = this.boundDerivatives(net, weights, this.ofWeight);
    for (let k = 0; k < 5; k++)
      bounds[k] = (Math.sqrt(numerator[k]) + radius * weight[k]) / lightest;
    bounds[SS] += (2 * weight[S] * bounds[S]) / lightest;
    bounds[TT] += (2 * weight[T] * bounds[T]) / lightest;
    bounds[ST] += (weight[S] * bounds[T] + weight[T] * bounds[S]) / lightest;
    return bounds;
  }

  /** The usual case, at a fifth of the cost: with one weight, only P'' is left. */
  // prettier-ignore
  private ofBicubic(net: Float64Array): Float64Array {
    let ssSum = 0, ttSum = 0, stSum = 0;
    for (let row = 0; row < 48; row += 16) {
      let ss = 0, tt = 0, st = 0;
      for (let k = 0; k < 4; k++) {
        const at = row + 4 * k, up = row + k;
        const s0 = net[at + 1] - net[at], s1 = net[at + 2] - net[at + 1], s2 = net[at + 3] - net[at + 2];
        const t1 = net[up + 8] - net[up + 4];
        ss = widened(widened(ss, s1 - s0), s2 - s1);
        tt = widened(widened(tt, t1 - net[up + 4] + net[up]), net[up + 12] - net[up + 8] - t1);
        if (k === 0) continue;
        st = widened(st, s0 - net[at - 3] + net[at - 4]);
        st = widened(st, s1 - net[at - 2] + net[at - 3]);
        st = widened(st, s2 - net[at - 1] + net[at - 2]);
      }
      ssSum += ss; ttSum += tt; stSum += st;
    }
    const { bounds } = this;
    bounds[SS] = (6 * Math.sqrt(ssSum)) / net[48];
    bounds[TT] = (6 * Math.sqrt(ttSum)) / net[48];
    bounds[ST] = (9 * Math.sqrt(stSum)) / net[48];
    return bounds;
  }

  /** A derivative's Bernstein coefficients are differences of the row's, and they bound it. */
  private boundDerivatives(rows: Float64Array, at: number, out: Float64Array): Float64Array {
    // prettier-ignore
    const p = this.degree[0], q = this.degree[1], up = p + 1;
    // prettier-ignore
    let s = 0, t = 0, ss = 0, tt = 0, st = 0;
    for (let j = 0; j <= q; j++) {
      for (let i = 0; i <= p; i++, at++) {
        const inS = i > 0 ? rows[at] - rows[at - 1] : 0;
        const inT = j > 0 ? rows[at] - rows[at - up] : 0;
        s = Math.max(s, Math.abs(inS));
        t = Math.max(t, Math.abs(inT));
        if (i > 1) ss = Math.max(ss, Math.abs(inS - rows[at - 1] + rows[at - 2]));
        if (j > 1) tt = Math.max(tt, Math.abs(inT - rows[at - up] + rows[at - 2 * up]));
        if (i > 0 && j > 0) st = Math.max(st, Math.abs(inS - rows[at - up] + rows[at - up - 1]));
      }
    }
    out[S] = p * s;
    out[T] = q * t;
    out[SS] = p * (p - 1) * ss;
    out[TT] = q * (q - 1) * tt;
    out[ST] = p * q * st;
    return out;
  }
}
