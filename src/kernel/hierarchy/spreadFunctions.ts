import type { Pair } from '../common/axis';

/**
 * Lists the `size` functions of every element at once, where all of both are known: each function
 * goes to the elements under it, row by row. Both come in the order of their lower-left corners.
 */
export function spreadFunctions(
  supports: Int32Array,
  elements: Int32Array,
  ranks: Pair<Int32Array>,
  size: number,
  out: Int32Array,
): void {
  const count = elements.length / 4;
  const lefts = new Int32Array(count);
  // A row has the elements that start on one line. `firstRows` is by the rank of that line.
  const starts: number[] = [];
  const firstRows: number[] = [];
  for (let element = 0; element < count; element++) {
    lefts[element] = ranks[0][elements[4 * element]];
    const j = elements[4 * element + 2];
    if (element > 0 && j === elements[4 * element - 2]) continue;
    while (firstRows.length <= ranks[1][j]) firstRows.push(starts.length);
    starts.push(element);
  }
  while (firstRows.length < ranks[1].length) firstRows.push(starts.length);
  spread(supports, lefts, Int32Array.of(...starts, count), Int32Array.from(firstRows), size, out);
}

function spread(
  supports: Int32Array,
  lefts: Int32Array,
  starts: Int32Array,
  firstRows: Int32Array,
  size: number,
  out: Int32Array,
): void {
  const filled = new Uint8Array(lefts.length);
  // Where the last function began in each row: the next begins nearby.
  const cursors = starts.slice();
  for (let at = 0; at < supports.length; at += 4) {
    // prettier-ignore
    const left = supports[at], right = supports[at + 1], lastRow = firstRows[supports[at + 3]];
    for (let row = firstRows[supports[at + 2]]; row < lastRow; row++) {
      const end = starts[row + 1];
      let element = cursors[row];
      while (element > starts[row] && lefts[element - 1] >= left) element--;
      while (element < end && lefts[element] < left) element++;
      for (cursors[row] = element; element < end && lefts[element] < right; element++)
        out[element * size + filled[element]++] = at >> 2;
    }
  }
  for (let element = 0; element < filled.length; element++)
    if (filled[element] !== size) throw new Error(`An element has ${filled[element]} functions`);
}
