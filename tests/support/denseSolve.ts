import { expect } from 'vitest';
import { solveSparse, type LinearSystem } from '../../src/kernel/sparse/factorisation';

/** The plain version: dense elimination with partial pivoting. */
function solveDense({ matrix, rightSide }: LinearSystem) {
  const { size, starts, columns, values } = matrix;
  const rows = Array.from({ length: size }, (_, row) => {
    const dense = new Float64Array(size + 1);
    for (let at = starts[row]; at < starts[row + 1]; at++) dense[columns[at]] = values[at];
    dense[size] = rightSide[row];
    return dense;
  });
  for (let k = 0; k < size; k++) {
    for (let row = k + 1; row < size; row++) {
      if (Math.abs(rows[row][k]) > Math.abs(rows[k][k]))
        [rows[k], rows[row]] = [rows[row], rows[k]];
    }
    for (let row = 0; row < size; row++) {
      const factor = row === k ? 0 : rows[row][k] / rows[k][k];
      for (let column = k; column <= size; column++) rows[row][column] -= factor * rows[k][column];
    }
  }
  return rows.map((row, k) => row[size] / row[k]);
}

export function expectSameAsDense(system: LinearSystem) {
  const expected = solveDense(system);
  const errors = solveSparse(system).map((value, k) => Math.abs(value - expected[k]));
  expect(Math.max(...errors)).toBeLessThan(1e-8 * Math.max(...expected.map(Math.abs)));
}
