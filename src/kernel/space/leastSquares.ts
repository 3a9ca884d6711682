/** Row r holds `values[starts[r] .. starts[r + 1]]` in the like range of `columns`. */
export interface SparseRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

const MAX_ITERATIONS = 600;

export function multiply({ starts, columns, values }: SparseRows, x: Float64Array): Float64Array {
  const product = new Float64Array(starts.length - 1);
  for (let row = 0; row < product.length; row++) {
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) sum += values[at] * x[columns[at]];
    product[row] = sum;
  }
  return product;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/**
 * Moves the free entries of `x` to minimise |matrix x - wanted|, by conjugate gradients on the
 * normal equations. Unlike a factorisation, that copes with the dependent functions of unsuitable meshes.
 */
export function minimise(
  matrix: SparseRows,
  wanted: Float64Array,
  x: Float64Array,
  free: Uint8Array,
): void {
  const { starts, columns, values } = matrix;
  const scale = new Float64Array(x.length);
  values.forEach((value, at) => (scale[columns[at]] += value * value));
  scale.forEach((square, k) => (scale[k] = free[k] && square > 0 ? 1 / square : 0));

  const residual = multiply(matrix, x).map((value, row) => wanted[row] - value);
  const floor = 1e-31 * dot(wanted, wanted);
  const direction = new Float64Array(x.length);
  const gradient = new Float64Array(x.length);
  let previous = Infinity;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    gradient.fill(0);
    for (let row = 0; row < residual.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++)
        gradient[columns[at]] += values[at] * residual[row];
    }
    let size = 0;
    for (let k = 0; k < x.length; k++) size += gradient[k] * gradient[k] * scale[k];
    // Either the fit is exact, or what is left of it is all but orthogonal to the space.
    if (size <= floor || size <= 1e-10 * dot(residual, residual)) return;
    for (let k = 0; k < x.length; k++)
      direction[k] = gradient[k] * scale[k] + (size / previous) * direction[k];
    previous = size;
    const change = multiply(matrix, direction);
    const step = size / dot(change, change);
    for (let k = 0; k < x.length; k++) x[k] += step * direction[k];
    for (let row = 0; row < residual.length; row++) residual[row] -= step * change[row];
  }
}
