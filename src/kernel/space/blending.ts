import { perAxis, type Pair } from '../common/axis';
import { boxAt } from '../common/box';
import { axisOf, type Side } from '../common/sides';
import { anchorsOf, localIndices } from '../tmesh/anchors';
import type { TMesh } from '../tmesh/mesh';
import { sideAnchorIndex } from '../tmesh/sideLines';
import { KnotFunctions } from './knotFunctions';

/** The blending functions of one mesh, in anchor order. The mesh need not be suitable. */
export class Blending extends KnotFunctions {
  /** Laid out like `knots`. */
  readonly indices: Pair<Int32Array>;
  private readonly sides: number[][] = [];

  /** `anchors` has an index box for each function. */
  constructor(
    readonly mesh: TMesh,
    readonly anchors: Int32Array = anchorsOf(mesh),
  ) {
    const indices = perAxis((axis) => {
      const stride = mesh.degree[axis] + 2;
      const own = new Int32Array((anchors.length / 4) * stride);
      for (let id = 0; 4 * id < anchors.length; id++)
        localIndices(mesh, boxAt(anchors, id), axis, own, id * stride);
      return own;
    });
    const knots = perAxis((axis) => {
      const own = new Float64Array(indices[axis].length);
      for (let k = 0; k < own.length; k++) own[k] = mesh.knots[axis][indices[axis][k]];
      return own;
    });
    super(mesh.degree, knots);
    this.indices = indices;
  }

  localIndices(id: number): Pair<number[]> {
    return perAxis((axis) =>
      Array.from(this.indices[axis].subarray(this.offset(id, axis), this.offset(id + 1, axis))),
    );
  }

  /** The functions that are not zero on a side, in order along it. */
  onSide(side: Side): readonly number[] {
    if (this.sides[side]) return this.sides[side];
    const index = sideAnchorIndex(this.mesh, side);
    const found: number[] = [];
    for (let at = 2 * axisOf(side); at < this.anchors.length; at += 4)
      if (this.anchors[at] === index) found.push(at >> 2);
    return (this.sides[side] = found);
  }
}
