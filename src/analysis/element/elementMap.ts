import type { GaussRule } from '../../kernel/bspline/gauss';
import type { Pair } from '../../kernel/common/axis';
import { alongOf, axisOf, endOf, type Side } from '../../kernel/common/sides';
import { derivativeCount, GaussValues, type Order } from './gaussValues';
import { isPolynomial, isShifted } from './netShape';
import { withRoom } from './withRoom';

/** 2 in a plane z = constant, where nothing is computed for z. */
export type Dimension = 2 | 3;
/** Several numbers at each point of a rule: the components of a vector, say. */
export type PointArrays = readonly Float64Array[];
/** Writes up to four numbers for each point of a map. */
export type Sampler = (map: ElementMap, out: PointArrays) => void;

/** What a sampler last gave, and for which load and shape. */
interface Sample {
  readonly out: PointArrays;
  load: number;
  /** -1 if it looked at the points, so that it holds for one load only. */
  shape: number;
}

const WEIGHT_ROW = 3;

export function pointArrays(arrays: number, count: number): Float64Array[] {
  return Array.from({ length: arrays }, () => new Float64Array(count));
}

/** A function on the surface, at each point of a rule. */
export class PointValues {
  readonly value: Float64Array;
  /** From order 1. It is tangent to the surface. */
  readonly gradient: PointArrays;
  /** From order 2: the Laplace-Beltrami operator, and the covariant derivatives by ss, st and tt. */
  readonly laplacian: Float64Array;
  readonly hessian: PointArrays;

  constructor(count: number) {
    [this.value, this.laplacian] = pointArrays(2, count);
    [this.gradient, this.hessian] = [pointArrays(3, count), pointArrays(3, count)];
  }
}

/**
 * One element's rational map into space, at the points of a rule. Here s and t are the element's
 * own coordinates. Each array has one number for each point, and `load` overwrites it.
 *
 * On a regular mesh most elements are the one before, shifted. Then all is kept but the points, and
 * so are the results of samplers that did not look at the points.
 */
export class ElementMap {
  readonly values: GaussValues;
  readonly pointCount: number;
  /** From order 1: the cross product of the tangents, and each point's share of the element's area. */
  readonly normal: PointArrays;
  readonly measure: Float64Array;
  /** From order 1: the gradients of s and of t. */
  readonly gradients: Pair<PointArrays>;
  /** From order 2: their dot products, s with s, s with t, and t with t. */
  private readonly inverseMetric: PointArrays;
  /** Laid out as by `GaussValues`: the weight function, numerators, x, y and z, and one more quotient. */
  private readonly weights: Float64Array;
  private numerators: Float64Array;
  private readonly coordinates: PointArrays;
  private readonly quotient: Float64Array;
  private readonly components: PointValues[] = [];
  /** The net that those were computed for, in which run, and how far the loaded one lies from it. */
  private readonly base: Float64Array;
  private run?: object;
  private isPolynomial = false;
  private readonly shift = new Float64Array(3);
  private readonly shifted: PointArrays;
  private isShiftApplied = false;
  private readonly counts = { loads: 0, shapes: 0, looks: 0 };
  private readonly samples = new Map<Sampler, Sample>();

  constructor(
    degree: Pair<number>,
    readonly dimension: Dimension,
    order: Order,
    rule?: Pair<GaussRule>,
  ) {
    this.values = new GaussValues(degree, order, rule);
    const count = (this.pointCount = this.values.pointCount);
    [this.quotient, this.weights, ...this.coordinates] = pointArrays(5, this.values.stride);
    this.numerators = new Float64Array(3 * this.values.stride);
    this.base = new Float64Array(4 * this.values.size);
    this.shifted = pointArrays(3, count);
    [this.normal, this.inverseMetric] = [pointArrays(3, count), pointArrays(3, count)];
    this.gradients = [pointArrays(3, count), pointArrays(3, count)];
    this.measure = new Float64Array(count);
  }

  get points(): PointArrays {
    this.counts.looks++;
    for (let d = 0; !this.isShiftApplied && d < 3; d++) {
      // prettier-ignore
      const own = this.shifted[d], base = this.coordinates[d], shift = this.shift[d];
      for (let k = 0; k < own.length; k++) own[k] = base[k] + shift;
    }
    this.isShiftApplied = true;
    return this.shifted;
  }

  /**
   * Takes an element's Bézier points. Only elements of the same `run` share their shape, so that
   * a slice's rounding does not depend on which slice came before.
   */
  load(net: Float64Array, run?: object): void {
    this.counts.loads++;
    this.isShiftApplied = false;
    if (run && run === this.run && isShifted(this.base, net, this.values.size, this.shift)) return;
    this.run = run;
    this.counts.shapes++;
    this.shift.fill(0);
    this.loadShape(net);
  }

