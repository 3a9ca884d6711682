import { addProduct } from '../../kernel/common/matrixProduct';
import { withRoom } from '../withRoom';

/** Pivots taken between two updates of the rest of the front. */
const PANEL = 32;

/** In a matrix whose rows and columns peak near 1, a smaller pivot is rounding error. */
const SMALLEST_PIVOT = 1e-13;

/**
 * A dense part of a linear system: `size` rows of `size + 1` numbers, the last its right side.
 * The first rows and columns are complete, and can be eliminated. A symmetric front holds only its
 * upper triangle.
 */
export class Front {
  size = 0;
  entries: Float64Array = new Float64Array(0);
  private multipliers: Float64Array = new Float64Array(0);
  private pivotColumns: Float64Array = new Float64Array(0);

  constructor(private readonly isSymmetric: boolean) {}

  clear(size: number): void {
    this.size = size;
    this.entries = withRoom(this.entries, size * (size + 1)).fill(0, 0, size * (size + 1));
    this.multipliers = withRoom(this.multipliers, size * PANEL);
    this.pivotColumns = withRoom(this.pivotColumns, (size + 1) * PANEL);
  }

  /** A view of a row, from one column to its right side. */
  rowFrom(row: number, column: number): Float64Array {
    return this.entries.subarray(row * (this.size + 1) + column, (row + 1) * (this.size + 1));
  }

  /**
   * Makes the first `pivots` rows upper triangular, exchanging only those, and leaves the Schur
   * complement in the rest. False when no usable pivot is left.
   */
  eliminate(pivots: number): boolean {
    for (let first = 0; first < pivots; first += PANEL) {
      const end = Math.min(first + PANEL, pivots);
      // A definite matrix needs no exchanges, so no row below the panel is a candidate.
      const candidates = this.isSymmetric ? end : pivots;
      if (!this.factorPanel(first, end, candidates)) return false;
      this.updateRest(first, end, candidates);
    }
    return true;
  }

  /** Gaussian elimination within the panel's columns, on the rows that may still be pivots. */
  private factorPanel(first: number, end: number, candidates: number): boolean {
    const { entries } = this;
    const width = this.size + 1;
    for (let k = first; k < end; k++) {
      let largest = k;
      for (let row = k + 1; row < candidates; row++) {
        if (this.isSymmetric) entries[row * width + k] = entries[k * width + row];
        else if (Math.abs(entries[row * width + k]) > Math.abs(entries[largest * width + k]))
          largest = row;
      }
      const pivot = entries[largest * width + k];
      if (!(Math.abs(pivot) > SMALLEST_PIVOT)) return false;
      for (let column = first; largest !== k && column < width; column++) {
        const kept = entries[k * width + column];
        entries[k * width + column] = entries[largest * width + column];
        entries[largest * width + column] = kept;
      }
      for (let row = k + 1; row < candidates; row++) {
        const factor = (entries[row * width + k] /= pivot);
        if (factor === 0) continue;
        for (let column = k + 1; column < end; column++) {
          entries[row * width + column] -= factor * entries[k * width + column];
        }
      }
    }
    return true;
  }

  /** Completes the panel's rows and multipliers, and subtracts their product from all after it. */
  private updateRest(first: number, end: number, candidates: number): void {
    const { size, entries, multipliers, pivotColumns } = this;
    const width = size + 1;
    const depth = end - first;
    const corner = first * width + first;
    for (let column = end, at = 0; column < width; column++, at += depth) {
      for (let k = 0; k < depth; k++) {
        let value = entries[(first + k) * width + column];
        for (let j = 0; j < k; j++) value -= entries[corner + k * width + j] * pivotColumns[at + j];
        pivotColumns[at + k] = entries[(first + k) * width + column] = value;
      }
    }
    // Stored with the opposite sign, so that the product can be added.
    for (let row = end, at = 0; row < size; row++, at += depth) {
      for (let k = 0; k < depth; k++) {
        let value = -entries[row * width + first + k];
        if (this.isSymmetric) {
          value = -pivotColumns[at + k] / entries[corner + k * width + k];
        } else if (row >= candidates) {
          for (let j = 0; j < k; j++)
            value -= multipliers[at + j] * entries[corner + j * width + k];
          value /= entries[corner + k * width + k];
        }
        multipliers[at + k] = value;
      }
    }
    const rest = end * width + end;
    addProduct(
      multipliers,
      pivotColumns,
      size - end,
      width - end,
      depth,
      entries,
      rest,
      width,
      this.isSymmetric,
    );
  }
}
