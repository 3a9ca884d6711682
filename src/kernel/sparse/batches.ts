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
  const { firsts, links } = chainsOf(batches, size);
  for (let column = 0; column < size; column++) sum.addColumn(links, firsts[column]);
  return toRows(sum, size, isSymmetric);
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

/** The sum by columns, laid out like a batch of all unknowns. The rows are in no order. */
class ColumnSum {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
  /** For each row, the place of its latest entry. */
  private readonly latest: Int32Array;
  private columnCount = 0;

  constructor(
    private readonly batches: readonly Batch[],
    size: number,
  ) {
    const most = batches.reduce((sum, { rows }) => sum + rows.length, 0);
    this.starts = new Int32Array(size + 1);
    this.rows = new Int32Array(most);
    this.values = new Float64Array(most);
    this.latest = new Int32Array(size).fill(-1);
  }

  addColumn(links: Int32Array, first: number): void {
    const { rows, values, latest } = this;
    const start = this.starts[this.columnCount];
    let end = start;
    for (let k = first; k >= 0; k = links[k + 2]) {
      const { starts, rows: partRows, values: terms } = this.batches[links[k]];
      for (let at = starts[links[k + 1]], stop = starts[links[k + 1] + 1]; at < stop; at++) {
        const row = partRows[at];
        if (latest[row] < start) rows[(latest[row] = end++)] = row;
        values[latest[row]] += terms[at];
      }
    }
    this.starts[++this.columnCount] = end;
  }
}

/** Going through the columns in order fills each row in order. */
function toRows(sum: ColumnSum, size: number, isSymmetric: boolean): SparseMatrix {
  const starts = rowStarts(sum, size, isSymmetric);
  const columns = new Int32Array(starts[size]);
  const values = new Float64Array(starts[size]);
  const ends = starts.slice();
  for (let column = 0; column < size; column++) {
    for (let at = sum.starts[column]; at < sum.starts[column + 1]; at++) {
      const to = ends[sum.rows[at]]++;
      columns[to] = column;
      values[to] = sum.values[at];
    }
  }
  const matrix = { size, isSymmetric, starts, columns, values };
  if (isSymmetric) mirror(matrix, ends);
  return matrix;
}

function rowStarts(sum: ColumnSum, size: number, isSymmetric: boolean): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let column = 0; column < size; column++) {
    for (let at = sum.starts[column]; at < sum.starts[column + 1]; at++) {
      starts[sum.rows[at] + 1]++;
      if (isSymmetric && sum.rows[at] !== column) starts[column + 1]++;
    }
  }
  for (let row = 0; row < size; row++) starts[row + 1] += starts[row];
  return starts;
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
