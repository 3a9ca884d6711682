// What an extraction's functions are on the edges of its elements. Edge 4 e + k is side k of element e.
import type { Pair } from '../common/axis';
import { alongOf, endOf, type Side } from '../common/sides';
import type { ForeignElement } from './foreignMesh';

/** Enough that two curves do not meet by chance. */
const DIMENSION = 4;

/** A stretch that two edges share: its ends on the first, ascending, and the same points on the second. */
export type Overlap = Pair<Pair<number>>;

/** A fixed number from 0 to 1 that looks random. */
function scattered(seed: number): number {
  let bits = Math.imul(seed + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/**
 * Each function gets a scattered point, which makes each edge a Bézier curve. Two such curves run
 * together just where all functions agree, and unlike the real surface they never collapse or touch.
 */
export class EdgeTraces {
  readonly count: number;
  private readonly stride: number;
  private readonly nets: Float64Array;
  private readonly work: Float64Array;
  private readonly slope = new Float64Array(DIMENSION);

  constructor(private readonly elements: readonly ForeignElement[]) {
    this.count = 4 * elements.length;
    this.stride =
      DIMENSION * (1 + elements.reduce((most, { degree }) => Math.max(most, ...degree), 0));
    this.nets = new Float64Array(this.count * this.stride);
    this.work = new Float64Array(this.stride);
    for (let edge = 0; edge < this.count; edge++) {
      const { functions = [], rows = [] } = elements[edge >> 2];
      this.columnsOf(edge).forEach((column, k) => {
        const at = edge * this.stride + DIMENSION * k;
        for (let row = 0; row < rows.length; row++) {
          const share = rows[row][column];
          for (let c = 0; share !== 0 && c < DIMENSION; c++) {
            this.nets[at + c] += share * scattered(DIMENSION * functions[row] + c);
          }
        }
      });
    }
  }

  private degreeOf(edge: number): number {
    return this.elements[edge >> 2].degree[alongOf((edge & 3) as Side)];
  }

  private columnsOf(edge: number): number[] {
    const [p, q] = this.elements[edge >> 2].degree;
    const side = (edge & 3) as Side;
    const [first, step] =
      alongOf(side) === 0 ? [endOf(side) * q * (p + 1), 1] : [endOf(side) * p, p + 1];
    const columns: number[] = [];
    for (let k = this.degreeOf(edge); k >= 0; k--) columns[k] = first + k * step;
    return columns;
  }

  /** Visits each function that has a coefficient above `least` on the edge. */
  forEachFunctionOn(
    edge: number,
    least: number,
    visit: (number: number, row: readonly number[]) => void,
  ): void {
    const { functions = [], rows = [] } = this.elements[edge >> 2];
    const columns = this.columnsOf(edge);
    rows.forEach((row, k) => {
      if (columns.some((column) => Math.abs(row[column]) > least)) visit(functions[k], row);
    });
  }

  /** Those functions, with their Bernstein coefficients on the edge. */
  functionsOn(edge: number, least: number): Map<number, number[]> {
    const columns = this.columnsOf(edge);
    const found = new Map<number, number[]>();
    this.forEachFunctionOn(edge, least, (number, row) =>
      found.set(
        number,
        columns.map((column) => row[column]),
      ),
    );
    return found;
  }

  /** De Casteljau's algorithm. It leaves the derivative in `slope`. */
  pointAt(edge: number, t: number): number[] {
    const { work, slope, nets } = this;
    const degree = this.degreeOf(edge);
    for (let k = 0; k < DIMENSION * (degree + 1); k++) work[k] = nets[edge * this.stride + k];
    for (let left = degree; left > 0; left--) {
      for (let k = 0; k < DIMENSION * left; k++) {
        const step = work[k + DIMENSION] - work[k];
        if (left === 1) slope[k] = degree * step;
        work[k] += t * step;
      }
    }
    return [work[0], work[1], work[2], work[3]];
  }

  /** Of the control polygon. */
  lengthOf(edge: number): number {
    let length = 0;
    for (let k = 0, at = edge * this.stride; k < this.degreeOf(edge); k++, at += DIMENSION) {
      let square = 0;
      for (let c = at; c < at + DIMENSION; c++)
        square += (this.nets[c + DIMENSION] - this.nets[c]) ** 2;
      length += Math.sqrt(square);
    }
    return length;
  }

  /** True when the two edges agree all along the stretch. */
  agree(edges: Pair<number>, [own, other]: Overlap, tolerance: number): boolean {
    return [0.5, 0, 1, 0.2, 0.8].every((share) => {
      const a = this.pointAt(edges[0], own[0] + share * (own[1] - own[0]));
      return gap(a, this.pointAt(edges[1], other[0] + share * (other[1] - other[0]))) <= tolerance;
    });
  }

  /** Each end of a shared stretch is an end of one of the edges. */
  overlapOf(edges: Pair<number>, tolerance: number): Overlap | undefined {
    const meetings = [0, 1].flatMap((end): Pair<number>[] => [
      ...this.placesOf(edges[1], this.pointAt(edges[0], end), tolerance).map(
        (t) => [end, t] as const,
      ),
      ...this.placesOf(edges[0], this.pointAt(edges[1], end), tolerance).map(
        (t) => [t, end] as const,
      ),
    ]);
    const shortest = (4 * tolerance) / this.lengthOf(edges[0]);
    for (const from of meetings) {
      for (const to of meetings) {
        const overlap: Overlap = [
          [from[0], to[0]],
          [from[1], to[1]],
        ];
        if (to[0] - from[0] > shortest && this.agree(edges, overlap, tolerance)) return overlap;
      }
    }
    return undefined;
  }

  /** Where the edge passes through a point. The edge of a tube that is one element round does so twice. */
  private placesOf(edge: number, point: number[], tolerance: number): number[] {
    if (!this.mayHold(edge, point, tolerance)) return [];
    const ends = [0, 1].filter((end) => gap(this.pointAt(edge, end), point) <= tolerance);
    if (ends.length > 0) return ends;
    const parts = 2 * this.degreeOf(edge);
    for (let start = 0.5; start < parts; start++) {
      let t = start / parts;
      for (
        let round = 0, step = 1;
        round < 12 && Math.abs(step) > 1e-15 && t >= 0 && t <= 1;
        round++
      ) {
        const here = this.pointAt(edge, t);
        let [along, square] = [0, 0];
        this.slope.forEach((slope, c) => {
          along += slope * (point[c] - here[c]);
          square += slope * slope;
        });
        step = along / square;
        t = Math.min(1, Math.max(0, t + step));
      }
      // Hanging points mostly lie at halves of halves, which neighbours should agree on to the bit.
      const found = [Math.round(t * 1024) / 1024, t].find(
        (own) => gap(this.pointAt(edge, own), point) <= tolerance,
      );
      if (found !== undefined) return [found];
    }
    return [];
  }

  /** A curve lies within the box of its control points. */
  private mayHold(edge: number, point: number[], tolerance: number): boolean {
    return point.every((value, c) => {
      let [low, high] = [Infinity, -Infinity];
      for (let k = this.degreeOf(edge); k >= 0; k--) {
        const own = this.nets[edge * this.stride + DIMENSION * k + c];
        [low, high] = [Math.min(low, own), Math.max(high, own)];
      }
      return low - tolerance <= value && value <= high + tolerance;
    });
  }
}

function gap(a: readonly number[], b: readonly number[]): number {
  return Math.sqrt(
    (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2 + (a[3] - b[3]) ** 2,
  );
}
