import { rowLength } from '../bspline/bernstein';
import { grevilleAbscissa } from '../bspline/bspline';
import { across, AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { boxOf, type Box } from '../common/box';
import { GridMap } from '../common/gridMap';
import { floatList, intList, type IntList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { anchorAt, localIndices } from '../tmesh/anchors';
import { linesMeeting } from '../tmesh/cells';
import { lastIndex, type TMesh } from '../tmesh/mesh';
import { Factors } from './factors';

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
  private readonly byCorner = new GridMap();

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
    if (known >= 0) return known;
    const anchor = anchorAt(this.mesh, i, j);
    if (!anchor) return -1;
    let area = 1;
    for (const axis of AXES) {
      localIndices(this.mesh, anchor, axis, indices);
      this.factorOf.push(this.factors[axis].intern(indices));
      area *= this.ranks[axis][indices[this.mesh.degree[axis] + 1]] - this.ranks[axis][indices[0]];
    }
    this.corners.push(i);
    this.corners.push(j);
    this.byCorner.add(i, j, this.count);
    this.areas.push(area);
    return this.count - 1;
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

  /**
   * Appends, in anchor order, the functions that are non-zero on an element. A suitable mesh has
   * exactly (p + 1)(q + 1) of them, so the search widens around the element until it has them all.
   */
  collectOn(element: Box, out: IntList): void {
    const { mesh } = this;
    const start = out.length;
    const wanted = rowLength(mesh.degree);
    for (let extra = 0; ; extra = 2 * extra + 1) {
      const window = boxOf(perAxis((axis) => this.windowAlong(axis, element, extra)));
      const columns = linesMeeting(mesh, 0, window);
      for (const j of linesMeeting(mesh, 1, window)) {
        for (const i of columns) {
          const id = this.at(i, j);
          if (id >= 0 && this.spans(id, 0, element) && this.spans(id, 1, element)) out.push(id);
        }
      }
      if (out.length - start === wanted) return;
      if (out.length - start > wanted || extra > lastIndex(mesh, 0) + lastIndex(mesh, 1)) {
        throw new Error(`Element [${element}] has ${out.length - start} functions, not ${wanted}`);
      }
      out.length = start;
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

  private spans(id: number, axis: Axis, element: Box): boolean {
    const { knots, degree } = this.factors[axis];
    const at = this.offset(id, axis);
    const levelKnots = this.mesh.knots[axis];
    return (
      knots.data[at] < levelKnots[element[2 * axis + 1]] &&
      knots.data[at + degree + 1] > levelKnots[element[2 * axis]]
    );
  }

  private slice(values: Int32Array | Float64Array, id: number, axis: Axis): number[] {
    const at = this.offset(id, axis);
    return Array.from(values.subarray(at, at + this.factors[axis].stride));
  }
}
