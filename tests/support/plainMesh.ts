// The reference T-mesh: a flag for every unit edge, and each definition spelled out by brute force.
// It shares no algorithm with the kernel, so the two can be compared.
import {
  across,
  AXES,
  oriented,
  perAxis,
  type Axis,
  type Pair,
} from '../../src/kernel/common/axis';
import type { Box } from '../../src/kernel/common/box';
import { buildMesh, type Segment, type TMesh } from '../../src/kernel/tmesh/mesh';

export interface PlainJunction {
  axis: Axis;
  line: number;
  at: number;
  direction: number;
  faceEnd: number;
  edgeEnd: number;
}

export class PlainMesh {
  /** `edges[axis][line][k]` is 1 when the line has the edge from k to k + 1. */
  readonly edges: Pair<Uint8Array[]>;

  constructor(
    readonly degree: Pair<number>,
    readonly knots: Pair<readonly number[]>,
    segments: readonly Segment[] = [],
  ) {
    this.edges = perAxis((axis) =>
      knots[axis].map((knot) =>
        new Uint8Array(this.last(across(axis))).fill(knot === 0 || knot === 1 ? 1 : 0),
      ),
    );
    segments.forEach((segment) => this.draw(segment));
  }

  static of(mesh: TMesh) {
    const plain = new PlainMesh(
      mesh.degree,
      perAxis((axis) => [...mesh.knots[axis]]),
    );
    for (const axis of AXES) {
      mesh.lines[axis].forEach((line, from, to) => plain.draw({ axis, line, from, to }));
    }
    return plain;
  }

  toMesh() {
    const knots = perAxis((axis) => Float64Array.from(this.knots[axis]));
    return buildMesh(this.degree, knots, (axis, add) => {
      for (const own of this.segments()) if (own.axis === axis) add(own.line, own.from, own.to);
    });
  }

  with(segments: readonly Segment[]) {
    return new PlainMesh(this.degree, this.knots, [...this.segments(), ...segments]);
  }

  last(axis: Axis) {
    return this.knots[axis].length - 1;
  }

  draw({ axis, line, from, to }: Segment) {
    this.edges[axis][line].fill(1, Math.min(from, to), Math.max(from, to));
  }

  hasEdge(axis: Axis, line: number, k: number) {
    return this.edges[axis][line][k] === 1;
  }

  /** True when the line has the point `from`, or every edge from there to `to`. */
  spans(axis: Axis, line: number, from: number, to = from) {
    if (from === to) return this.hasEdge(axis, line, from) || this.hasEdge(axis, line, from - 1);
    for (let k = from; k < to; k++) if (!this.hasEdge(axis, line, k)) return false;
    return true;
  }

  /** The next `count` lines of `axis` beyond `line` that span [from, to]. */
  linesBeyond(axis: Axis, line: number, direction: number, count: number, from: number, to = from) {
    const found: number[] = [];
    for (let k = line + direction; k >= 0 && k <= this.last(axis); k += direction) {
      if (found.length === count) break;
      if (this.spans(axis, k, from, to)) found.push(k);
    }
    return found;
  }

  segments() {
    const segments: Segment[] = [];
    for (const axis of AXES) {
      this.edges[axis].forEach((edges, line) => {
        for (let from = edges.indexOf(1); from >= 0;) {
          const gap = edges.indexOf(0, from);
          const to = gap < 0 ? edges.length : gap;
          segments.push({ axis, line, from, to });
          from = edges.indexOf(1, to);
        }
      });
    }
    return segments;
  }

  junctions(): PlainJunction[] {
    return this.segments().flatMap(({ axis, line, from, to }) =>
      [from, to].flatMap((at) => {
        const along = across(axis);
        if (at === 0 || at === this.last(along)) return [];
        const direction = at === from ? -1 : 1;
        const end = (way: number, bays: number) =>
          this.linesBeyond(along, at, way, bays, line).at(-1) ?? at;
        const faceEnd = end(direction, Math.ceil(this.degree[along] / 2));
        const edgeEnd = end(-direction, Math.floor(this.degree[along] / 2));
        return [{ axis, line, at, direction, faceEnd, edgeEnd }];
      }),
    );
  }

  /** Every T-junction lies inside a perpendicular segment, outside the closed frame region. */
  isValid() {
    return this.junctions().every(({ axis, line, at }) => {
      const along = across(axis);
      return this.isActive(along, at - 1, at + 1) && this.spans(along, at, line - 1, line + 1);
    });
  }

