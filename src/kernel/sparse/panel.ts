/**
 * A few pivots' share of the factors L D U, where L and U have ones on their diagonals.
 *
 *      +-------+-----------+      `block` holds L, D and U of the pivots themselves, by rows.
 *      | block |  D upper  |      `upper` and `lower` are packed in strips, as the kernels leave
 *      +-------+-----------+      them, and are D times the factors. In a symmetric matrix they
 *      | lower |           |      are one array.
 */
export interface Panel {
  /** The ranks of the pivots, and then of the rest of their front. */
  readonly members: Int32Array;
  readonly depth: number;
  /** The row that each pivot's was exchanged with, if any was. */
  readonly exchanges: Uint8Array | undefined;
  readonly block: Float64Array;
  readonly upper: Float64Array;
  /** Absent if it was used at once, and not kept. */
  readonly lower: Float64Array | undefined;
}

/** The second half of a solve, in place. `x` goes by rank, and `rest` is room for any front. */
export function substituteAllBack(
  panels: readonly Panel[],
  x: Float64Array,
  rest: Float64Array,
): void {
  for (let k = panels.length - 1; k >= 0; k--) substituteBack(panels[k], x, rest);
}

/** The first half, for the panels in turn. */
export function substituteForward(
  panel: Panel,
  lower: Float64Array,
  x: Float64Array,
  sums: Float64Array,
): void {
  const { members, depth, exchanges, block } = panel;
  const first = members[0];
  exchanges?.forEach((row, k) => ([x[first + k], x[first + row]] = [x[first + row], x[first + k]]));
  for (let k = 0; k < depth; k++) {
    let value = x[first + k];
    for (let j = 0; j < k; j++) value -= block[k * depth + j] * x[first + j];
    x[first + k] = value;
  }
  for (let k = 0; k < depth; k++) x[first + k] /= block[k * depth + k];
  // prettier-ignore
  for (let row = depth, at = 0; row < members.length; row += 4) {
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (let k = first; k < first + depth; k++, at += 4) {
      const y = x[k];
      s0 += lower[at] * y; s1 += lower[at + 1] * y; s2 += lower[at + 2] * y; s3 += lower[at + 3] * y;
    }
    sums[row] = s0; sums[row + 1] = s1; sums[row + 2] = s2; sums[row + 3] = s3;
  }
  for (let row = depth; row < members.length; row++) x[members[row]] -= sums[row];
}

function substituteBack(panel: Panel, x: Float64Array, rest: Float64Array): void {
  const { members, depth, block, upper } = panel;
  const first = members[0];
  // The pivots' own places take the sums. The last strip is padded with zeros.
  for (let k = 0; k < members.length + 3; k++) {
    rest[k] = k < depth || k >= members.length ? 0 : x[members[k]];
  }
  // prettier-ignore
  for (let column = depth, at = 0; column < members.length; column += 4) {
    const x0 = rest[column], x1 = rest[column + 1], x2 = rest[column + 2], x3 = rest[column + 3];
    for (let k = 0; k < depth; k++, at += 4) {
      rest[k] += upper[at] * x0 + upper[at + 1] * x1 + upper[at + 2] * x2 + upper[at + 3] * x3;
    }
  }
  for (let k = depth - 1; k >= 0; k--) {
    let value = x[first + k] - rest[k] / block[k * depth + k];
    for (let j = k + 1; j < depth; j++) value -= block[k * depth + j] * x[first + j];
    x[first + k] = value;
  }
}
