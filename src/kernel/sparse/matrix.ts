/** A square matrix in compressed rows. Its pattern is symmetric; its values need not be. */
export interface SparseMatrix {
  readonly size: number;
  /** Halves the work and the factors. Both triangles are stored. */
  readonly isSymmetric: boolean;
  /** Row r is `starts[r] .. starts[r + 1]` of `columns`, which ascend, and of `values`. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /** For each axis, where each unknown's support starts. They only guide the order of elimination. */
  readonly coordinates?: readonly Float64Array[];
}

/** The value of an entry that is known to be in the pattern. */
export function entryAt(
  { starts, columns, values }: SparseMatrix,
  row: number,
  column: number,
): number {
  let from = starts[row];
  let to = starts[row + 1];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (columns[middle] < column) from = middle + 1;
    else to = middle;
  }
  return values[from];
}