  violations() {
    const junctions = this.junctions();
    const reaches = ({ faceEnd, edgeEnd }: PlainJunction, { line }: PlainJunction) =>
      Math.min(faceEnd, edgeEnd) <= line && line <= Math.max(faceEnd, edgeEnd);
    const [vertical, horizontal] = perAxis((axis) => junctions.filter((own) => own.axis === axis));
    return vertical.flatMap((a) =>
      horizontal.filter((b) => reaches(a, b) && reaches(b, a)).map((b) => [a, b]),
    );
  }

  /** From a T-junction to the next perpendicular segment, or to the border if that is a side. */
  bay({ axis, line, at, direction }: PlainJunction): Segment {
    const along = across(axis);
    let [to] = this.linesBeyond(along, at, direction, 1, line);
    if (direction > 0 && this.knots[along][to] === 1) to = this.last(along);
    if (direction < 0 && this.knots[along][to] === 0) to = 0;
    return { axis, line, from: at, to };
  }

  extended() {
    return this.with(
      this.junctions().map((own) => ({ ...own, from: own.edgeEnd, to: own.faceEnd })),
    );
  }

  /** Index boxes, by lower-left corner. */
  cells() {
    const cells: Box[] = [];
    for (let j = 0; j < this.last(1); j++) {
      for (let i = 0; i < this.last(0); i++) {
        if (!this.hasEdge(0, i, j) || !this.hasEdge(1, j, i)) continue;
        const [right] = this.linesBeyond(0, i, 1, 1, j, j + 1);
        const [top] = this.linesBeyond(1, j, 1, 1, i, i + 1);
        cells.push([i, right, j, top]);
      }
    }
    return cells;
  }

  parameterBox([i0, i1, j0, j1]: Box): Box {
    return [this.knots[0][i0], this.knots[0][i1], this.knots[1][j0], this.knots[1][j1]];
  }

  /** The index boxes of the Bézier elements. */
  elements() {
    return this.extended()
      .cells()
      .filter((cell) => {
        const [s0, s1, t0, t1] = this.parameterBox(cell);
        return s0 < s1 && t0 < t1;
      });
  }

  /** The local knot vectors of each blending function, in anchor order. */
  functions() {
    return this.anchors().map((anchor) =>
      perAxis((axis) => {
        const [low, high] = [anchor[2 * axis], anchor[2 * axis + 1]];
        const [from, to] = [anchor[2 * across(axis)], anchor[2 * across(axis) + 1]];
        const count = Math.ceil(this.degree[axis] / 2);
        return [
          ...this.linesBeyond(axis, low, -1, count, from, to).reverse(),
          ...new Set([low, high]),
          ...this.linesBeyond(axis, high, 1, count, from, to),
        ].map((index) => this.knots[axis][index]);
      }),
    );
  }

  private anchors() {
    const evenAxes = AXES.filter((axis) => this.degree[axis] % 2 === 0);
    const candidates =
      evenAxes.length === 2
        ? this.cells()
        : evenAxes.length === 1
          ? this.edgesAlong(evenAxes[0])
          : this.vertices().map(([i, j]): Box => [i, i, j, j]);
    return candidates
      .filter(([i0, i1, j0, j1]) => this.isActive(0, i0, i1) && this.isActive(1, j0, j1))
      .sort((a, b) => a[2] - b[2] || a[0] - b[0]);
  }

  private vertices() {
    return this.knots[1].flatMap((_, j) =>
      this.knots[0].flatMap((_, i) => (this.spans(0, i, j) && this.spans(1, j, i) ? [[i, j]] : [])),
    );
  }

  private edgesAlong(axis: Axis) {
    return this.vertices().flatMap((vertex): Box[] => {
      const [from, line] = [vertex[axis], vertex[across(axis)]];
      if (!this.hasEdge(across(axis), line, from)) return [];
      const [to] = this.linesBeyond(axis, from, 1, 1, line);
      const [s, t] = oriented(axis, [from, to], [line, line]);
      return [[s[0], s[1], t[0], t[1]]];
    });
  }

  /** True when the index range lies in the closed active region. */
  isActive(axis: Axis, from: number, to: number) {
    const frame = Math.ceil(this.degree[axis] / 2);
    return from >= frame && to <= this.last(axis) - frame;
  }
}