  private loadShape(net: Float64Array): void {
    const { values, pointCount: n, coordinates, measure, base, numerators, dimension } = this;
    const { size } = values;
    for (let at = 0; at < base.length; at++) base[at] = net[at];
    this.isPolynomial = isPolynomial(net, size);
    if (!this.isPolynomial) values.evaluate(base.subarray(WEIGHT_ROW * size), 1, this.weights);
    else this.weights.fill(net[WEIGHT_ROW * size], 0, n);
    values.evaluate(net, dimension, numerators);
    for (let row = 0; row < dimension; row++)
      this.divideByWeight(numerators, row, coordinates[row], values.order);
    if (dimension === 2) coordinates[2].fill(net[2 * size] / net[WEIGHT_ROW * size], 0, n);
    if (values.order === 0) return;
    // prettier-ignore
    const x = coordinates[0], y = coordinates[1], z = coordinates[2],
      normalX = this.normal[0], normalY = this.normal[1], normalZ = this.normal[2],
      sx = this.gradients[0][0], sy = this.gradients[0][1], sz = this.gradients[0][2],
      tx = this.gradients[1][0], ty = this.gradients[1][1], tz = this.gradients[1][2];
    // Cross products, since inverting the metric would square its condition number.
    // prettier-ignore
    for (let k = 0; k < n; k++) {
      const ax = x[n + k], ay = y[n + k], az = z[n + k];
      const bx = x[2 * n + k], by = y[2 * n + k], bz = z[2 * n + k];
      const nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
      const square = nx * nx + ny * ny + nz * nz, scale = 1 / square;
      normalX[k] = nx; normalY[k] = ny; normalZ[k] = nz;
      measure[k] = Math.sqrt(square) * values.weights[k];
      sx[k] = (by * nz - bz * ny) * scale; sy[k] = (bz * nx - bx * nz) * scale; sz[k] = (bx * ny - by * nx) * scale;
      tx[k] = (ny * az - nz * ay) * scale; ty[k] = (nz * ax - nx * az) * scale; tz[k] = (nx * ay - ny * ax) * scale;
    }
    for (let pair = 0; values.order === 2 && pair < 3; pair++)
      this.writeDots(
        this.gradients[pair >> 1],
        this.gradients[(pair + 1) >> 1],
        this.inverseMetric[pair],
      );
  }

  /** What a sampler gives at the loaded points. It runs only if that may have changed. */
  sample(sampler: Sampler): PointArrays {
    const { counts } = this;
    let known = this.samples.get(sampler);
    if (!known) {
      known = { out: pointArrays(4, this.pointCount), load: -1, shape: -1 };
      this.samples.set(sampler, known);
    }
    if (known.shape === counts.shapes) return known.out;
    if (known.load === counts.loads) {
      // Whoever builds on it depends on the points too.
      counts.looks++;
      return known.out;
    }
    const { looks } = counts;
    sampler(this, known.out);
    known.load = counts.loads;
    known.shape = counts.looks === looks ? counts.shapes : -1;
    return known.out;
  }

  /** The functions with these Bernstein rows as their numerators. Valid until the next call. */
  field(rows: Float64Array, count: number, order = this.values.order): PointValues[] {
    const { components, values } = this;
    this.numerators = withRoom(this.numerators, count * values.stride);
    values.evaluate(rows, count, this.numerators, order);
    for (let row = 0; row < count; row++) {
      components[row] ??= new PointValues(this.pointCount);
      this.rational(this.numerators, row, components[row], order);
    }
    return count === components.length ? components : components.slice(0, count);
  }

  /** One row of `polynomials`, laid out as by `values`, over the weight function. */
  rational(
    polynomials: Float64Array,
    row: number,
    out: PointValues,
    order = this.values.order,
  ): void {
    const { pointCount: n, quotient, dimension } = this;
    const { value, laplacian } = out;
    this.divideByWeight(polynomials, row, quotient, order);
    for (let k = 0; k < n; k++) value[k] = quotient[k];
    if (order === 0) return;
    for (let d = 0; d < dimension; d++) {
      // prettier-ignore
      const slope = out.gradient[d], ofS = this.gradients[0][d], ofT = this.gradients[1][d];
      for (let k = 0; k < n; k++)
        slope[k] = quotient[n + k] * ofS[k] + quotient[2 * n + k] * ofT[k];
    }
    if (order === 1) return;
    // prettier-ignore
    const dx = out.gradient[0], dy = out.gradient[1], dz = out.gradient[2],
      x = this.coordinates[0], y = this.coordinates[1], z = this.coordinates[2],
      ss = out.hessian[0], st = out.hessian[1], tt = out.hessian[2],
      gss = this.inverseMetric[0], gst = this.inverseMetric[1], gtt = this.inverseMetric[2];
    for (let k = 0, a = 3 * n, b = 4 * n, c = 5 * n; k < n; k++, a++, b++, c++) {
      ss[k] = quotient[a] - dx[k] * x[a] - dy[k] * y[a] - dz[k] * z[a];
      st[k] = quotient[b] - dx[k] * x[b] - dy[k] * y[b] - dz[k] * z[b];
      tt[k] = quotient[c] - dx[k] * x[c] - dy[k] * y[c] - dz[k] * z[c];
      laplacian[k] = gss[k] * ss[k] + 2 * gst[k] * st[k] + gtt[k] * tt[k];
    }
  }

