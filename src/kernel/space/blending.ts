import { bsplineValue, grevilleAbscissa } from '../bspline/bspline';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { anchorsOf, localIndices } from '../tmesh/anchors';
import type { TMesh } from '../tmesh/mesh';

/** The blending functions of one mesh, in anchor order. The mesh need not be suitable. */
export class Blending {
  readonly count: number;
  /** An index box for each function. */
  readonly anchors: Int32Array;
  /** Per axis, degree + 2 numbers for each function. */
  readonly indices: Pair<Int32Array>;
  readonly knots: Pair<Float64Array>;
  private readonly supports: Float64Array;
  private index?: BoxIndex;

  constructor(
    readonly mesh: TMesh,
    anchors = anchorsOf(mesh),
  ) {
    this.anchors = anchors;
    this.count = this.anchors.length / 4;
    this.indices = perAxis((axis) => new Int32Array(this.offset(this.count, axis)));
    this.knots = perAxis((axis) => new Float64Array(this.offset(this.count, axis)));
    this.supports = new Float64Array(4 * this.count);
    for (const axis of AXES) {
      const [indices, knots] = [this.indices[axis], this.knots[axis]];
      for (let id = 0; id < this.count; id++) {
        const at = this.offset(id, axis);
        const end = this.offset(id + 1, axis);
        localIndices(mesh, boxAt(this.anchors, id), axis, indices, at);
        for (let k = at; k < end; k++) knots[k] = mesh.knots[axis][indices[k]];
        this.supports[4 * id + 2 * axis] = knots[at];
        this.supports[4 * id + 2 * axis + 1] = knots[end - 1];
      }
    }
  }

  /** Where the function starts in `indices[axis]` and `knots[axis]`. */
  offset(id: number, axis: Axis): number {
    return id * (this.mesh.degree[axis] + 2);
  }

  localKnots(id: number): Pair<number[]> {
    return perAxis((axis) =>
      Array.from(this.knots[axis].subarray(this.offset(id, axis), this.offset(id + 1, axis))),
    );
  }

  localIndices(id: number): Pair<number[]> {
    return perAxis((axis) =>
      Array.from(this.indices[axis].subarray(this.offset(id, axis), this.offset(id + 1, axis))),
    );
  }

  support(id: number): Box {
    return boxAt(this.supports, id);
  }

  greville(id: number): Pair<number> {
    return perAxis((axis) =>
      grevilleAbscissa(this.knots[axis], this.offset(id, axis), this.mesh.degree[axis]),
    );
  }

  factorValue(id: number, axis: Axis, x: number, order = 0): number {
    return bsplineValue(this.knots[axis], this.offset(id, axis), this.mesh.degree[axis], x, order);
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
