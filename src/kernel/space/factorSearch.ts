import type { Factors } from '../bspline/factors';
import { across, type Axis } from '../common/axis';
import { boxAt } from '../common/box';
import { LIMITS } from '../common/limits';
import { localIndices } from '../tmesh/anchors';
import { lastIndex, type TMesh } from '../tmesh/mesh';

const found = new Int32Array(LIMITS.degree + 2);

/** Finds the factors that a mesh's anchors have along one axis. */
export class FactorSearch {
  /** For each line, how many of those before it are neither whole nor empty. */
  private readonly partialBefore: Int32Array;
  /** Among whole lines, all the anchors that start on one line have one factor: here it is, plus 1. */
  private readonly shared: Int32Array;

  constructor(
    private readonly mesh: TMesh,
    private readonly axis: Axis,
    private readonly factors: Factors,
  ) {
    const lines = mesh.lines[axis];
    const last = lastIndex(mesh, across(axis));
    this.shared = new Int32Array(lines.count);
    const before = (this.partialBefore = new Int32Array(lines.count + 1));
    for (let line = 0; line < lines.count; line++)
      before[line + 1] =
        before[line] + (lines.isEmpty(line) || lines.covers(line, 0, last) ? 0 : 1);
  }

  /** Of the anchor at a position in a flat list. */
  factorOf(anchors: ArrayLike<number>, position: number): number {
    const { axis, shared, partialBefore, factors } = this;
    const line = anchors[4 * position + 2 * axis];
    if (shared[line] > 0) return shared[line] - 1;
    localIndices(this.mesh, boxAt(anchors, position), axis, found);
    const factor = factors.intern(found);
    if (partialBefore[found[0]] === partialBefore[found[factors.degree + 1] + 1])
      shared[line] = factor + 1;
    return factor;
  }
}