  /** The same for a numerator whose second derivative number `pair` is 1, and all else 0. Writes no zeros. */
  rationalBend(pair: number, out: PointValues): void {
    const [bend, metric] = [out.hessian[pair], this.inverseMetric[pair]];
    for (let k = 0; k < bend.length; k++) {
      bend[k] = 1 / this.weights[k];
      out.laplacian[k] = (pair === 1 ? 2 : 1) * metric[k] * bend[k];
    }
  }

  /** A function's second derivative by two of x, y and z. */
  secondDerivative({ hessian }: PointValues, i: number, j: number, k: number): number {
    const s = this.gradients[0];
    const t = this.gradients[1];
    const mixed = s[i][k] * t[j][k] + t[i][k] * s[j][k];
    return (
      hessian[0][k] * s[i][k] * s[j][k] + hessian[1][k] * mixed + hessian[2][k] * t[i][k] * t[j][k]
    );
  }

  /** The dot product of two vectors at one point, and at all. */
  dot(a: PointArrays, b: PointArrays, k: number): number {
    const inPlane = a[0][k] * b[0][k] + a[1][k] * b[1][k];
    return this.dimension === 2 ? inPlane : inPlane + a[2][k] * b[2][k];
  }

  writeDots(a: PointArrays, b: PointArrays, out: Float64Array): void {
    // prettier-ignore
    const ax = a[0], ay = a[1], az = a[2], bx = b[0], by = b[1], bz = b[2];
    for (let k = 0; k < out.length; k++) out[k] = ax[k] * bx[k] + ay[k] * by[k];
    if (this.dimension === 3) for (let k = 0; k < out.length; k++) out[k] += az[k] * bz[k];
  }

  /** Takes away the part of a vector that is normal to the surface. */
  makeTangent(vector: PointArrays): void {
    const { normal } = this;
    for (let k = 0; this.dimension === 3 && k < this.pointCount; k++) {
      const share = this.dot(vector, normal, k) / this.dot(normal, normal, k);
      for (let d = 0; d < 3; d++) vector[d][k] -= share * normal[d][k];
    }
  }

  pointAt(k: number): number[] {
    return this.points.map((coordinate) => coordinate[k]);
  }

  area(): number {
    let area = 0;
    for (let k = 0; k < this.pointCount; k++) area += this.measure[k];
    return area;
  }

  /** The mean of some values over the element. */
  mean(values: Float64Array): number {
    let sum = 0;
    for (let k = 0; k < this.pointCount; k++) sum += this.measure[k] * values[k];
    return sum / this.area();
  }

  /** For a rule on a side: the point's share of the side's length. Sound where the map is singular. */
  sideMeasure(side: Side, k: number): number {
    const [x, y, z] = this.coordinates;
    const at = (1 + alongOf(side)) * this.pointCount + k;
    return this.values.weights[k] * Math.sqrt(x[at] * x[at] + y[at] * y[at] + z[at] * z[at]);
  }

  /** For a rule on a side: one component of the unit vector that leaves the element along the surface. */
  outward(side: Side, d: number, k: number): number {
    const across = this.gradients[axisOf(side)];
    return ((2 * endOf(side) - 1) * across[d][k]) / Math.sqrt(this.dot(across, across, k));
  }

  /** Moves the points a hair toward the net's centre, so that data which jump along them are read from within. */
  leanInward(net: Float64Array): void {
    const { size } = this.values;
    this.counts.loads++;
    for (let d = 0; d < this.dimension; d++) {
      let [sum, weight] = [0, 0];
      for (let k = 0; k < size; k++) {
        sum += net[d * size + k];
        weight += net[WEIGHT_ROW * size + k];
      }
      const own = this.points[d];
      for (let k = 0; k < own.length; k++) own[k] += 1e-7 * (sum / weight - own[k]);
    }
  }

  /** The quotient rule. */
  private divideByWeight(
    polynomials: Float64Array,
    row: number,
    out: Float64Array,
    order: Order,
  ): void {
    const { weights, pointCount: n } = this;
    const first = row * this.values.stride;
    if (this.isPolynomial) {
      const scale = 1 / weights[0];
      for (let k = 0, end = n * derivativeCount(order); k < end; k++)
        out[k] = polynomials[first + k] * scale;
      return;
    }
    for (let point = 0; point < n; point++) {
      const at = first + point;
      const scale = 1 / weights[point];
      const value = (out[point] = polynomials[at] * scale);
      if (order === 0) continue;
      const ws = weights[point + n];
      const wt = weights[point + 2 * n];
      const byS = (out[n + point] = (polynomials[at + n] - value * ws) * scale);
      const byT = (out[2 * n + point] = (polynomials[at + 2 * n] - value * wt) * scale);
      if (order === 1) continue;
      const ss = 3 * n;
      const st = 4 * n;
      const tt = 5 * n;
      out[ss + point] = (polynomials[at + ss] - value * weights[point + ss] - 2 * byS * ws) * scale;
      out[st + point] =
        (polynomials[at + st] - value * weights[point + st] - byS * wt - byT * ws) * scale;
      out[tt + point] = (polynomials[at + tt] - value * weights[point + tt] - 2 * byT * wt) * scale;
    }
  }
}
