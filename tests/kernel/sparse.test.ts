import { afterEach, expect, test, vi } from 'vitest';
import { HastsError } from '../../src/kernel/common/errors';
import { dissect } from '../../src/kernel/sparse/dissection';
import { EliminationTree } from '../../src/kernel/sparse/eliminationTree';
import { Factorisation, solveSparse } from '../../src/kernel/sparse/factorisation';
import type { SparseMatrix } from '../../src/kernel/sparse/matrix';
import { MatrixBuilder } from '../../src/kernel/sparse/matrixBuilder';
import { minimumFill } from '../../src/kernel/sparse/minimumFill';
import { factorise } from '../../src/kernel/sparse/multifrontal';
import { gaugeAlong } from '../../src/kernel/sparse/gauges';
import { eliminationOrder } from '../../src/kernel/sparse/ordering';
import { substituteAllBack } from '../../src/kernel/sparse/panel';
import * as products from '../../src/kernel/common/matrixProduct';
import { vectorKernels } from '../../src/kernel/common/simd';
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

afterEach(() => vi.unstubAllGlobals());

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

test('a single solve, which keeps no L, gives the same bits as the whole factors', () => {
  forRandom({ trials: 10 }, (_, random) => {
    const system = systemOf(lattice(14, 3), () => random.between(-1, 1));
    expect(solveSparse(system)).toEqual(new Factorisation(system.matrix).solve(system.rightSide));
  });
});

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
    const { matrix, rightSide } = systemOf(lattice(side, 2), laplacian, symmetric);
    expect(() => new Factorisation(matrix)).toThrow(/singular/);
    expect(() => solveSparse({ matrix, rightSide: times(matrix, rightSide) })).toThrow(/singular/);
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
  for (const order of [minimumFill, dissect]) {
    expect(new EliminationTree(matrix, order(matrix)).entries).toBeLessThan(3 * side ** 3);
  }
});

test('a large grid is dissected, and takes less work so than by the greedy order', () => {
  const { matrix } = systemOf(lattice(150, 4), laplacian, true);
  const greedy = new EliminationTree(matrix, minimumFill(matrix));
  expect(eliminationOrder(matrix).work).toBeLessThan(0.9 * greedy.work);
});

/** Coordinates that say nothing of the matrix. */
function alongNonsense(matrix: SparseMatrix) {
  const along = (step: number) => new Float64Array(matrix.size).map((_, k) => (k * step) % 17);
  return dissect(
    matrix,
    [0.02, 5].map((step) => gaugeAlong(along(step), matrix)),
  );
}

test.each([minimumFill, dissect, alongNonsense])(
  '%o orders pieces, holes and long rows soundly',
  (order) => {
    forRandom({ trials: 12 }, (_, random) => {
      const side = random.integer(4, 24);
      const share = random.pick([0.1, 0.4, 1]);
      const cells = lattice(side, random.integer(2, 3)).filter(() => random.share() < share);
      const hubs = Array.from({ length: random.pick([0, 4]) }, (_, k) => side * side + k);
      for (let k = 0; k < side * side; k++)
        cells.push([k, ...hubs.filter(() => random.share() < 0.4)]);
      const entry: Entry = (i, j) => (i === j ? 9 : random.between(-1, 1));
      const { matrix, rightSide: x } = systemOf(cells, entry, random.pick([true, false]));
      const tree = new EliminationTree(matrix, order(matrix));
      const byRank = (vector: Float64Array) => vector.map((_, rank) => vector[tree.order[rank]]);
      const found = byRank(times(matrix, x));
      const scaled = { ...matrix, scales: x.map(() => 1), shift: 0 };
      const { panels } = factorise(scaled, tree, undefined, found);
      substituteAllBack(panels, found, new Float64Array(matrix.size + 3));
      expect(gap(found, byRank(x))).toBeLessThan(1e-12);
    });
  },
);

test('without WebAssembly the solutions are the same to the last bit', async () => {
  const random = new Random(4);
  const cells = [...lattice(25, 3), Array.from({ length: 430 }, (_, k) => k)];
  const systems = [true, false].map((symmetric) =>
    systemOf(cells, () => random.between(-1, 1), symmetric),
  );
  expect(vectorKernels(1)).toBeDefined();
  const expected = systems.map((system) => solveSparse(system));
  vi.stubGlobal('WebAssembly', undefined);
  vi.resetModules();
  const plain = await import('../../src/kernel/sparse/factorisation');
  expect(systems.map((system) => plain.solveSparse(system))).toEqual(expected);
});

test('and so are dense products, of any size and at any place', async () => {
  const productsBy = ({ multiplyMatrices, writeProduct }: typeof products) => {
    const random = new Random(5);
    const numbers = () => Float64Array.from({ length: 1200 }, () => random.between(-1, 1));
    return Array.from({ length: 40 }, (_, trial) => {
      const [rows, inner, columns] = [0, 0, 0].map(() => random.integer(1, 30));
      const [a, b, out] = [numbers(), numbers(), numbers()];
      if (trial % 2) multiplyMatrices(rows, inner, columns, a, 3, b, 5, out, 7);
      else writeProduct(a, b, rows, columns, inner, out, 2, columns + (trial % 3));
      return out.join();
    });
  };
  const expected = productsBy(products);
  vi.stubGlobal('WebAssembly', undefined);
  vi.resetModules();
  expect(productsBy(await import('../../src/kernel/common/matrixProduct'))).toEqual(expected);
});

test('running out of memory is said clearly, and the next solve works', () => {
  const system = systemOf(lattice(30, 2), (i, j) => (i === j ? 4 : -1));
  class Scarce extends Float64Array {
    constructor(...args: [number]) {
      if (args[0] > 5000) throw new RangeError('Array buffer allocation failed');
      super(...args);
    }
  }
  vi.stubGlobal('Float64Array', Scarce);
  expect(() => solveSparse(system)).toThrow(HastsError);
  expect(() => solveSparse(system)).toThrow(/900 unknowns needs more memory than is free/);
  vi.unstubAllGlobals();
  expect(gap(times(system.matrix, solveSparse(system)), system.rightSide)).toBeLessThan(1e-12);
});

test('factors beyond the limit are refused before the memory is spent', () => {
  const unknowns = Array.from({ length: 20_000 }, (_, k) => k);
  const { matrix, rightSide } = systemOf(
    unknowns.map((k) => [k]),
    laplacian,
  );
  const oneFront = new EliminationTree(matrix, { unknowns, children: [] });
  expect(() => factorise({ ...matrix, scales: rightSide, shift: 0 }, oneFront)).toThrow(
    /needs 6.5 GB of memory, and the limit is 3.2 GB/,
  );
});
