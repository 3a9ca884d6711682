// One level of a hierarchical B-spline: a tensor basis, of which only a part is ever looked at.
import { refinementCoefficient } from '../../../kernel/bspline/bspline';
import { perAxis, type Axis, type Pair } from '../../../kernel/common/axis';
import { countUpTo, distinctAscending } from '../../../kernel/common/sorted';

export type Shares = readonly (readonly [id: number, share: number])[];

/** Cells and functions are numbered with the first direction fastest. */
export class LevelGrid {
  /** The distinct knots. */
  readonly lines: Pair<readonly number[]>;
  private readonly counts: Pair<number>;
  private readonly parents = perAxis(() => new Map<number, Shares>());

  constructor(
    private readonly degree: Pair<number>,
    private readonly knots: Pair<readonly number[]>,
    private readonly coarser?: LevelGrid,
  ) {
    this.lines = perAxis((axis) => distinctAscending(knots[axis]));
    this.counts = perAxis((axis) => knots[axis].length - degree[axis] - 1);
  }

  halved(): LevelGrid {
    const knots = perAxis((axis) =>
      this.knots[axis].flatMap((knot, k, all) =>
        all[k + 1] > knot ? [knot, (knot + all[k + 1]) / 2] : [knot],
      ),
    );
    return new LevelGrid(this.degree, knots, this);
  }

  cell(i: number, j: number): number {
    return j * this.lines[0].length + i;
  }

  placeOfCell(cell: number): Pair<number> {
    return [cell % this.lines[0].length, Math.floor(cell / this.lines[0].length)];
  }

  localKnots(id: number): { s: number[]; t: number[] } {
    const [s, t] = this.placeOf(id).map((at, axis) =>
      this.knots[axis].slice(at, at + this.degree[axis] + 2),
    );
    return { s, t };
  }

  /** On how many sides the function is not zero. */
  sideCountOf(id: number): number {
    return this.placeOf(id).filter((at, axis) => at === 0 || at === this.counts[axis] - 1).length;
  }

  /** The functions whose support is made of these cells, in order. */
  functionsWithin(cells: ReadonlySet<number>): number[] {
    const found: number[] = [];
    for (const cell of cells) {
      // Each function is met at the first cell of its support.
      const place = this.placeOfCell(cell);
      const [columns, rows] = perAxis((axis) => this.startingAt(axis, place[axis]));
      for (const [j, top] of rows) {
        for (const [i, right] of columns) {
          let isWithin = true;
          for (let y = place[1]; y < top; y++) {
            for (let x = place[0]; x < right; x++) isWithin &&= cells.has(this.cell(x, y));
          }
          if (isWithin) found.push(j * this.counts[0] + i);
        }
      }
    }
    return found.sort((a, b) => a - b);
  }

  /** The functions of the level before that have this one as a term, each with its share. */
  parentsOf(id: number): Shares {
    const place = this.placeOf(id);
    const [columns, rows] = perAxis((axis) => this.parentsAlong(axis, place[axis]));
    return rows.flatMap(([j, second]) =>
      columns.map(([i, first]) => [j * this.coarser!.counts[0] + i, first * second] as const),
    );
  }

  private placeOf(id: number): Pair<number> {
    return [id % this.counts[0], Math.floor(id / this.counts[0])];
  }

  private startingAt(axis: Axis, line: number): [position: number, endLine: number][] {
    const [knots, lines] = [this.knots[axis], this.lines[axis]];
    const found: [number, number][] = [];
    for (let k = countUpTo(knots, lines[line]) - 1; knots[k] === lines[line]; k--) {
      found.push([k, countUpTo(lines, knots[k + this.degree[axis] + 1]) - 1]);
    }
    return found;
  }

  private parentsAlong(axis: Axis, fine: number): Shares {
    if (!this.parents[axis].has(fine)) {
      const [coarse, own, degree] = [
        this.coarser!.knots[axis],
        this.knots[axis],
        this.degree[axis],
      ];
      const first = countUpTo(coarse, own[fine]) - 1 - degree;
      const shares = Array.from(
        { length: degree + 1 },
        (_, k) => [first + k, refinementCoefficient(coarse, first + k, degree, own, fine)] as const,
      );
      this.parents[axis].set(
        fine,
        shares.filter(([, share]) => share > 0),
      );
    }
    return this.parents[axis].get(fine)!;
  }
}
