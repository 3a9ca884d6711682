import type { Axis, Pair } from '../common/axis';
import { multiplyMatrices } from '../common/matrixProduct';

/** A linear map between grids of numbers, s fastest, that acts on each axis by itself. */
export class TensorMap {
  /** Laid out to multiply a grid from the right, and from the left. */
  private readonly alongS: Float64Array;
  private readonly alongT: Float64Array;
  private readonly halfway: Float64Array;

  /** The sizes of the grid that it takes and of the one that it gives. */
  constructor(
    private readonly from: Pair<number>,
    private readonly to: Pair<number>,
  ) {
    this.alongS = new Float64Array(from[0] * to[0]);
    this.alongT = new Float64Array(to[1] * from[1]);
    this.halfway = new Float64Array(from[1] * to[0]);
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

  /** Maps `count` grids, which start at `at`, to the start of `out`. */
  apply(grids: Float64Array, count: number, out: Float64Array, at = 0): void {
    const { alongS, alongT, halfway, from, to } = this;
    for (let grid = 0; grid < count; grid++, at += from[0] * from[1]) {
      multiplyMatrices(from[1], from[0], to[0], grids, at, alongS, 0, halfway, 0);
      multiplyMatrices(to[1], from[1], to[0], alongT, 0, halfway, 0, out, grid * to[0] * to[1]);
    }
  }
}
