import { expect, test } from 'vitest';
import { EliminationTree } from '../../src/kernel/sparse/eliminationTree';
import { Factorisation, solveSparse } from '../../src/kernel/sparse/factorisation';
import type { SparseMatrix } from '../../src/kernel/sparse/matrix';
import { MatrixBuilder } from '../../src/kernel/sparse/matrixBuilder';
import { minimumFill } from '../../src/kernel/sparse/minimumFill';
import { expectSameAsDense } from '../support/denseSolve';
import { forRandom, Random } from '../support/random';

type Entry = (i: number, j: number) => number;

/** The unknowns in each window of `reach` x `reach` on a lattice, which may close into a torus. */
function lattice(side: number, reach: number, isClosed = false) {
  const windows = isClosed ? side : side - reach + 1;
  return Array.from({ length: windows * windows }, (_, window) =>
    Array.from({ length: reach * reach }, (_, local) => {
      const row = Math.floor(window / windows) + Math.floor(local / reach);
      return (row % side) * side + (((window % windows) + (local % reach)) % side);
    }),
  );
}

function systemOf(cells: number[][], entry: Entry, isSymmetric = false) {
  const size = 1 + cells.flat().reduce((most, unknown) => Math.max(most, unknown), -1);
  const builder = new MatrixBuilder(size, isSymmetric);
  for (const cell of cells) {
    const count = cell.length;
    const block = new Float64Array(count * count);
    for (let k = 0; k < block.length; k++) block[k] = entry(Math.floor(k / count), k % count);
    builder.add(Int32Array.from(cell), count, block);
  }
  return { matrix: builder.finish(), rightSide: new Float64Array(size).map((_, k) => Math.sin(k)) };
}

function times({ starts, columns, values }: SparseMatrix, x: Float64Array) {
  return x.map((_, row) => {
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) sum += values[at] * x[columns[at]];
    return sum;
  });
}

function gap(a: Float64Array, b: Float64Array) {
  return a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
}

const laplacian: Entry = (i, j) => (i === j ? 0.3 : -0.1);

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
    const entry: Entry = (i, j) => (i === j ? 0 : random.between(-1, 1));
    expectSameAsDense(systemOf(lattice(random.integer(5, 17), random.integer(2, 5)), entry));
  });
});

test.each([true, false])(
  'so is any graph, in any number of pieces (symmetric: %s)',
  (symmetric) => {
    forRandom({ trials: 20 }, (_, random) => {
      const size = random.integer(1, 200);
      const cells = Array.from({ length: size }, (_, unknown) => [unknown]);
      for (let k = random.integer(0, size); k > 0; k--) {
        const drawn = Array.from({ length: random.pick([2, 2, 5]) }, () =>
          random.integer(0, size - 1),
        );
        cells.push([...new Set(drawn)]);
      }
      expectSameAsDense(systemOf(cells, () => random.between(-1, 1), symmetric));
    });
  },
);

test('a zero pivot of a regular symmetric matrix is made up for', () => {
  expectSameAsDense(systemOf([[0, 1]], (i, j) => (i === j ? 0 : 2), true));
});

test('a system of no unknowns has the empty solution', () => {
  expect(solveSparse(systemOf([], laplacian))).toHaveLength(0);
});

test.each([true, false])(
  'one factorisation serves many right sides (symmetric: %s)',
  (symmetric) => {
    const random = new Random(2);
    const twoComponents = lattice(20, 3, true).map((cell) =>
      cell.flatMap((k) => [2 * k, 2 * k + 1]),
    );
    const entry: Entry = (i, j) => (i === j ? 9 : random.between(-1, 1));
    const { matrix } = systemOf(twoComponents, entry, symmetric);
    const values = matrix.values.slice();
    const factorisation = new Factorisation(matrix);
    for (const scale of [1, 0, 1e-200, 1e200]) {
      const x = new Float64Array(matrix.size).map(() => scale * random.between(-1, 1));
      expect(gap(factorisation.solve(times(matrix, x)), x)).toBeLessThanOrEqual(1e-13 * scale);
    }
    expect(gap(matrix.values, values)).toBe(0);
  },
);

test.each([12, 150])('a singular system is refused, though no row is empty (side %i)', (side) => {
  for (const symmetric of [true, false]) {
    const { matrix } = systemOf(lattice(side, 2), laplacian, symmetric);
    expect(() => new Factorisation(matrix)).toThrow(/singular/);
  }
});

test('one that is held only weakly is solved', () => {
  const { matrix } = systemOf(lattice(12, 2), laplacian, true);
  matrix.values[0] += 1e-9;
  const ones = new Float64Array(matrix.size).fill(1);
  expect(gap(new Factorisation(matrix).solve(times(matrix, ones)), ones)).toBeLessThan(1e-4);
});

test('singular normal equations get a small solution', () => {
  const { matrix, rightSide: x } = systemOf(lattice(12, 2), laplacian, true);
  const found = new Factorisation(matrix, { isSemidefinite: true }).solve(times(matrix, x));
  expect(gap(times(matrix, found), times(matrix, x))).toBeLessThan(1e-10);
  expect(gap(found, x)).toBeLessThan(0.1);
});

test('a system with an infinite entry is refused', () => {
  const random = new Random(1);
  const system = systemOf(lattice(6, 2), () => random.share());
  system.rightSide[4] = Infinity;
  expect(() => solveSparse(system)).toThrow(/too large/);
});

test('a closed surface whose unknowns are numbered at random gets a sparse factor', () => {
  const [side, random] = [60, new Random(3)];
  const keys = Array.from({ length: side * side }, () => random.share());
  const numbers = keys.map((_, k) => k).sort((a, b) => keys[a] - keys[b]);
  const cells = lattice(side, 3, true).map((cell) => cell.map((k) => numbers[k]));
  const { matrix } = systemOf(cells, laplacian, true);
  // The band of the best numbering, row by row, is 4 sides wide.
  expect(new EliminationTree(matrix, minimumFill(matrix)).entries).toBeLessThan(3 * side ** 3);
});
