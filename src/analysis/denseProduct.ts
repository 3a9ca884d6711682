/**
 * Adds `left` times the transpose of `right` to a block of `out`. Both factors are packed rows of
 * `depth` numbers; the block starts at `at`, and its rows are `stride` apart. With `upperOnly`,
 * entries below its diagonal may be skipped.
 *
 * Basis values, element matrices and the solver all spend their time here. Tiles of 4 x 2 keep
 * eight sums in registers, so that six loads feed eight products.
 */
export function addProduct(
  left: Float64Array,
  right: Float64Array,
  rows: number,
  columns: number,
  depth: number,
  out: Float64Array,
  at = 0,
  stride = columns,
  upperOnly = false,
): void {
  const tiledRows = rows & ~3;
  const tiledColumns = columns & ~1;
  for (let row = 0; row < tiledRows; row += 4) {
    for (let column = upperOnly ? row : 0; column < tiledColumns; column += 2) {
      // prettier-ignore
      let s00 = 0, s01 = 0, s10 = 0, s11 = 0, s20 = 0, s21 = 0, s30 = 0, s31 = 0;
      const end = (row + 1) * depth;
      for (let a = row * depth, b = column * depth; a < end; a++, b++) {
        const b0 = right[b];
        const b1 = right[b + depth];
        const a0 = left[a];
        const a1 = left[a + depth];
        const a2 = left[a + 2 * depth];
        const a3 = left[a + 3 * depth];
        s00 += a0 * b0;
        s01 += a0 * b1;
        s10 += a1 * b0;
        s11 += a1 * b1;
        s20 += a2 * b0;
        s21 += a2 * b1;
        s30 += a3 * b0;
        s31 += a3 * b1;
      }
      const corner = at + row * stride + column;
      out[corner] += s00;
      out[corner + 1] += s01;
      out[corner + stride] += s10;
      out[corner + stride + 1] += s11;
      out[corner + 2 * stride] += s20;
      out[corner + 2 * stride + 1] += s21;
      out[corner + 3 * stride] += s30;
      out[corner + 3 * stride + 1] += s31;
    }
  }
  for (let row = tiledColumns < columns ? 0 : tiledRows; row < rows; row++) {
    const first = row < tiledRows ? tiledColumns : upperOnly ? row : 0;
    for (let column = first; column < columns; column++) {
      let sum = 0;
      for (let k = 0; k < depth; k++) sum += left[row * depth + k] * right[column * depth + k];
      out[at + row * stride + column] += sum;
    }
  }
}

/** `left` times the transpose of `right`, packed at the start of `out`. */
export function writeProduct(
  left: Float64Array,
  right: Float64Array,
  rows: number,
  columns: number,
  depth: number,
  out: Float64Array,
): void {
  out.fill(0, 0, rows * columns);
  addProduct(left, right, rows, columns, depth, out);
}

/** The same, in half the time, for a square product that is known to be symmetric. */
export function writeSymmetricProduct(
  left: Float64Array,
  right: Float64Array,
  size: number,
  depth: number,
  out: Float64Array,
): void {
  out.fill(0, 0, size * size);
  addProduct(left, right, size, size, depth, out, 0, size, true);
  for (let row = 1; row < size; row++) {
    for (let column = 0; column < row; column++)
      out[row * size + column] = out[column * size + row];
  }
}

/** The array if it is long enough, or else a longer one. The contents are not kept. */
export function withRoom(array: Float64Array, length: number): Float64Array {
  return array.length >= length ? array : new Float64Array(Math.ceil(1.25 * length));
}
