import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { Progress } from '../progress';
import { dissect } from './dissection';
import type { SparseMatrix } from './matrix';
import { Multifrontal } from './multifrontal';

export interface LinearSystem {
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
  /** A box for each unknown. Those of two coupled unknowns share some area. */
  readonly supports: Float64Array;
}

/** The largest residual accepted, as a share of the largest sum of terms in one equation. */
const RESIDUAL_TOLERANCE = 1e-11;
const MOST_SOLVES = 3;

/** Solves directly and checks the residual. The system is rescaled in place. */
export function solveSparse(system: LinearSystem, report?: Progress): Float64Array {
  const scales = equilibrate(system);
  const solver = new Multifrontal(system.matrix, dissect(system.supports));
  const solution = new Float64Array(system.matrix.size);
  let residual = { vector: system.rightSide, share: 1 };
  // Pivots are sought only within a front. In the rare case that this costs accuracy, solving
  // again for the residual wins it back.
  for (let solves = 0; solves < MOST_SOLVES; solves++) {
    const correction = solver.solve(residual.vector, report);
    if (!correction) throw singular();
    correction.forEach((value, unknown) => (solution[unknown] += value));
    residual = residualOf(system, solution);
    if (Number.isNaN(residual.share)) throw overflow();
    if (residual.share <= RESIDUAL_TOLERANCE) {
      return solution.map((value, unknown) => value * scales[unknown]);
    }
  }
  throw new HastsError(
    `The linear system is too ill-conditioned to solve: its relative residual stays at ${formatNumber(residual.share, 2)}.`,
  );
}

function singular(): HastsError {
  return new HastsError(
    'The linear system is singular, so the problem has no single solution. Check that the diffusivity is above zero.',
  );
}

export function overflow(): HastsError {
  return new HastsError('The numbers in this problem are too large to compute with. Rescale it.');
}

/** Divides each row, and its column, by the root of the row's peak. Returns the factors. */
function equilibrate({ matrix, rightSide }: LinearSystem): Float64Array {
  const { starts, columns, values } = matrix;
  const scales = rightSide.map((_, row) => {
    let peak = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++)
      peak = Math.max(peak, Math.abs(values[at]));
    if (peak === 0) throw singular();
    if (!Number.isFinite(peak)) throw overflow();
    return 1 / Math.sqrt(peak);
  });
  scales.forEach((scale, row) => {
    rightSide[row] *= scale;
    for (let at = starts[row]; at < starts[row + 1]; at++)
      values[at] *= scale * scales[columns[at]];
  });
  return scales;
}

function residualOf(
  { matrix, rightSide }: LinearSystem,
  solution: Float64Array,
): { vector: Float64Array; share: number } {
  const { size, starts, columns, values } = matrix;
  const vector = rightSide.slice();
  let largest = 0;
  let scale = Number.MIN_VALUE;
  for (let row = 0; row < size; row++) {
    let terms = Math.abs(rightSide[row]);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const term = values[at] * solution[columns[at]];
      vector[row] -= term;
      terms += Math.abs(term);
    }
    largest = Math.max(largest, Math.abs(vector[row]));
    scale = Math.max(scale, terms);
  }
  return { vector, share: largest / scale };
}
