import { bsplineValue, grevilleAbscissa } from '../bspline/bspline';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';

/** Tensor-product B-splines of one degree, each given by its local knot vectors alone. */
export class KnotFunctions {
  readonly count: number;
  private readonly supports: Float64Array;
  private index?: BoxIndex;

  /** `knots` has, per axis, degree + 2 numbers for each function. */
  constructor(
    readonly degree: Pair<number>,
    readonly knots: Pair<Float64Array>,
  ) {
    this.count = knots[0].length / (degree[0] + 2);
    this.supports = new Float64Array(4 * this.count);
    for (const axis of AXES) {
      for (let id = 0; id < this.count; id++) {
        this.supports[4 * id + 2 * axis] = knots[axis][this.offset(id, axis)];
        this.supports[4 * id + 2 * axis + 1] = knots[axis][this.offset(id + 1, axis) - 1];
      }
    }
  }

  /** Where the function starts in `knots[axis]`. */
  offset(id: number, axis: Axis): number {
    return id * (this.degree[axis] + 2);
  }

  localKnots(id: number): Pair<number[]> {
    return perAxis((axis) =>
      Array.from(this.knots[axis].subarray(this.offset(id, axis), this.offset(id + 1, axis))),
    );
  }

  support(id: number): Box {
    return boxAt(this.supports, id);
  }

  greville(id: number): Pair<number> {
    return perAxis((axis) =>
      grevilleAbscissa(this.knots[axis], this.offset(id, axis), this.degree[axis]),
    );
  }

  factorValue(id: number, axis: Axis, x: number, order = 0): number {
    return bsplineValue(this.knots[axis], this.offset(id, axis), this.degree[axis], x, order);
  }

  /** The value at a point, or the derivative of the given orders in s and t. */
  value(id: number, point: Pair<number>, order: Pair<number> = [0, 0]): number {
    return (
      this.factorValue(id, 0, point[0], order[0]) * this.factorValue(id, 1, point[1], order[1])
    );
  }

  /** The functions whose closed support holds the point. */
  at([s, t]: Pair<number>): number[] {
    return (this.index ??= new BoxIndex(this.supports)).touching([s, s, t, t]);
  }

  /** The functions that are non-zero somewhere in the box, in anchor order. */
  overlapping(box: Box): number[] {
    return (this.index ??= new BoxIndex(this.supports)).overlapping(box);
  }
}

export function functionsOfKnots(
  degree: Pair<number>,
  list: readonly Pair<readonly number[]>[],
): KnotFunctions {
  return new KnotFunctions(
    degree,
    perAxis((axis) => Float64Array.from(list.flatMap((knots) => knots[axis]))),
  );
}
