// Dense matrix products. Every matrix is packed row by row.
import { vectorKernels } from './simd';

/** With fewer multiplications, copying to the vector kernel and back costs more than it saves. */
const FEWEST_FOR_VECTORS = 1000;
const VECTOR_ROOM = 2 ** 17;

// prettier-ignore
interface ProductKernel {
  multiply(rows: number, inner: number, columns: number, a: number, b: number, down: number, across: number, out: number, stride: number, strip: number): void;
}

/** Made on first use; null where there are no vectors. */
let vectors: ReturnType<typeof vectorKernels<ProductKernel>> | null;

/** `out` (rows x columns) = `a` (rows x inner) times `b` (inner x columns), each from its offset. */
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
  multiply(rows, inner, columns, a, aAt, b, bAt, columns, 1, out, outAt, columns);
}

/**
 * Writes `left` times the transpose of `right` to a block of `out`. Both factors have rows of
 * `depth` numbers; the block starts at `at`, and its rows are `stride` apart.
 */
export function writeProduct(
  left: Float64Array,
  right: Float64Array,
  rows: number,
  columns: number,
  depth: number,
  out: Float64Array,
  at = 0,
  stride = columns,
): void {
  multiply(rows, depth, columns, left, 0, right, 0, 1, depth, out, at, stride);
}

/** Entry (k, column) of `b` is at `bAt + k * down + column * across`, so it may be stored transposed. */
// prettier-ignore
function multiply(
  rows: number, inner: number, columns: number,
  a: Float64Array, aAt: number,
  b: Float64Array, bAt: number, down: number, across: number,
  out: Float64Array, outAt: number, stride: number,
): void {
  const ownB = rows * inner, ownOut = ownB + inner * columns, strip = ownOut + (rows - 1) * stride + columns;
  // The kernel works on whole tiles of 4 x 4, which the margin has room for.
  const isWorthwhile = rows > 3 && rows * inner * columns >= FEWEST_FOR_VECTORS && strip + 8 * inner + 4 <= VECTOR_ROOM;
  if (isWorthwhile && vectors === undefined) vectors = vectorKernels<ProductKernel>(VECTOR_ROOM) ?? null;
  if (!isWorthwhile || !vectors) return multiplyPlainly(rows, inner, columns, a, aAt, b, bAt, down, across, out, outAt, stride);
  const { memory, kernels } = vectors;
  memory.set(part(a, aAt, ownB));
  memory.set(part(b, bAt, ownOut - ownB), ownB);
  if (stride !== columns) memory.set(part(out, outAt, strip - ownOut), ownOut);
  kernels.multiply(rows, inner, columns, 0, ownB, down, across, ownOut, stride, strip);
  out.set(memory.subarray(ownOut, strip), outAt);
}

function part(array: Float64Array, at: number, length: number): Float64Array {
  return array.length === length ? array : array.subarray(at, at + length);
}

/**
 * It rounds as the vector kernel does. Reading typed arrays costs more than the arithmetic, so the
 * sums are taken in tiles of 2 x 4, which read 6 numbers for 8 products. `| 0` spares each index a
 * test for overflow.
 */
// prettier-ignore
function multiplyPlainly(
  rows: number, inner: number, columns: number,
  a: Float64Array, aAt: number,
  b: Float64Array, bAt: number, down: number, across: number,
  out: Float64Array, outAt: number, stride: number,
): void {
  for (let row = 0; row < rows; row += 2) {
    // An odd last row is paired with itself.
    const pair = row + 1 < rows ? 1 : 0;
    const start = aAt + row * inner, end = start + inner, toLower = pair * inner;
    let column = 0;
    let top = outAt + row * stride, bottom = top + pair * stride;
    for (; column + 4 <= columns; column += 4, top += 4, bottom += 4) {
      let u0 = 0, u1 = 0, u2 = 0, u3 = 0, v0 = 0, v1 = 0, v2 = 0, v3 = 0;
      for (let k = start, at = bAt + column * across; k < end; k++, at = (at + down) | 0) {
        const u = a[k], v = a[(k + toLower) | 0];
        const at1 = (at + across) | 0, at2 = (at1 + across) | 0;
        const b0 = b[at], b1 = b[at1], b2 = b[at2], b3 = b[(at2 + across) | 0];
        u0 += u * b0; u1 += u * b1; u2 += u * b2; u3 += u * b3;
        v0 += v * b0; v1 += v * b1; v2 += v * b2; v3 += v * b3;
      }
      out[top] = u0; out[top + 1] = u1; out[top + 2] = u2; out[top + 3] = u3;
      out[bottom] = v0; out[bottom + 1] = v1; out[bottom + 2] = v2; out[bottom + 3] = v3;
    }
    for (; column < columns; column++, top++, bottom++) {
      let u = 0, v = 0;
      for (let k = start, at = bAt + column * across; k < end; k++, at = (at + down) | 0) {
        u += a[k] * b[at];
        v += a[(k + toLower) | 0] * b[at];
      }
      out[top] = u;
      out[bottom] = v;
    }
  }
}
