import { expect, test, vi } from 'vitest';
import { ElementMap } from '../../src/analysis/element/elementMap';
import { samplingRule } from '../../src/analysis/element/gaussValues';
import { plainArea } from '../../src/analysis/element/netShape';
import { ElementSystem } from '../../src/analysis/system/elementSystem';
import type { Model } from '../../src/kernel/document/model';
import { problemOn } from '../../src/analysis/problems/problemOn';
import type { SparseMatrix } from '../../src/kernel/sparse/matrix';
import { assemble } from '../../src/analysis/system/assemble';
import { forRandom, Random, randomModel } from '../support/random';
import { dirichlet, flux, grid, moved, posed } from './fixtures';

function dense({ size, starts, columns, values }: SparseMatrix) {
  const entries = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (at > starts[row] && columns[at - 1] >= columns[at]) throw new Error('Out of order.');
      entries[row * size + columns[at]] = values[at];
    }
  }
  return entries;
}

function relativeGap(found: Float64Array, expected: Float64Array) {
  const peak = (list: Float64Array) =>
    list.reduce((most, x) => Math.max(most, Math.abs(x)), 1e-300);
  return peak(found.map((value, k) => value - expected[k])) / peak(expected);
}

function expectSameByElements(model: Model) {
  const [mesh, problem] = [model.bezierMesh('truncated'), problemOn(model, 'document')];
  expect(mesh.tree).toBeDefined();
  const found = assemble(mesh, problem);
  const expected = assemble(Object.create(mesh, { tree: { value: undefined } }), problem);
  expect(relativeGap(dense(found.matrix), dense(expected.matrix))).toBeLessThan(1e-12);
  expect(relativeGap(found.rightSide, expected.rightSide)).toBeLessThan(1e-12);
}

test.each([0, 1])('assembly up the tree is that element by element (flow %i)', (speed) => {
  forRandom({ trials: 20, maxDegree: 3, maxSpans: 4 }, (recipe, random) => {
    // Equal degrees take the fast paths.
    const degree = random.pick([recipe.degree, [2, 2] as const, [3, 3] as const]);
    const refined = randomModel({ ...recipe, degree }, random, 3).with({
      controlPoints: undefined,
    });
    const model = posed(
      moved(refined, (x, y) => [x + 0.3 * y, 2 * y]),
      {
        diffusivity: '1 + x*y',
        velocity: speed ? ['1 + y', '-x'] : ['0', '0'],
        source: 'x - y',
        left: dirichlet('sin(y)'),
        bottom: flux('x'),
        top: flux('0'),
      },
    );
    expectSameByElements(model);
  });
});

test('and so it is with two components', () => {
  forRandom({ trials: 10, maxDegree: 3, maxSpans: 4 }, (recipe, random) => {
    const refined = randomModel(recipe, random, 3).with({ controlPoints: undefined });
    const model = moved(refined, (x, y) => [x + 0.3 * y, 2 * y]).with({
      problem: {
        kind: 'elasticity',
        young: '1 + x*y',
        poisson: '0.3',
        force: ['x', '1 - y'],
        boundary: [{ on: [[1, 'left']], kind: 'displacement', value: ['sin(y)', '0.1'] }],
      },
    });
    expectSameByElements(model);
  });
});

test.each([
  { diffusivity: '2', velocity: ['1', '3'], source: '1' },
  { diffusivity: '2', velocity: ['1', '3'], source: 'x*y' },
  { diffusivity: '2', velocity: ['1', 'x'], source: '1' },
  { diffusivity: '2 + y', velocity: ['0', '0'], source: '1' },
  { diffusivity: '2', velocity: ['0', '0'], source: '1', reaction: 'x^2' },
] as const)('a shifted element has the system that it has alone: %j', (formulas) => {
  forRandom({ trials: 6, maxDegree: 3, maxSpans: 4 }, (recipe, random) => {
    const refined = randomModel(recipe, random, 3).with({ controlPoints: undefined });
    // Bent in one half only, so that elements of one shape and of many take turns.
    const bent = moved(refined, (x, y) => [x + 0.3 * y, y + 1e-6 * Math.max(0, x - 0.7) ** 2]);
    const model = posed(bent, formulas);
    const [mesh, problem] = [model.bezierMesh('truncated'), problemOn(model, 'document')];
    const [shared, alone] = [0, 1].map(() => new ElementSystem(recipe.degree, problem));
    const matrixOf = ({ blocks }: ElementSystem) => blocks[0].integrals.matrix;
    let worst = 0;
    for (let position = 0; position < mesh.elementCount; position++) {
      const { net } = mesh.element(position);
      shared.integrate(net, mesh);
      alone.integrate(net);
      worst = Math.max(
        worst,
        relativeGap(matrixOf(shared), matrixOf(alone)),
        relativeGap(shared.loads[0], alone.loads[0]),
      );
    }
    expect(worst).toBeLessThan(1e-10);
  });
});

test('on an even grid, what ignores the points is sampled once in each run', () => {
  const mesh = grid(3, 4).bezierMesh();
  const map = new ElementMap([3, 3], 2, 1);
  const [blind, looking] = [vi.fn(), vi.fn((own: ElementMap) => own.points)];
  const building = vi.fn((own: ElementMap) => own.sample(looking));
  for (const run of [{}, {}]) {
    for (let position = 0; position < mesh.elementCount; position++) {
      map.load(mesh.element(position).net, run);
      for (const sampler of [blind, looking, building]) map.sample(sampler);
    }
  }
  expect([blind, looking, building].map(({ mock }) => mock.calls.length)).toEqual([2, 32, 32]);
});

test('a net that passes as plain has a Jacobian of its sign throughout', () => {
  const random = new Random(7);
  const verdicts = new Set<number>();
  for (let trial = 0; trial < 400; trial++) {
    const degree = [random.integer(1, 4), random.integer(1, 4)] as const;
    const [flip, noise] = [random.pick([1, -1]), random.between(0, 0.25)];
    const shaken = moved(grid(degree, 1), (x, y) =>
      [x + y, flip * y].map((own) => own + random.between(-noise, noise)),
    );
    const { net } = shaken.bezierMesh().element(0);
    const sign = Math.sign(plainArea(degree, net));
    verdicts.add(sign);
    if (sign === 0) continue;
    const map = new ElementMap(degree, 2, 1, samplingRule(degree));
    map.load(net);
    expect(map.normal[2].every((determinant) => sign * determinant > 0)).toBe(true);
  }
  expect(verdicts.size).toBe(3);
});
