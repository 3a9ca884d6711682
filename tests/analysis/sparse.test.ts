import { expect, test } from 'vitest';
import { startingDocument } from '../../src/analysis/adaptiveRun';
import { addProduct } from '../../src/kernel/common/matrixProduct';
import { planarExtraction } from '../../src/analysis/domain/plane';
import { problemOn } from '../../src/analysis/problems/problemOn';
import { dissect } from '../../src/analysis/sparse/dissection';
import { MatrixBuilder } from '../../src/analysis/sparse/matrixBuilder';
import { Multifrontal } from '../../src/analysis/sparse/multifrontal';
import { solveSparse, type LinearSystem } from '../../src/analysis/sparse/solve';
import { assemble } from '../../src/analysis/system/assemble';
import { Model } from '../../src/kernel/document/model';
import { refineModel } from '../../src/kernel/document/refine';
import type { Region } from '../../src/kernel/hierarchy/marking';
import { forRandom, Random } from '../support/random';
import { grid, solveOnce } from './fixtures';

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

/** Unknowns on a lattice, with a dense block for each window of `reach` x `reach` of them. */
function latticeSystem(side: number, reach: number, entry: (i: number, j: number) => number) {
  const [count, windows] = [reach * reach, side - reach + 1];
  const members = Int32Array.from({ length: windows * windows * count }, (_, k) => {
    const [window, local] = [Math.floor(k / count), k % count];
    const row = Math.floor(window / windows) + Math.floor(local / reach);
    return row * side + (window % windows) + (local % reach);
  });
  const builder = new MatrixBuilder(side * side, false);
  for (let at = 0; at < members.length; at += count) {
    const block = new Float64Array(count * count).map((_, k) =>
      entry(Math.floor(k / count), k % count),
    );
    builder.add(members.subarray(at), count, block);
  }
  const supports = Array.from({ length: side * side }, (_, k) => {
    const [i, j] = [k % side, Math.floor(k / side)];
    return [i, i + reach, j, j + reach];
  });
  const rightSide = new Float64Array(side * side).map((_, k) => Math.sin(k));
  return { matrix: builder.finish(), rightSide, supports: Float64Array.from(supports.flat()) };
}

function expectSameAsDense(system: LinearSystem) {
  const expected = solveDense(system);
  const errors = solveSparse(system).map((value, k) => Math.abs(value - expected[k]));
  expect(Math.max(...errors)).toBeLessThan(1e-8 * Math.max(...expected.map(Math.abs)));
}

test('the tiled product is the plain one, for every remainder', () => {
  forRandom({ trials: 60 }, (_, random) => {
    const [rows, columns, depth] = [0, 0, 0].map(() => random.integer(1, 11));
    const filled = (length: number) => new Float64Array(length).map(() => random.integer(-9, 9));
    const [left, right, out] = [filled(rows * depth), filled(columns * depth), filled(200)];
    const expected = out.slice();
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        for (let k = 0; k < depth; k++)
          expected[3 + 13 * i + j] += left[i * depth + k] * right[j * depth + k];
      }
    }
    addProduct(left, right, rows, columns, depth, out, 3, 13);
    expect(out).toEqual(expected);
  });
});

test('blocks of any size and place add up as they do in a dense matrix', () => {
  forRandom({ trials: 10 }, (_, random) => {
    const size = random.integer(1, 300);
    const [builder, expected] = [new MatrixBuilder(size, false), new Float64Array(size * size)];
    for (let blocks = 0; blocks < 20; blocks++) {
      const count = random.pick([1, 9, 40, 40, 150]);
      const unknowns = new Int32Array(count).map(() => random.integer(-1, size - 1));
      const block = new Float64Array(count * count).map(() => random.integer(-2, 2));
      builder.add(unknowns, count, block);
      block.forEach((value, k) => {
        const [row, column] = [unknowns[Math.floor(k / count)], unknowns[k % count]];
        if (row >= 0 && column >= 0) expected[row * size + column] += value;
      });
    }
    const { starts, columns, values } = builder.finish();
    const stored = new Map<number, number>();
    for (let row = 0; row < size; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++)
        stored.set(row * size + columns[at], values[at]);
    }
    const places = [...stored.keys()];
    expect(places).toHaveLength(values.length);
    expect(places.every((place, k) => k === 0 || places[k - 1] < place)).toBe(true);
    expect(
      places.every((place) => stored.has((place % size) * size + Math.floor(place / size))),
    ).toBe(true);
    expect(expected.every((value, place) => value === (stored.get(place) ?? 0))).toBe(true);
  });
});

test('random nonsymmetric systems, which need pivoting, are solved as by dense elimination', () => {
  forRandom({ trials: 15 }, (_, random) => {
    const entry = (i: number, j: number) => (i === j ? 0 : random.between(-1, 1));
    expectSameAsDense(latticeSystem(random.integer(5, 17), random.integer(2, 5), entry));
  });
});

test('so is the first system of the skew benchmark', () => {
  const model = new Model(startingDocument('skew', 3));
  expectSameAsDense(assemble(planarExtraction(model), problemOn(model, 'skew')));
});

test('and a symmetric system, with fronts of several panels', () => {
  const model = grid(5, 16);
  const system = assemble(planarExtraction(model), problemOn(model, 'poisson-sine'));
  expect(system.matrix.isSymmetric).toBe(true);
  expectSameAsDense(system);
});

test('a singular system is refused, though no row of it is empty', () => {
  const laplacian = latticeSystem(12, 2, (i, j) => (i === j ? 3 : -1));
  expect(() => solveSparse(laplacian)).toThrow(/singular/);
});

test('a system with an infinite entry is refused', () => {
  const random = new Random(1);
  const system = latticeSystem(6, 2, () => random.share());
  system.rightSide[4] = Infinity;
  expect(() => solveSparse(system)).toThrow(/too large/);
});

test.each<[string, Region, number]>([
  ['a corner', { kind: 'curve', points: [[0, 0]] }, 15],
  ['an inner point', { kind: 'curve', points: [[0.3, 0.6]] }, 15],
  [
    'the diagonal',
    {
      kind: 'curve',
      points: [
        [0, 0],
        [1, 1],
      ],
    },
    6,
  ],
  [
    'a side',
    {
      kind: 'curve',
      points: [
        [0, 0],
        [1, 0],
      ],
    },
    7,
  ],
])('grading toward %s keeps the factor sparse and the solution exact', (_, region, times) => {
  let model = grid(2, 4);
  for (let k = 0; k < times; k++) model = refineModel(model, region, { rings: 2 }).model;
  const { matrix, supports } = assemble(planarExtraction(model), problemOn(model, 'patch'));
  const { factorEntries } = new Multifrontal(matrix, dissect(supports));
  // A uniform bicubic grid of 100 x 100 elements has 3.6 times as many.
  expect(factorEntries).toBeLessThan(4 * matrix.values.length);
  expect(solveOnce(model, 'patch').summary.errorH1).toBeLessThan(1e-10);
});
