import { grevilleAbscissa } from '../bspline/bspline';
import { Factors } from '../bspline/factors';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { boxOf, type Box } from '../common/box';
import { floatList, intList } from '../common/growable';
import { TiledGrid } from '../common/tiledGrid';
import type { Blending } from '../space/blending';
import { FactorSearch } from '../space/factorSearch';
import { anchorAt } from '../tmesh/anchors';
import type { TMesh } from '../tmesh/mesh';

/** The functions of one level, made when first asked for and numbered in that order. */
export class LevelFunctions {
  factors: Pair<Factors>;
  /** Two numbers for each function: its factor in s and in t. */
  readonly factorOf = intList();
  /** Two numbers for each function: the lower-left corner of its anchor. */
  readonly corners = intList();
  /** The area of each support, counted in knot spans so that it is exact. */
  readonly areas = floatList();
  /** Four numbers for each function: its support, as the ranks of its end knots. */
  readonly rankBoxes = intList();
  /** At the corner of an anchor, its function + 2; 1 where there is none; 0 where nobody has asked. */
  private byCorner = new TiledGrid();
  /** How many functions are in `byCorner`. Those that come all at once are entered on demand. */
  private entered = 0;
  private searches?: Pair<FactorSearch>;
  private ordered: Int32Array = new Int32Array(0);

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
    return known > 0 ? known - 2 : this.find(i, j);
  }

  private find(i: number, j: number): number {
    if (this.entered < this.count) {
      const corners = this.corners.data;
      for (let id = this.entered; id < this.count; id++)
        this.byCorner.set(corners[2 * id], corners[2 * id + 1], id + 2);
      this.entered = this.count;
      return this.at(i, j);
    }
    const { mesh, factors } = this;
    const anchor = anchorAt(mesh, i, j);
    const id = anchor ? this.extend(1) : -1;
    this.byCorner.set(i, j, id + 2);
    if (!anchor) return id;
    this.entered++;
    this.searches ??= searchesOf(mesh, factors);
    for (let axis = 0; axis < 2; axis++) {
      this.factorOf.data[2 * id + axis] = this.searches[axis].factorOf(anchor, 0);
      this.corners.data[2 * id + axis] = anchor[2 * axis];
    }
    this.measure(id);
    return id;
  }

  /** Takes every function of a level that has none yet. */
  addAll({ count, anchors, factors, factorOf }: Blending): void {
    this.extend(count);
    this.factors = factors;
    this.factorOf.data.set(factorOf);
    const [corners, ordered] = [this.corners.data, (this.ordered = new Int32Array(count))];
    for (let id = 0; id < count; id++) {
      ordered[id] = id;
      corners[2 * id] = anchors[4 * id];
      corners[2 * id + 1] = anchors[4 * id + 2];
      this.measure(id);
    }
  }

  /** Follows the level to another window, in which index k has become `moved[axis][k]`. */
  moveTo(mesh: TMesh, ranks: Pair<Int32Array>, moved: Pair<Int32Array>): void {
    [this.mesh, this.ranks, this.searches] = [mesh, ranks, undefined];
    [this.byCorner, this.entered] = [new TiledGrid(), 0];
    for (const axis of AXES) this.factors[axis].moveTo(mesh.knots[axis], moved[axis]);
    const corners = this.corners.data;
    for (let at = 0; at < this.corners.length; at++) corners[at] = moved[at & 1][corners[at]];
    for (let id = 0; id < this.count; id++) this.measure(id);
  }

  private extend(count: number): number {
    this.factorOf.extend(2 * count);
    this.corners.extend(2 * count);
    this.rankBoxes.extend(4 * count);
    return this.areas.extend(count);
  }

  private measure(id: number): void {
    const boxes = this.rankBoxes.data;
    let area = 1;
    for (let axis = 0, at = 4 * id; axis < 2; axis++, at += 2) {
      const { indices, stride } = this.factors[axis];
      const first = this.factorOf.data[2 * id + axis] * stride;
      boxes[at] = this.ranks[axis][indices.data[first]];
      boxes[at + 1] = this.ranks[axis][indices.data[first + stride - 1]];
      area *= boxes[at + 1] - boxes[at];
    }
    this.areas.data[id] = area;
  }

  /** All functions made so far. */
  inAnchorOrder(): Int32Array {
    if (this.ordered.length === this.count) return this.ordered;
    let order: Int32Array | undefined;
    for (const axis of AXES)
      order = sortedBy(this.corners.view(), axis, this.mesh.knots[axis].length, order);
    return (this.ordered = order!);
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
  holdsSpans(id: number, s0: number, s1: number, t0: number, t1: number): boolean {
    const boxes = this.rankBoxes.data;
    const at = 4 * id;
    return boxes[at] <= s0 && s1 < boxes[at + 1] && boxes[at + 2] <= t0 && t1 < boxes[at + 3];
  }

  private slice(values: Int32Array | Float64Array, id: number, axis: Axis): number[] {
    const at = this.offset(id, axis);
    return Array.from(values.subarray(at, at + this.factors[axis].stride));
  }
}

function searchesOf(mesh: TMesh, factors: Pair<Factors>): Pair<FactorSearch> {
  return perAxis((axis) => new FactorSearch(mesh, axis, factors[axis]));
}

/** A stable counting sort of all functions, from the order given, by one index of their corners. */
function sortedBy(corners: Int32Array, axis: Axis, range: number, order?: Int32Array): Int32Array {
  const starts = new Int32Array(range + 1);
  for (let at = axis as number; at < corners.length; at += 2) starts[corners[at] + 1]++;
  for (let k = 0; k < range; k++) starts[k + 1] += starts[k];
  const sorted = new Int32Array(corners.length / 2);
  for (let k = 0; k < sorted.length; k++) {
    const id = order ? order[k] : k;
    sorted[starts[corners[2 * id + axis]]++] = id;
  }
  return sorted;
}
