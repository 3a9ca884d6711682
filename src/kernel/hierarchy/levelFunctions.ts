import { grevilleAbscissa } from '../bspline/bspline';
import { Factors } from '../bspline/factors';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt, boxOf, type Box } from '../common/box';
import { floatList, intList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { TiledGrid } from '../common/tiledGrid';
import { anchorAt, localIndices } from '../tmesh/anchors';
import type { TMesh } from '../tmesh/mesh';

const indices = new Int32Array(LIMITS.degree + 2);

/** The functions of one level, made when first asked for and numbered in that order. */
export class LevelFunctions {
  readonly factors: Pair<Factors>;
  /** Two numbers for each function: its factor in s and in t. */
  readonly factorOf = intList();
  /** Two numbers for each function: the lower-left corner of its anchor. */
  readonly corners = intList();
  /** The area of each support, counted in knot spans so that it is exact. */
  readonly areas = floatList();
  /** Four numbers for each function: its support, as the ranks of its end knots. */
  private readonly rankBoxes = intList();
  /** At the corner of an anchor, its function + 2; 1 where there is none; 0 where nobody has asked. */
  private byCorner = new TiledGrid();
  private ordered = new Int32Array(0);

  constructor(
    private mesh: TMesh,
    private ranks: Pair<Int32Array>,
  ) {
    this.factors = perAxis((axis) => new Factors(mesh.degree[axis], mesh.knots[axis]));
  }

  get count(): number {
    return this.areas.length;
  }

  /** The function whose anchor has its lower-left corner at (i, j), or -1. */
  at(i: number, j: number): number {
    const known = this.byCorner.get(i, j);
    if (known > 0) return known - 2;
    const anchor = anchorAt(this.mesh, i, j);
    const id = anchor ? this.add(anchor) : -1;
    this.byCorner.set(i, j, id + 2);
    return id;
  }

  /** Makes every function of a level that has none yet, from its anchors in anchor order. */
  addAll(anchors: Int32Array): void {
    this.ordered = new Int32Array(anchors.length / 4);
    for (let id = 0; id < this.ordered.length; id++) {
      this.ordered[id] = this.add(boxAt(anchors, id));
      this.byCorner.set(anchors[4 * id], anchors[4 * id + 2], id + 2);
    }
  }

  /** Follows the level to another window, in which index k has become `moved[axis][k]`. */
  moveTo(mesh: TMesh, ranks: Pair<Int32Array>, moved: Pair<Int32Array>): void {
    [this.mesh, this.ranks, this.byCorner] = [mesh, ranks, new TiledGrid()];
    for (const axis of AXES) this.factors[axis].moveTo(mesh.knots[axis], moved[axis]);
    const corners = this.corners.data;
    for (let id = 0; id < this.count; id++) {
      for (const axis of AXES) {
        const { indices, degree } = this.factors[axis];
        const at = this.offset(id, axis);
        corners[2 * id + axis] = moved[axis][corners[2 * id + axis]];
        this.rankBoxes.data[4 * id + 2 * axis] = ranks[axis][indices.data[at]];
        this.rankBoxes.data[4 * id + 2 * axis + 1] = ranks[axis][indices.data[at + degree + 1]];
      }
      this.byCorner.set(corners[2 * id], corners[2 * id + 1], id + 2);
    }
  }

  private add(anchor: Box): number {
    const id = this.count;
    this.factorOf.extend(2);
    this.corners.extend(2);
    this.rankBoxes.extend(4);
    this.areas.push(this.addFactor(id, anchor, 0) * this.addFactor(id, anchor, 1));
    return id;
  }

  /** Returns the factor's width in knot spans. */
  private addFactor(id: number, anchor: Box, axis: Axis): number {
    localIndices(this.mesh, anchor, axis, indices);
    const low = this.ranks[axis][indices[0]];
    const high = this.ranks[axis][indices[this.mesh.degree[axis] + 1]];
    this.factorOf.data[2 * id + axis] = this.factors[axis].intern(indices);
    this.corners.data[2 * id + axis] = anchor[2 * axis];
    this.rankBoxes.data[4 * id + 2 * axis] = low;
    this.rankBoxes.data[4 * id + 2 * axis + 1] = high;
    return high - low;
  }

  /** All functions made so far. Only those that are new since the last call are sorted. */
  inAnchorOrder(): Int32Array {
    const old = this.ordered;
    if (old.length === this.count) return old;
    const corners = this.corners.data;
    const width = this.mesh.knots[0].length;
    const keyOf = (id: number): number => corners[2 * id + 1] * width + corners[2 * id];
    const keys = new Float64Array(this.count - old.length);
    for (let k = 0; k < keys.length; k++) keys[k] = keyOf(old.length + k);
    keys.sort();

    const merged = new Int32Array(this.count);
    let taken = 0;
    for (let k = 0; k < keys.length; k++) {
      while (taken < old.length && keyOf(old[taken]) < keys[k]) merged[taken + k] = old[taken++];
      const j = Math.floor(keys[k] / width);
      merged[taken + k] = this.at((keys[k] - j * width) | 0, j | 0);
    }
    merged.set(old.subarray(taken), taken + keys.length);
    return (this.ordered = merged);
  }

  /** Where the function's local knots and indices start in `factors[axis]`. */
  offset(id: number, axis: Axis): number {
    return this.factorOf.data[2 * id + axis] * this.factors[axis].stride;
  }

  anchor(id: number): Box {
    return anchorAt(this.mesh, this.corners.data[2 * id], this.corners.data[2 * id + 1])!;
  }

  localKnots(id: number): Pair<number[]> {
    return perAxis((axis) => this.slice(this.factors[axis].knots.data, id, axis));
  }

  localIndices(id: number): Pair<number[]> {
    return perAxis((axis) => this.slice(this.factors[axis].indices.data, id, axis));
  }

  support(id: number): Box {
    return boxOf(
      perAxis((axis) => {
        const { knots, degree } = this.factors[axis];
        return [knots.data[this.offset(id, axis)], knots.data[this.offset(id, axis) + degree + 1]];
      }),
    );
  }

  greville(id: number): Pair<number> {
    return perAxis((axis) =>
      grevilleAbscissa(
        this.factors[axis].knots.data,
        this.offset(id, axis),
        this.mesh.degree[axis],
      ),
    );
  }

  /** Whether the support holds the knot spans of these ranks. It holds all of an element or none. */
  holdsSpan(id: number, s: number, t: number): boolean {
    const boxes = this.rankBoxes.data;
    const at = 4 * id;
    return boxes[at] <= s && s < boxes[at + 1] && boxes[at + 2] <= t && t < boxes[at + 3];
  }

  private slice(values: Int32Array | Float64Array, id: number, axis: Axis): number[] {
    const at = this.offset(id, axis);
    return Array.from(values.subarray(at, at + this.factors[axis].stride));
  }
}
