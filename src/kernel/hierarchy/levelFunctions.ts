import { rowLength } from '../bspline/bernstein';
import { grevilleAbscissa } from '../bspline/bspline';
import { Factors } from '../bspline/factors';
import { across, perAxis, type Axis, type Pair } from '../common/axis';
import { boxOf, type Box } from '../common/box';
import { floatList, intList, type IntList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { TiledGrid } from '../common/tiledGrid';
import { anchorAt, localIndices } from '../tmesh/anchors';
import { linesMeeting } from '../tmesh/cells';
import { lastIndex, type TMesh } from '../tmesh/mesh';

const indices = new Int32Array(LIMITS.degree + 2);
const nearLines = perAxis(() => new Int32Array(LIMITS.degree + 1));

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
  private readonly byCorner = new TiledGrid();
  private ordered = new Int32Array(0);

  constructor(
    private readonly mesh: TMesh,
    private readonly ranks: Pair<Int32Array>,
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

  /** Appends, in anchor order, the (p + 1)(q + 1) functions that are non-zero on an element. */
  collectOn(element: Box, out: IntList): void {
    const at = out.extend(rowLength(this.mesh.degree));
    if (!this.findOnNearLines(element, out.data, at)) out.data.set(this.searchAround(element), at);
  }

  /** Away from T-junctions, the anchors are where the lines nearest to the element cross. */
  private findOnNearLines(element: Box, out: Int32Array, at: number): boolean {
    const columns = this.listNearLines(element, 0);
    const rows = this.listNearLines(element, 1);
    const { degree } = this.mesh;
    const s = this.ranks[0][element[0]];
    const t = this.ranks[1][element[2]];
    for (let row = 0; row <= degree[1]; row++) {
      for (let column = 0; column <= degree[0]; column++) {
        const id = this.at(columns[column], rows[row]);
        if (id < 0 || !this.holdsSpan(id, s, t)) return false;
        out[at++] = id;
      }
    }
    return true;
  }

  private listNearLines(element: Box, axis: Axis): Int32Array {
    const found = nearLines[axis];
    const lines = this.mesh.lines[axis];
    const degree = this.mesh.degree[axis];
    const from = element[2 * across(axis)];
    const to = element[2 * across(axis) + 1];
    const own = degree >> 1;
    found[own] = element[2 * axis];
    found[own + 1] = element[2 * axis + 1];
    for (let k = own - 1; k >= 0; k--) found[k] = lines.march(found[k + 1], -1, 1, from, to);
    for (let k = own + 2; k <= degree; k++) found[k] = lines.march(found[k - 1], 1, 1, from, to);
    return found;
  }

  /** The count is known on a suitable mesh, so the search widens until it has them all. */
  private searchAround(element: Box): number[] {
    const { mesh } = this;
    const wanted = rowLength(mesh.degree);
    const s = this.ranks[0][element[0]];
    const t = this.ranks[1][element[2]];
    for (let extra = 0; ; extra = 2 * extra + 1) {
      const window = boxOf([
        this.windowAlong(0, element, extra),
        this.windowAlong(1, element, extra),
      ]);
      const columns = linesMeeting(mesh, 0, window);
      const found: number[] = [];
      for (const j of linesMeeting(mesh, 1, window)) {
        for (const i of columns) {
          const id = this.at(i, j);
          if (id >= 0 && this.holdsSpan(id, s, t)) found.push(id);
        }
      }
      if (found.length === wanted) return found;
      if (found.length > wanted || extra > lastIndex(mesh, 0) + lastIndex(mesh, 1)) {
        throw new Error(`Element [${element}] has ${found.length} functions, not ${wanted}`);
      }
    }
  }

  private windowAlong(axis: Axis, element: Box, extra: number): Pair<number> {
    const lines = this.mesh.lines[axis];
    const degree = this.mesh.degree[axis];
    const steps = (degree >> 1) + extra;
    const from = element[2 * across(axis)];
    const to = element[2 * across(axis) + 1];
    const high = lines.march(element[2 * axis + 1], 1, steps, from, to);
    return [lines.march(element[2 * axis], -1, steps, from, to), high - 1 + (degree & 1)];
  }

  /** Whether the support holds the knot spans of these ranks. It holds all of an element or none. */
  private holdsSpan(id: number, s: number, t: number): boolean {
    const boxes = this.rankBoxes.data;
    const at = 4 * id;
    return boxes[at] <= s && s < boxes[at + 1] && boxes[at + 2] <= t && t < boxes[at + 3];
  }

  private slice(values: Int32Array | Float64Array, id: number, axis: Axis): number[] {
    const at = this.offset(id, axis);
    return Array.from(values.subarray(at, at + this.factors[axis].stride));
  }
}
