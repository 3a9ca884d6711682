import type { BezierElement, BezierMesh } from '../../bezier/bezierMesh';
import { rowLength } from '../../bspline/bernstein';
import { centreOf } from '../../common/box';
import { roundingIn } from './check';
import { exactFactors, rankOfResidues, times } from './modular';
import { partsOn } from './rows';

export interface Rank {
  readonly rank: number;
  /** False when rounding may hide more of it. */
  readonly isSure: boolean;
  /** How many functions there are. Round a narrow tube each part of one counts. */
  readonly count: number;
}

/** A pivot below this, in rows of size 1 or less, may be arithmetic's. */
const NOISE = 1e-12;

/** The rank of some rows of an element's operator. */
export class LocalRank {
  private readonly noise: number;
  private readonly factorsOf = exactFactors();
  private work = new Float64Array(0);

  /** `isPlain`: the rows are those of the functions' knots, if the mesh has any. */
  constructor(
    private readonly mesh: BezierMesh,
    private readonly isPlain: boolean,
  ) {
    this.noise = NOISE + 10 * roundingIn(mesh).coefficient;
  }

  /**
   * Many levels below its functions, or on a thin span, an element's rows differ by less than
   * rounding, and no threshold could tell them apart. Knots settle it then, in exact arithmetic.
   */
  of(element: BezierElement, rows: readonly number[]): Rank {
    const found = this.byElimination(element, rows);
    if (found.rank === Math.min(rows.length, rowLength(element.degree))) return found;
    return !found.isSure && this.hasKnots(element) ? this.byKnots(element, rows) : found;
  }

  hasKnots({ box }: BezierElement): boolean {
    return this.isPlain && this.mesh.originOf !== undefined && box !== undefined;
  }

  byKnots(element: BezierElement, rows: readonly number[]): Rank {
    const parts = rows.flatMap((row) =>
      partsOn(this.mesh.originOf!(element.functions[row]), element),
    );
    const residues = parts.map((knots) => {
      const [alongS, alongT] = this.factorsOf(knots, centreOf(element.box!));
      return alongT.flatMap((t) => alongS.map((s) => times(s, t)));
    });
    return { rank: rankOfResidues(residues), isSure: true, count: parts.length };
  }

  /** With the largest entry that is left as each pivot. */
  private byElimination({ degree, operator }: BezierElement, rows: readonly number[]): Rank {
    const size = rowLength(degree);
    let end = rows.length * size;
    if (this.work.length < end) this.work = new Float64Array(end);
    const { work, noise } = this;
    let [peak, at] = [0, 0];
    for (let to = 0; to < end; to++) {
      work[to] = operator[rows[(to / size) | 0] * size + (to % size)];
      if (Math.abs(work[to]) > peak) [peak, at] = [Math.abs(work[to]), to];
    }
    let [rank, least] = [0, 1];
    for (; peak > noise; rank++) {
      least = Math.min(least, peak);
      const column = at % size;
      end -= size;
      for (let k = 0, from = at - column; k < size; k++, from++) {
        const held = work[from];
        work[from] = work[end + k];
        work[end + k] = held;
      }
      peak = 0;
      for (let start = 0; start < end; start += size) {
        const share = work[start + column] / work[end + column];
        for (let k = 0; k < size; k++) {
          const rest = Math.abs((work[start + k] -= share * work[end + k]));
          if (rest <= peak) continue;
          peak = rest;
          at = start + k;
        }
      }
    }
    // On a small element the pivots fall in even steps. A true dependence is a drop from a large one.
    const isFull = rank === Math.min(size, rows.length);
    return { rank, isSure: isFull || (rank > 1 && least ** 2 > 100 * noise), count: rows.length };
  }
}
