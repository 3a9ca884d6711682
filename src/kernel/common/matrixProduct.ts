/**
 * `out` (rows x columns) = `a` (rows x inner) times `b` (inner x columns). Each matrix is packed row
 * by row and starts at its offset. Reading typed arrays costs more than the arithmetic, so the sums
 * are taken in tiles of 2 x 4, which read 6 numbers for 8 products.
 */
export function multiplyMatrices(
  rows: number,
  inner: number,
  columns: number,
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  out: Float64Array,
  outAt: number,
): void {
  for (let row = 0; row < rows; row += 2) {
    // An odd last row is paired with itself.
    const pair = row + 1 < rows ? 1 : 0;
    const upper = aAt + row * inner;
    const lower = upper + pair * inner;
    let top = outAt + row * columns;
    let bottom = top + pair * columns;
    let column = 0;
    for (; column + 4 <= columns; column += 4) {
      // prettier-ignore
      let u0 = 0, u1 = 0, u2 = 0, u3 = 0, v0 = 0, v1 = 0, v2 = 0, v3 = 0;
      for (let k = 0, at = bAt + column; k < inner; k++, at += columns) {
        const u = a[upper + k];
        const v = a[lower + k];
        // prettier-ignore
        const b0 = b[at], b1 = b[at + 1], b2 = b[at + 2], b3 = b[at + 3];
        u0 += u * b0;
        u1 += u * b1;
        u2 += u * b2;
        u3 += u * b3;
        v0 += v * b0;
        v1 += v * b1;
        v2 += v * b2;
        v3 += v * b3;
      }
      out[top++] = u0;
      out[top++] = u1;
      out[top++] = u2;
      out[top++] = u3;
      out[bottom++] = v0;
      out[bottom++] = v1;
      out[bottom++] = v2;
      out[bottom++] = v3;
    }
    for (; column < columns; column++) {
      let u = 0;
      let v = 0;
      for (let k = 0, at = bAt + column; k < inner; k++, at += columns) {
        u += a[upper + k] * b[at];
        v += a[lower + k] * b[at];
      }
      out[top++] = u;
      out[bottom++] = v;
    }
  }
}
