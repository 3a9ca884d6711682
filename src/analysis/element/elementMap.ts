import type { GaussRule } from '../../kernel/bspline/gauss';
import type { Pair } from '../../kernel/common/axis';
import type { Side } from '../domain/sides';
import { GaussValues, type Order } from './gaussValues';

/** The rows of a net. The plane needs no z, so a solution's numerator may take its place. */
const [X, Y, HEIGHT, WEIGHT] = [0, 1, 2, 3];

/** A function of x and y at each point of a rule. */
export class PointValues {
  readonly value: Float64Array;
  readonly dx: Float64Array;
  readonly dy: Float64Array;
  readonly laplacian: Float64Array;

  constructor(count: number) {
    [this.value, this.dx, this.dy, this.laplacian] = pointArrays(4, count);
  }
}

function pointArrays(arrays: number, count: number): Float64Array[] {
  return Array.from({ length: arrays }, () => new Float64Array(count));
}

/**
 * One element's rational map onto the plane, at the points of a rule. Here s and t are the
 * element's own coordinates. Each array has one number for each point, and `load` overwrites it.
 */
export class ElementMap {
  readonly values: GaussValues;
  readonly pointCount: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** From order 1: the signed Jacobian determinant, and the point's share of the element's area. */
  readonly determinant: Float64Array;
  readonly measure: Float64Array;
  /** From order 1: the derivatives of s and of t by x and y. */
  readonly sx: Float64Array;
  readonly sy: Float64Array;
  readonly tx: Float64Array;
  readonly ty: Float64Array;
  /** From order 2: the Laplacians of s and t. They vanish only where the map is affine. */
  private readonly sLaplacian: Float64Array;
  private readonly tLaplacian: Float64Array;
  /** The loaded net at the points, as `GaussValues` lays it out. */
  private net: Float64Array = new Float64Array(0);
  /** Two quotients by the weight function, laid out in the same way. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(degree: Pair<number>, order: Order, rule?: Pair<GaussRule>) {
    this.values = new GaussValues(degree, order, rule);
    const count = (this.pointCount = this.values.pointCount);
    [this.x, this.y, this.determinant, this.measure] = pointArrays(4, count);
    [this.sx, this.sy, this.tx, this.ty, this.sLaplacian, this.tLaplacian] = pointArrays(6, count);
    [this.first, this.second] = pointArrays(2, this.values.stride);
  }

  /** Takes four Bernstein rows: wx, wy, w times a height, and w. */
  load(net: Float64Array): void {
    const { values, pointCount: n, first: x, second: y } = this;
    this.net = values.evaluate(net, 4);
    this.divideByWeight(this.net, X, x);
    this.divideByWeight(this.net, Y, y);
    for (let point = 0; point < n; point++) {
      this.x[point] = x[point];
      this.y[point] = y[point];
      if (values.order === 0) continue;
      const determinant = x[n + point] * y[2 * n + point] - x[2 * n + point] * y[n + point];
      const scale = 1 / determinant;
      this.determinant[point] = determinant;
      this.measure[point] = Math.abs(determinant) * values.weights[point];
      this.sx[point] = y[2 * n + point] * scale;
      this.sy[point] = -x[2 * n + point] * scale;
      this.tx[point] = -y[n + point] * scale;
      this.ty[point] = x[n + point] * scale;
      if (values.order === 1) continue;
      // The Laplacians of x and of y are zero, which fixes those of s and t.
      const ofX = this.secondOrderPart(x, point);
      const ofY = this.secondOrderPart(y, point);
      this.sLaplacian[point] = -(this.sx[point] * ofX + this.sy[point] * ofY);
      this.tLaplacian[point] = -(this.tx[point] * ofX + this.ty[point] * ofY);
    }
  }

  /** The function whose numerator is the loaded net's third row. */
  height(out: PointValues): void {
    this.rational(this.net, HEIGHT, out);
  }

  /** One row of `polynomials`, laid out as by `values`, over the weight function. */
  rational(polynomials: Float64Array, row: number, out: PointValues): void {
    const { pointCount: n, first: quotient, sx, sy, tx, ty } = this;
    const { order } = this.values;
    this.divideByWeight(polynomials, row, quotient);
    for (let point = 0; point < n; point++) {
      out.value[point] = quotient[point];
      if (order === 0) continue;
      const byS = quotient[n + point];
      const byT = quotient[2 * n + point];
      out.dx[point] = byS * sx[point] + byT * tx[point];
      out.dy[point] = byS * sy[point] + byT * ty[point];
      if (order === 1) continue;
      out.laplacian[point] =
        this.secondOrderPart(quotient, point) +
        byS * this.sLaplacian[point] +
        byT * this.tLaplacian[point];
    }
  }

  area(): number {
    let area = 0;
    for (let point = 0; point < this.pointCount; point++) area += this.measure[point];
    return area;
  }

  /** For a rule on a side: the point's share of the side's length. Sound where the map is singular. */
  sideMeasure({ axis }: Side, point: number): number {
    const { net, pointCount, values } = this;
    const weight = WEIGHT * values.stride + point;
    const along = (2 - axis) * pointCount;
    const dx = net[X * values.stride + along + point] - this.x[point] * net[weight + along];
    const dy = net[Y * values.stride + along + point] - this.y[point] * net[weight + along];
    return (values.weights[point] * Math.sqrt(dx * dx + dy * dy)) / net[weight];
  }

  /** For a rule on a side: the function's derivative along the outward unit normal. */
  outwardSlope({ axis, end }: Side, { dx, dy }: PointValues, point: number): number {
    const normalX = (axis === 0 ? this.sx : this.tx)[point];
    const normalY = (axis === 0 ? this.sy : this.ty)[point];
    const slope = dx[point] * normalX + dy[point] * normalY;
    return ((2 * end - 1) * slope) / Math.sqrt(normalX * normalX + normalY * normalY);
  }

  /** The terms of a Laplacian that hold second derivatives by s and t. */
  private secondOrderPart(derivatives: Float64Array, point: number): number {
    const { pointCount: n, sx, sy, tx, ty } = this;
    return (
      (sx[point] * sx[point] + sy[point] * sy[point]) * derivatives[3 * n + point] +
      2 * (sx[point] * tx[point] + sy[point] * ty[point]) * derivatives[4 * n + point] +
      (tx[point] * tx[point] + ty[point] * ty[point]) * derivatives[5 * n + point]
    );
  }

  /** The quotient rule, to the order of `values`. */
  private divideByWeight(polynomials: Float64Array, row: number, out: Float64Array): void {
    const { net, pointCount: n } = this;
    const { order, stride } = this.values;
    for (let point = 0; point < n; point++) {
      const at = row * stride + point;
      const w = WEIGHT * stride + point;
      const scale = 1 / net[w];
      const value = (out[point] = polynomials[at] * scale);
      if (order === 0) continue;
      const ws = net[w + n];
      const wt = net[w + 2 * n];
      const byS = (out[n + point] = (polynomials[at + n] - value * ws) * scale);
      const byT = (out[2 * n + point] = (polynomials[at + 2 * n] - value * wt) * scale);
      if (order === 1) continue;
      const ss = 3 * n;
      const st = 4 * n;
      const tt = 5 * n;
      out[ss + point] = (polynomials[at + ss] - value * net[w + ss] - 2 * byS * ws) * scale;
      out[st + point] = (polynomials[at + st] - value * net[w + st] - byS * wt - byT * ws) * scale;
      out[tt + point] = (polynomials[at + tt] - value * net[w + tt] - 2 * byT * wt) * scale;
    }
  }
}
