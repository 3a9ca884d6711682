import type { SparseMatrix } from './matrix';

/**
 * Some terms of a matrix, in a symmetric pattern, by columns: that of `unknowns[k]` is
 * `starts[k] .. starts[k + 1]` of `rows` and `values`. Of a symmetric matrix it has only the
 * lower triangle.
 */
export interface Batch {
  readonly unknowns: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

/** Sums batches into compressed rows. */
export function mergeBatches(
  batches: readonly Batch[],
  size: number,
  isSymmetric: boolean,
): SparseMatrix {
  const sum = new ColumnSum(batches, size);
  const starts = new Int32Array(size + 1);
  for (let column = 0; column < size; column++) sum.countColumn(column, starts, isSymmetric);
  for (let row = 0; row < size; row++) starts[row + 1] += starts[row];
  const [columns, values] = [new Int32Array(starts[size]), new Float64Array(starts[size])];
  const matrix = { size, isSymmetric, starts, columns, values };
  // Going through the columns in order fills each row in order.
  const ends = starts.slice();
  for (let column = 0; column < size; column++) sum.writeColumn(column, matrix, ends);
  if (isSymmetric) mirror(matrix, ends);
  return matrix;
}

/** For each column, a chain of links: a batch, a place in its `unknowns`, and the next link or -1. */
function chainsOf(batches: readonly Batch[], size: number): Record<'firsts' | 'links', Int32Array> {
  const firsts = new Int32Array(size).fill(-1);
  const links = new Int32Array(3 * batches.reduce((sum, { unknowns }) => sum + unknowns.length, 0));
  for (let batch = batches.length - 1, at = 0; batch >= 0; batch--) {
    const { unknowns } = batches[batch];
    for (let slot = 0; slot < unknowns.length; slot++, at += 3) {
      links[at] = batch;
      links[at + 1] = slot;
      links[at + 2] = firsts[unknowns[slot]];
      firsts[unknowns[slot]] = at;
    }
  }
  return { firsts, links };
}

/** Goes through the batches' terms by columns. */
class ColumnSum {
  private readonly firsts: Int32Array;
  private readonly links: Int32Array;
  /** For each row, the latest column that was counted in it, and the latest that was written. */
  private readonly counted: Int32Array;
  private readonly written: Int32Array;

  constructor(
    private readonly batches: readonly Batch[],
    size: number,
  ) {
    ({ firsts: this.firsts, links: this.links } = chainsOf(batches, size));
    [this.counted, this.written] = [0, 1].map(() => new Int32Array(size).fill(-1));
  }

  /** Adds to each row's length, which is at `lengths[row + 1]`. */
  countColumn(column: number, lengths: Int32Array, isSymmetric: boolean): void {
    const { links, counted } = this;
    for (let k = this.firsts[column]; k >= 0; k = links[k + 2]) {
      const { starts, rows } = this.batches[links[k]];
      for (let at = starts[links[k + 1]], stop = starts[links[k + 1] + 1]; at < stop; at++) {
        const row = rows[at];
        if (counted[row] === column) continue;
        counted[row] = column;
        lengths[row + 1]++;
        if (isSymmetric && row !== column) lengths[column + 1]++;
      }
    }
  }

  /** Appends to the rows, which stop at `ends`. */
  writeColumn(column: number, { columns, values }: SparseMatrix, ends: Int32Array): void {
    const { links, written } = this;
    for (let k = this.firsts[column]; k >= 0; k = links[k + 2]) {
      const { starts, rows, values: terms } = this.batches[links[k]];
      for (let at = starts[links[k + 1]], stop = starts[links[k + 1] + 1]; at < stop; at++) {
        const row = rows[at];
        if (written[row] !== column) columns[ends[row]++] = written[row] = column;
        values[ends[row] - 1] += terms[at];
      }
    }
  }
}

/** Fills the upper triangle from the lower one, whose rows stop at `ends`. */
function mirror({ size, starts, columns, values }: SparseMatrix, ends: Int32Array): void {
  for (let row = 0; row < size; row++) {
    for (let at = starts[row]; at < ends[row] && columns[at] < row; at++) {
      const to = ends[columns[at]]++;
      columns[to] = row;
      values[to] = values[at];
    }
  }
}
