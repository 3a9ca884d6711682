import type { Axis, Pair } from '../common/axis';
import { multiplyMatrices } from '../common/matrixProduct';
import { GRID_KERNELS, samplingKernel, type GridKernel } from './smallGrids';

/** A linear map between grids of numbers, s fastest, that acts on each axis by itself. */
export class TensorMap {
  /** Laid out to multiply a grid from the right, and from the left. */
  private readonly alongS: Float64Array;
  private readonly alongT: Float64Array;
  private readonly halfway: Float64Array;
  private readonly kernel?: GridKernel;

  /** The sizes of the grid that it takes and of the one that it gives. */
  constructor(
    private readonly from: Pair<number>,
    private readonly to: Pair<number>,
  ) {
    this.alongS = new Float64Array(from[0] * to[0]);
    this.alongT = new Float64Array(to[1] * from[1]);
    this.halfway = new Float64Array(from[1] * to[0]);
    const [side] = from;
    if (from[1] !== side || (side !== 3 && side !== 4)) return;
    this.kernel = to.every((own) => own === side)
      ? GRID_KERNELS[side]
      : samplingKernel(side, ...to);
  }

  /** Whether the grids are of a size that has a fast path. */
  get isUnrolled(): boolean {
    return this.kernel !== undefined;
  }

  /** Sets how much of each given number goes into the `target`-th result along `axis`. */
  setShares(axis: Axis, target: number, shares: Float64Array): void {
    const count = this.from[axis];
    if (axis === 0) {
      for (let k = 0; k < count; k++) this.alongS[k * this.to[0] + target] = shares[k];
    } else {
      for (let k = 0; k < count; k++) this.alongT[target * count + k] = shares[k];
    }
  }

  /** Sets them all: the share of number k in result i is at `k * down + i * across`. */
  setAllShares(axis: Axis, shares: Float64Array, down: number, across: number): void {
    const from = this.from[axis];
    const to = this.to[axis];
    const matrix = axis === 0 ? this.alongS : this.alongT;
    const stepOfK = axis === 0 ? to : 1;
    const stepOfI = axis === 0 ? 1 : from;
    for (let k = 0; k < from; k++) {
      // prettier-ignore
      for (let i = 0, at = k * stepOfK, own = k * down; i < to; i++, at = (at + stepOfI) | 0, own = (own + across) | 0)
        matrix[at] = shares[own];
    }
  }

  /** Maps `count` grids, which start at `at`, to `out`: from `outAt` on, and `outStride` apart. */
  apply(
    grids: Float64Array,
    count: number,
    out: Float64Array,
    at = 0,
    outAt = 0,
    outStride = this.to[0] * this.to[1],
  ): void {
    const { alongS, alongT, halfway, from, to, kernel } = this;
    if (kernel) return kernel(alongS, alongT, grids, at, count, out, outAt, outStride);
    for (let grid = 0; grid < count; grid++, at += from[0] * from[1], outAt += outStride) {
      multiplyMatrices(from[1], from[0], to[0], grids, at, alongS, 0, halfway, 0);
      multiplyMatrices(to[1], from[1], to[0], alongT, 0, halfway, 0, out, outAt);
    }
  }
}
