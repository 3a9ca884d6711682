import type { BezierElement } from '../bezier/bezierMesh';
import { bernsteinValues, rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import { LIMITS } from '../common/limits';

export type ElementNet = Pick<BezierElement, 'degree' | 'net'>;

/** Where each derivative starts in `Jet.derivatives`. */
export const [POINT, U, V, UU, UV, VV] = [0, 4, 8, 12, 16, 20];
const ORDER = LIMITS.degree + 1;
/** Bézier points this near to a corner, beside the size of their coordinates, are that corner. */
const ROUNDING = 64 * Number.EPSILON;

/** An element's point with its first and second derivatives, and the fundamental forms there. */
export class Jet {
  /** x, y, z and the weight's own, for the point and for each derivative. */
  readonly derivatives = new Float64Array(24);
  /** Of length 1, along the cross product of the derivatives in u and in v. */
  readonly normal = new Float64Array(3);
  /** E, F and G; then L, M and N. */
  readonly forms = new Float64Array(6);
  /** The length of that cross product. */
  area = 0;
  private degree!: Pair<number>;
  private net!: Float64Array;
  private readonly origin = new Float64Array(3);
  private readonly shifted = new Float64Array(4 * ORDER * ORDER);
  private corner = -1;
  private readonly alongU = new Float64Array(3 * ORDER);
  private readonly alongV = new Float64Array(3 * ORDER);

  /** The net must stay as it is while it is loaded. */
  load({ degree, net }: ElementNet): this {
    this.degree = degree;
    this.net = net;
    this.corner = -1;
    return this;
  }

  moveTo(u: number, v: number): this {
    const { derivatives: d, shifted, alongU, alongV, degree } = this;
    // prettier-ignore
    const p = degree[0], q = degree[1];
    this.shiftTo((u > 0.5 ? p : 0) + (v > 0.5 ? q * (p + 1) : 0));
    for (let order = 0; order < 3; order++) {
      bernsteinValues(p, u, alongU, order * ORDER, order);
      bernsteinValues(q, v, alongV, order * ORDER, order);
    }
    d.fill(0);
    for (let k = 0, at = 0; k < 4; k++) {
      for (let j = 0; j <= q; j++) {
        // prettier-ignore
        let value = 0, slope = 0, bend = 0;
        for (let i = 0; i <= p; i++, at++) {
          value += alongU[i] * shifted[at];
          slope += alongU[ORDER + i] * shifted[at];
          bend += alongU[2 * ORDER + i] * shifted[at];
        }
        d[POINT + k] += alongV[j] * value;
        d[U + k] += alongV[j] * slope;
        d[UU + k] += alongV[j] * bend;
        d[V + k] += alongV[ORDER + j] * value;
        d[UV + k] += alongV[ORDER + j] * slope;
        d[VV + k] += alongV[2 * ORDER + j] * value;
      }
    }
    this.divideByWeight();
    this.findForms();
    return this;
  }

  /**
   * Puts the origin on the nearest corner. A side that has collapsed there then has exact zeros,
   * so beside a pole the small derivatives keep their digits.
   */
  private shiftTo(corner: number): void {
    if (corner === this.corner) return;
    const { net, shifted, origin } = this;
    const size = rowLength(this.degree);
    this.corner = corner;
    for (let k = 0; k < 3; k++) origin[k] = net[k * size + corner] / net[3 * size + corner];
    const noise =
      ROUNDING * Math.max(Math.abs(origin[0]), Math.abs(origin[1]), Math.abs(origin[2]));
    for (let i = 0; i < size; i++) {
      const weight = (shifted[3 * size + i] = net[3 * size + i]);
      let offset = 0;
      for (let k = 0; k < 3; k++)
        offset += Math.abs((shifted[k * size + i] = net[k * size + i] - origin[k] * weight));
      if (offset <= noise * weight) shifted[i] = shifted[size + i] = shifted[2 * size + i] = 0;
    }
  }

  private divideByWeight(): void {
    const { derivatives: d, origin } = this;
    // prettier-ignore
    const w = d[3], wu = d[U + 3], wv = d[V + 3];
    for (let k = 0; k < 3; k++) {
      const x = d[k] / w;
      const xu = (d[U + k] = (d[U + k] - wu * x) / w);
      const xv = (d[V + k] = (d[V + k] - wv * x) / w);
      d[UU + k] = (d[UU + k] - 2 * wu * xu - d[UU + 3] * x) / w;
      d[UV + k] = (d[UV + k] - wu * xv - wv * xu - d[UV + 3] * x) / w;
      d[VV + k] = (d[VV + k] - 2 * wv * xv - d[VV + 3] * x) / w;
      d[k] = origin[k] + x;
    }
  }

  private findForms(): void {
    const { derivatives: d, normal, forms } = this;
    const x = d[U + 1] * d[V + 2] - d[U + 2] * d[V + 1];
    const y = d[U + 2] * d[V] - d[U] * d[V + 2];
    const z = d[U] * d[V + 1] - d[U + 1] * d[V];
    this.area = Math.sqrt(x * x + y * y + z * z);
    normal[0] = x / this.area;
    normal[1] = y / this.area;
    normal[2] = z / this.area;
    forms.fill(0);
    for (let k = 0; k < 3; k++) {
      forms[0] += d[U + k] * d[U + k];
      forms[1] += d[U + k] * d[V + k];
      forms[2] += d[V + k] * d[V + k];
      forms[3] += d[UU + k] * normal[k];
      forms[4] += d[UV + k] * normal[k];
      forms[5] += d[VV + k] * normal[k];
    }
  }
}
