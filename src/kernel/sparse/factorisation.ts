import { HastsError } from '../common/errors';
import { formatNumber } from '../common/words';
import type { EliminationTree } from './eliminationTree';
import type { SparseMatrix } from './matrix';
import { withinMemory } from './memory';
import { factorise, type Factors, type ScaledMatrix } from './multifrontal';
import { eliminationOrder } from './ordering';
import { substituteAllBack, substituteForward } from './panel';

export interface LinearSystem {
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
}

interface Options {
  /** Told what share of the work is done. */
  readonly report?: (share: number) => void;
  /** For normal equations: a singular matrix is no error, and a small solution is chosen. */
  readonly isSemidefinite?: boolean;
  /** For one right side, an unsymmetric matrix needs only U, unless the solution must be corrected. */
  readonly isUsedOnce?: boolean;
}

/** The largest residual accepted, as a share of the largest sum of terms in one equation. */
const RESIDUAL_TOLERANCE = 1e-11;
const MOST_CORRECTIONS = 5;
/** Added to a semidefinite matrix's diagonal, as a share of it. The residual is still accepted. */
const SHIFT = RESIDUAL_TOLERANCE / 2;
/** Rounding can leave a pivot as large as this in place of zero. */
const DOUBTFUL_PIVOT = 1e-8;

export function solveSparse(system: LinearSystem, report?: Options['report']): Float64Array {
  const { matrix, rightSide } = system;
  return new Factorisation(matrix, { report, isUsedOnce: true }).solve(rightSide);
}

/** A matrix in triangular factors, for any number of right sides. It must not change meanwhile. */
export class Factorisation {
  private readonly matrix: ScaledMatrix;
  private readonly tree: EliminationTree;
  private factors?: Factors;

  constructor(
    matrix: SparseMatrix,
    private readonly options: Options = {},
  ) {
    // Spelt out: a spread gives objects of many shapes, and each new one has the loops compiled again.
    const { size, isSymmetric, starts, columns, values } = matrix;
    const scales = scalesOf(matrix, options.isSemidefinite ?? false);
    const shift = options.isSemidefinite ? SHIFT : 0;
    this.matrix = { size, isSymmetric, starts, columns, values, scales, shift };
    this.tree = withinMemory(size, () => eliminationOrder(matrix));
    if (isSymmetric || !options.isUsedOnce) withinMemory(size, () => this.wholeFactors());
  }

  /** Checks the residual, and refuses a solution that leaves a large one. */
  solve(rightSide: Float64Array): Float64Array {
    const { solution, share } = withinMemory(rightSide.length, () => this.corrected(rightSide));
    if (Number.isNaN(share)) throw overflow();
    if (share <= RESIDUAL_TOLERANCE) return solution;
    throw new HastsError(
      `The linear system is too ill-conditioned to solve: its relative residual stays at ${formatNumber(share, 2)}.`,
    );
  }

  private wholeFactors(): Factors {
    if (this.factors) return this.factors;
    const factors = (this.factors = factorise(this.matrix, this.tree, this.options.report));
    if (!this.options.isSemidefinite && factors.smallestPivot <= DOUBTFUL_PIVOT)
      this.checkRegular();
    return factors;
  }

  /** In place, on a scaled right side that goes by rank. */
  private substitute(x: Float64Array, room: Float64Array, isFirst: boolean): void {
    if (isFirst && !this.factors) {
      const own = x.slice();
      const { panels, smallestPivot } = factorise(this.matrix, this.tree, this.options.report, own);
      if (smallestPivot > DOUBTFUL_PIVOT) {
        substituteAllBack(panels, own, room);
        return x.set(own);
      }
    }
    const { panels } = this.wholeFactors();
    for (const panel of panels) substituteForward(panel, panel.lower!, x, room);
    substituteAllBack(panels, x, room);
  }

  /** A singular matrix cannot come near an arbitrary right side, however large the solution. */
  private checkRegular(): void {
    const { scales } = this.matrix;
    const { residual } = this.corrected(scales.map((scale, k) => (1.5 + Math.sin(k * k)) / scale));
    if (!residual.every((value, k) => Math.abs(value * scales[k]) < 1e-3)) throw singular();
  }

  /** Pivots are sought only nearby. If that costs accuracy, solving for the residual wins it back. */
  private corrected(
    rightSide: Float64Array,
  ): Record<'solution' | 'residual', Float64Array> & { share: number } {
    const [{ size, scales }, { rank }] = [this.matrix, this.tree];
    const [solution, byRank, room] = [0, 0, 3].map((more) => new Float64Array(size + more));
    const residual = rightSide.slice();
    for (let corrections = 0; ; corrections++) {
      for (let k = 0; k < rank.length; k++) byRank[rank[k]] = residual[k] * scales[k];
      this.substitute(byRank, room, corrections === 0);
      for (let k = 0; k < rank.length; k++) solution[k] += byRank[rank[k]] * scales[k];
      const share = this.findResidual(rightSide, solution, residual);
      if (!(share > RESIDUAL_TOLERANCE) || corrections === MOST_CORRECTIONS) {
        return { solution, residual, share };
      }
    }
  }

  /** Returns its size, as a share of the largest sum of terms in a scaled equation. */
  private findResidual(rightSide: Float64Array, x: Float64Array, residual: Float64Array): number {
    const { size, starts, columns, values, scales } = this.matrix;
    let largest = 0;
    let scale = Number.MIN_VALUE;
    for (let row = 0; row < size; row++) {
      let rest = rightSide[row];
      let terms = Math.abs(rest);
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const term = values[at] * x[columns[at]];
        rest -= term;
        terms += Math.abs(term);
      }
      residual[row] = rest;
      largest = Math.max(largest, Math.abs(rest) * scales[row]);
      scale = Math.max(scale, terms * scales[row]);
    }
    return largest / scale;
  }
}

function singular(): HastsError {
  return new HastsError(
    'The linear system is singular, so the problem has no single solution. Check that the diffusivity is above zero.',
  );
}

export function overflow(): HastsError {
  return new HastsError('The numbers in this problem are too large to compute with. Rescale it.');
}

/** One over the root of each row's peak, or of a semidefinite matrix's diagonal. */
function scalesOf(
  { size, starts, columns, values }: SparseMatrix,
  isSemidefinite: boolean,
): Float64Array {
  return new Float64Array(size).map((_, row) => {
    let peak = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (!isSemidefinite || columns[at] === row) peak = Math.max(peak, Math.abs(values[at]));
    }
    if (peak === 0 && !isSemidefinite) throw singular();
    if (!Number.isFinite(peak)) throw overflow();
    return 1 / Math.sqrt(peak || 1);
  });
}
