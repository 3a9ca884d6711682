/** A symmetric matrix by rows up to the diagonal: row r owns `starts[r] .. starts[r + 1]`, ascending. */
export interface LowerRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** The most multiplications to spend on a complete factorisation. */
const COMPLETE_WORK = 1e8;
/** Added to the factorised diagonal, as a share of it, so that a singular matrix has a factor too. */
const LEAST_SHIFT = 1e-10;
const MAX_ITERATIONS = 400;

/**
 * Solves with a positive semi-definite matrix, by conjugate gradients with a Cholesky factor as
 * preconditioner. A large matrix gets an incomplete factor, which is still exact for a tensor grid.
 */
export class SymmetricSolver {
  private readonly factor: LowerRows;

  constructor(private readonly matrix: LowerRows) {
    const pattern = withFill(matrix) ?? matrix;
    let factor: LowerRows | undefined;
    for (let shift = LEAST_SHIFT; !factor; shift *= 10) {
      if (shift > 1e4) throw new Error('The matrix is not positive semi-definite');
      factor = factorise(pattern, shift);
    }
    this.factor = factor;
  }

  /** Stops when the square of the error, in the matrix's own norm, is about `enough`. */
  solve(rightSide: Float64Array, enough: number): Float64Array {
    const residual = rightSide.slice();
    const solution = new Float64Array(residual.length);
    const direction = new Float64Array(residual.length);
    let previous = Infinity;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const guess = substitute(this.factor, residual);
      const size = dot(guess, residual);
      if (size <= enough) break;
      for (let k = 0; k < guess.length; k++) {
        direction[k] = guess[k] + (size / previous) * direction[k];
      }
      previous = size;
      const change = multiply(this.matrix, direction);
      const step = size / dot(direction, change);
      for (let k = 0; k < guess.length; k++) {
        solution[k] += step * direction[k];
        residual[k] -= step * change[k];
      }
    }
    return solution;
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** The matrix with zeros wherever a complete factor has entries, if that factor is affordable. */
function withFill(matrix: LowerRows): LowerRows | undefined {
  const starts = new Int32Array(matrix.starts.length);
  for (let row = 0, work = 0; row + 1 < starts.length; row++) {
    const length = row + 1 - matrix.columns[matrix.starts[row]];
    if ((work += (length * length) / 2) > COMPLETE_WORK) return undefined;
    starts[row + 1] = starts[row] + length;
  }
  const columns = new Int32Array(starts[starts.length - 1]);
  const values = new Float64Array(columns.length);
  for (let row = 0; row + 1 < starts.length; row++) {
    const columnZero = starts[row + 1] - 1 - row;
    for (let at = starts[row]; at < starts[row + 1]; at++) columns[at] = at - columnZero;
    for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
      values[columnZero + matrix.columns[at]] = matrix.values[at];
    }
  }
  return { starts, columns, values };
}

/** L with L Lᵀ equal to the shifted matrix on its own pattern; undefined when a pivot is lost. */
function factorise({ starts, columns, values }: LowerRows, shift: number): LowerRows | undefined {
  const factor = new Float64Array(values.length);
  const spread = new Float64Array(starts.length - 1);
  for (let row = 0; row < spread.length; row++) {
    const diagonal = starts[row + 1] - 1;
    const leftmost = columns[starts[row]];
    let pivot = values[diagonal] * (1 + shift);
    for (let at = starts[row]; at < diagonal; at++) {
      const column = columns[at];
      const last = starts[column + 1] - 1;
      let sum = values[at];
      for (let k = last - 1, first = starts[column]; k >= first && columns[k] >= leftmost; k--) {
        sum -= factor[k] * spread[columns[k]];
      }
      const value = sum / factor[last];
      spread[column] = factor[at] = value;
      pivot -= value * value;
    }
    if (!(pivot > 0.5 * shift * values[diagonal])) return undefined;
    factor[diagonal] = Math.sqrt(pivot);
    for (let at = starts[row]; at < diagonal; at++) spread[columns[at]] = 0;
  }
  return { starts, columns, values: factor };
}

function substitute({ starts, columns, values }: LowerRows, rightSide: Float64Array): Float64Array {
  const x = rightSide.slice();
  for (let row = 0; row < x.length; row++) {
    const diagonal = starts[row + 1] - 1;
    let sum = x[row];
    for (let at = starts[row]; at < diagonal; at++) sum -= values[at] * x[columns[at]];
    x[row] = sum / values[diagonal];
  }
  for (let row = x.length - 1; row >= 0; row--) {
    const diagonal = starts[row + 1] - 1;
    const value = (x[row] /= values[diagonal]);
    for (let at = starts[row]; at < diagonal; at++) x[columns[at]] -= values[at] * value;
  }
  return x;
}

function multiply({ starts, columns, values }: LowerRows, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let row = 0; row < x.length; row++) {
    const diagonal = starts[row + 1] - 1;
    const own = x[row];
    let sum = values[diagonal] * own;
    for (let at = starts[row]; at < diagonal; at++) {
      sum += values[at] * x[columns[at]];
      product[columns[at]] += values[at] * own;
    }
    product[row] = sum;
  }
  return product;
}
