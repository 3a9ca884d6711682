import type { BezierMesh, FaceSide } from '../../bezier/bezierMesh';
import { sideColumns } from './sideColumns';
import { bernsteinValues, rowLength } from '../../bspline/bernstein';
import type { Box } from '../../common/box';
import { LIMITS } from '../../common/limits';
import { axisOf } from '../../common/sides';
import { ROUNDING, roundingIn } from './check';
import { parameterNoise } from './rows';

/** Shares of a face's length. They are no simple fractions, where a jump might happen to vanish. */
export const PROBES = [1 - Math.SQRT1_2, Math.PI / 4];

const ORDERS = LIMITS.degree + 1;
/** For one function: two sides, with two probes each, with the derivatives there. */
const STRIDE = 4 * ORDERS;

/** Compares the functions on the two sides of a face, with their derivatives across it. */
export class Jumps {
  /** The functions of both elements. The methods take positions in this list. */
  readonly functions: number[] = [];
  /** For each, 1 and 2 added up for the elements that list it. */
  readonly listedBy: number[] = [];
  /** The lower of the two degrees across the face. */
  degree = 0;
  tolerance = 0;
  /** The first element's, where the two boxes meet on this face. Not so on a join. */
  inner?: { readonly patch: number; readonly box: Box };
  /** The second element's width across the face over the first's. Negative where they lie on one side. */
  ratio = 1;
  private jets = new Float64Array(0);
  private readonly slots: Int32Array;
  private readonly bernstein = new Float64Array(ORDERS);

  constructor(private readonly mesh: BezierMesh) {
    this.slots = new Int32Array(mesh.functionCount).fill(-1);
  }

  load(first: FaceSide, second: FaceSide): void {
    for (const number of this.functions) this.slots[number] = -1;
    this.functions.length = this.listedBy.length = 0;
    this.degree = Infinity;
    this.tolerance = ROUNDING + 100 * roundingIn(this.mesh).coefficient;
    const [a, b] = [this.loadSide(first, 0), this.loadSide(second, 1)];
    const meet =
      a.box &&
      b.box &&
      a.patch === b.patch &&
      second.side === (first.side ^ 1) &&
      Math.abs(a.box[first.side] - b.box[second.side]) <=
        1e-12 * Math.max(1, Math.abs(a.box[first.side]));
    this.inner = meet ? { patch: a.patch, box: a.box! } : undefined;
    const width = (box: Box): number =>
      box[2 * axisOf(first.side) + 1] - box[2 * axisOf(first.side)];
    this.ratio = meet ? width(b.box!) / width(a.box!) : this.fittedRatio();
  }

  /** The jump in one derivative, scaled to be at most 2. */
  jump(slot: number, order: number): number {
    const { jets, ratio, degree } = this;
    let [a, b] = [1, 1];
    for (let k = 0; k < order; k++) {
      const step = Math.min(1, Math.abs(ratio)) / (2 * (degree - k));
      a *= step;
      b *= -step / ratio;
    }
    const at = slot * STRIDE + order;
    return Math.max(
      Math.abs(a * jets[at] - b * jets[at + 2 * ORDERS]),
      Math.abs(a * jets[at + ORDERS] - b * jets[at + 3 * ORDERS]),
    );
  }

  /** Up to which derivative all functions are continuous: -1 to one below the degree. */
  order(): number {
    const isSmooth = (order: number): boolean =>
      this.functions.every((_, slot) => this.jump(slot, order) <= this.tolerance);
    let order = -1;
    while (order + 1 < this.degree && (order < 0 || this.ratio > 0) && isSmooth(order + 1)) order++;
    return order;
  }

  /** True when the functions go on alike into both elements, which then cover the same ground. */
  areOnOneSide(): boolean {
    const slopes = this.functions.map(
      (_, slot) => Math.abs(this.jets[slot * STRIDE + 1]) * Math.min(1, -this.ratio),
    );
    return (
      this.ratio < 0 &&
      Math.max(...slopes) > 1000 * this.tolerance &&
      this.functions.every((_, slot) => this.jump(slot, 1) <= this.tolerance)
    );
  }

  /** The derivatives are taken inwards, by the element's own coordinate. */
  private loadSide(
    { element, side, range }: FaceSide,
    which: number,
  ): { patch: number; box?: Box } {
    const own = this.mesh.element(element);
    const { degree, count, functions, operator } = own;
    const { first, step, inward, along, across } = sideColumns(degree, side);
    this.degree = Math.min(this.degree, across);
    this.tolerance += parameterNoise(own, roundingIn(this.mesh).parameter);
    for (let row = 0; row < count; row++) this.listedBy[this.slotOf(functions[row])] |= 1 << which;
    const { jets, bernstein } = this;
    const size = rowLength(degree);
    PROBES.forEach((share, probe) => {
      bernsteinValues(along, range[0] + share * (range[1] - range[0]), bernstein);
      for (let row = 0; row < count; row++) {
        const at = this.slots[functions[row]] * STRIDE + (2 * which + probe) * ORDERS;
        for (let depth = 0; depth <= across; depth++) {
          let value = 0;
          for (let k = 0, from = row * size + first + depth * inward; k <= along; k++, from += step)
            value += bernstein[k] * operator[from];
          jets[at + depth] = value;
        }
        for (let order = 1; order <= across; order++) {
          for (let k = at + across; k >= at + order; k--)
            jets[k] = (across + 1 - order) * (jets[k] - jets[k - 1]);
        }
      }
    });
    return { patch: own.patch ?? 0, box: own.box };
  }

  private slotOf(number: number): number {
    if (this.slots[number] >= 0) return this.slots[number];
    const slot = (this.slots[number] = this.functions.push(number) - 1);
    if (this.jets.length === slot * STRIDE) {
      const larger = new Float64Array(2 * (slot + 1) * STRIDE);
      larger.set(this.jets);
      this.jets = larger;
    }
    this.jets.fill(0, slot * STRIDE, (slot + 1) * STRIDE);
    return slot;
  }

  /** Without boxes the widths are whatever makes the slopes agree best. */
  private fittedRatio(): number {
    let [mixed, first, second] = [0, 0, 0];
    for (let slot = 0; slot < this.functions.length; slot++) {
      for (let at = slot * STRIDE + 1; at <= slot * STRIDE + ORDERS + 1; at += ORDERS) {
        mixed += this.jets[at] * this.jets[at + 2 * ORDERS];
        first += this.jets[at] ** 2;
        second += this.jets[at + 2 * ORDERS] ** 2;
      }
    }
    return -Math.sign(mixed) * Math.sqrt(second / first) || 1;
  }
}
