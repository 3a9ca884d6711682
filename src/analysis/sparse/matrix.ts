import { intList } from '../../kernel/common/growable';

/** Lists of numbers, end to end: list k is `members[starts[k] .. starts[k + 1]]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** A square matrix in compressed rows. Its pattern is symmetric; its values need not be. */
export class SparseMatrix {
  /** Row r is `starts[r] .. starts[r + 1]` of `columns`, which ascend, and of `values`. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;

  /** Zeros, with an entry for each two unknowns that share a group. Negative members are skipped. */
  constructor(
    readonly size: number,
    groups: Lists,
  ) {
    const groupsOf = transposed(groups, size);
    const columns = intList();
    const lastRowOf = new Int32Array(size).fill(-1);
    this.starts = new Int32Array(size + 1);
    for (let row = 0; row < size; row++) {
      for (let k = groupsOf.starts[row]; k < groupsOf.starts[row + 1]; k++) {
        const group = groupsOf.members[k];
        for (let at = groups.starts[group]; at < groups.starts[group + 1]; at++) {
          const column = groups.members[at];
          if (column < 0 || lastRowOf[column] === row) continue;
          lastRowOf[column] = row;
          columns.push(column);
        }
      }
      this.starts[row + 1] = columns.length;
    }
    // The pattern is its own transpose, and transposing sorts every row.
    this.columns = transposed({ starts: this.starts, members: columns.data }, size).members;
    this.values = new Float64Array(columns.length);
  }

  /** Adds a packed square block at `unknowns`, which ascend apart from negative ones to skip. */
  addBlock(unknowns: Int32Array, count: number, block: Float64Array): void {
    const { starts, columns, values } = this;
    for (let i = 0; i < count; i++) {
      const row = unknowns[i];
      if (row < 0) continue;
      let at = starts[row];
      for (let j = 0; j < count; j++) {
        const column = unknowns[j];
        if (column < 0) continue;
        // Columns come in runs, so the next entry is usually the one.
        if (columns[at] !== column) at = this.find(column, at, starts[row + 1]);
        values[at++] += block[i * count + j];
      }
    }
  }

  /** The position of a column that is known to lie between two positions of one row. */
  find(column: number, from: number, to: number): number {
    const { columns } = this;
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (columns[middle] < column) from = middle + 1;
      else to = middle;
    }
    return from;
  }
}

/** For each number below `size`, the lists that hold it, ascending. */
function transposed(lists: Lists, size: number): Lists {
  const listCount = lists.starts.length - 1;
  const starts = new Int32Array(size + 1);
  for (let at = 0; at < lists.starts[listCount]; at++) {
    if (lists.members[at] >= 0) starts[lists.members[at] + 1]++;
  }
  for (let k = 0; k < size; k++) starts[k + 1] += starts[k];
  const next = starts.slice();
  const members = new Int32Array(starts[size]);
  for (let list = 0; list < listCount; list++) {
    for (let at = lists.starts[list]; at < lists.starts[list + 1]; at++) {
      if (lists.members[at] >= 0) members[next[lists.members[at]]++] = list;
    }
  }
  return { starts, members };
}
