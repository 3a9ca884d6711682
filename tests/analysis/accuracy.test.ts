import { describe, expect, test } from 'vitest';
import { startingDocument } from '../../src/analysis/problems/startingMeshes';
import { observedRate, type StepSummary } from '../../src/analysis/settings';
import type { Pair } from '../../src/kernel/common/axis';
import { meshFields } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { caseDocument, casePath, readCaseFile } from '../support/cases';
import { forRandom, randomSuitableMesh } from '../support/random';
import {
  bend,
  dirichlet,
  flux,
  grid,
  moved,
  posed,
  probeSolution,
  quarterAnnulus,
  refinedEverywhere,
  run,
  solveOnce,
} from './fixtures';

function expectErrors(summary: StepSummary, errorL2: number, errorH1: number) {
  expect(summary.errorL2! / errorL2).toBeCloseTo(1, 5);
  expect(summary.errorH1! / errorH1).toBeCloseTo(1, 5);
}

/** The orders in h of the two errors over the last of some uniform steps. */
function expectOptimalOrders(model: Model, problem: 'poisson-sine' | 'document', degree: number) {
  const [before, after] = run(model, problem, { steps: 1, uniform: true }).summaries;
  const orders = (['errorL2', 'errorH1', 'estimate'] as const).map((key) =>
    Math.log2(before[key]! / after[key]!),
  );
  [degree + 1, degree, degree].forEach((optimal, k) => {
    expect(orders[k]).toBeGreaterThan(optimal - 0.15);
    expect(orders[k]).toBeLessThan(optimal + 0.4);
  });
}

describe('poisson-sine agrees with G+Smo and Nutils', () => {
  test.each([
    [2, 2.568163517e-4, 1.302706768e-2],
    [3, 1.636924952e-5, 8.039860546e-4],
  ])('on an 8 x 8 grid of degree %i', (degree, errorL2, errorH1) => {
    const model = new Model(startingDocument('poisson-sine', degree));
    expectErrors(solveOnce(model, 'poisson-sine').summary, errorL2, errorH1);
  });

  for (const name of ['diagonal-p2', 'diagonal-p3']) {
    test.skipIf(!casePath(`${name}.hasts.json`))(`on ${name}`, () => {
      const { errorL2, errorH1 } = readCaseFile('expected.json')[name].poissonSine;
      expectErrors(
        solveOnce(new Model(caseDocument(name)), 'poisson-sine').summary,
        errorL2,
        errorH1,
      );
    });
  }
});

describe('patch is exact', () => {
  const expectExact = (model: Model) => {
    const { errorL2, errorH1, estimate } = solveOnce(model, 'patch').summary;
    expect(Math.max(errorL2!, errorH1!)).toBeLessThan(1e-10);
    expect(estimate).toBeLessThan(1e-8);
  };

  test.each([
    'p11-uniform',
    'p22-uneven',
    'p23-uneven',
    'p32-uniform',
    'p33-uneven',
    'p44-uneven',
    'p55-uniform',
    'local-crease',
  ])('on %s with a curved polynomial geometry', (name) => {
    const model = moved(new Model({ ...caseDocument(name), controlPoints: undefined }), bend);
    expect(model.patches[0].topology.junctions.length).toBeGreaterThan(0);
    expect(model.patches[0].hierarchy.levels.length).toBeGreaterThan(1);
    expectExact(model);
  });

  test('on random refined T-meshes, unless a function jumps', () => {
    forRandom({ trials: 25, maxDegree: 4, maxSpans: 4 }, (recipe, random) => {
      const flat = new Model({
        format: 'hasts',
        version: 1,
        ...meshFields(randomSuitableMesh(recipe)),
      });
      const model = moved(flat, bend).with({ refined: [[random.box(1.2)], [random.box(0.8)]] });
      try {
        expectExact(model);
      } catch (error) {
        if (!recipe.repeats || !/discontinuous/.test(String(error))) throw error;
      }
    });
  });

  test.each([1, 2, 3, 4, 5, 6, 7])('on its own mesh of degree %i', (degree) => {
    expectExact(new Model(startingDocument('patch', degree)));
  });

  test('with no unknown at all', () => expectExact(grid(1, 1)));
  test('where the Jacobian is negative', () =>
    expectExact(moved(grid(2, 3), (x, y) => bend(y, x))));
  test('on a triangle', () => expectExact(moved(grid([2, 3], 3), (x, y) => [x * (1 - y), y])));

  test.each<[string, (x: number, y: number) => number[], Pair<number>]>([
    ['z = 5', (x, y) => [x, y, 5], [0.5, 0.25]],
    ['y = 2, whose coordinates are x and z', (x, y) => [x + 3, 2, y], [3.5, 0.25]],
    ['x = -1, whose coordinates are y and z', (x, y) => [-1, y, x - 2], [0.5, -1.25]],
    ['z = 4y/3, in true lengths', (x, y) => [x, 0.6 * y, 0.8 * y], [0.5, 0.95]],
  ])('in the plane %s', (_, map, [x, y]) => {
    const step = solveOnce(moved(grid(2, 2), map), 'patch');
    expect(probeSolution(step, [x, y])).toBeCloseTo(1 + 2 * x - 3 * y, 12);
  });
});

describe('errors and the estimate fall at the optimal rates', () => {
  test.each([2, 3] as const)('on a quarter annulus of degree %i', (degree) => {
    expectOptimalOrders(
      refinedEverywhere(quarterAnnulus(degree, 0.5, 1), 4),
      'poisson-sine',
      degree,
    );
  });

  test('on a quarter disc, whose inner side is a point', () => {
    expectOptimalOrders(refinedEverywhere(quarterAnnulus(2, 0, 1), 4), 'poisson-sine', 2);
  });

  test('at degree 1, where all the estimate can see of the Laplacian is jumps', () => {
    expectOptimalOrders(posed(grid(1, 8), { exact: 'exp(x)*sin(y)' }), 'document', 1);
  });

  test('with varying diffusivity and velocity, and a flux on a curved side', () => {
    const model = posed(refinedEverywhere(quarterAnnulus(2, 1, 2), 3), {
      exact: 'exp(x)*sin(y)',
      diffusivity: '1 + x*y',
      velocity: ['3*y', '-x'],
      source: 'exp(x)*(2*y*sin(y) - 2*x*cos(y))',
      top: flux('(1 + x*y)*exp(x)*(x*sin(y) + y*cos(y))/2'),
      left: flux('-exp(x)'),
    });
    expectOptimalOrders(model, 'document', 2);
  });
});

describe('boundary data', () => {
  test('a diffusivity that jumps along a C0 line gives the exact kink, and no estimate', () => {
    const knots = [0, 0, 0, 0.5, 0.5, 1, 1, 1];
    const model = posed(
      grid(2, 2).with({ knots: { s: knots, t: knots }, refined: [[[0, 0.5, 0, 0.5]]] }),
      {
        diffusivity: 'if(x < 0.5, 1, 4)',
        exact: 'min(4*x, x + 1.5)',
        right: flux('4'),
        top: flux('0'),
      },
    );
    const { errorH1, estimate } = solveOnce(model).summary;
    expect(Math.max(errorH1!, estimate)).toBeLessThan(1e-12);
  });

  test('a jump does not overshoot, on a rational geometry refined across it', () => {
    const annulus = refinedEverywhere(quarterAnnulus(3, 1, 2), 2);
    const refined = [...annulus.document.refined!, [[0, 0.6, 0.4, 1] as const]];
    const side = dirichlet('3 + (x > y)');
    const step = solveOnce(
      posed(annulus.with({ refined }), { left: side, right: side, bottom: side, top: side }),
    );
    const rim = Array.from({ length: 101 }, (_, k) => (k * Math.PI) / 200).map((angle) =>
      probeSolution(step, [2 * Math.cos(angle), 2 * Math.sin(angle)]),
    );
    expect(Math.min(...rim)).toBeCloseTo(3, 12);
    expect(Math.max(...rim)).toBeCloseTo(4, 12);
  });

  test('two sides that disagree at their corner meet halfway', () => {
    const step = solveOnce(posed(grid(3, 4), { top: dirichlet('1') }));
    expect(probeSolution(step, [0, 1])).toBeCloseTo(0.5, 12);
    // Four turned copies of this solution add up to 1.
    expect(probeSolution(step, [0.5, 0.5])).toBeCloseTo(0.25, 12);
  });

  test('continuous data are projected, though their formula has a branch', () => {
    const model = posed(grid(2, 2), { exact: 'if(x < 5, x^2 - y^2, 0)' });
    expect(solveOnce(model).summary.errorH1).toBeLessThan(1e-12);
  });
});

test('a flow needs no diffusion, even where the formula for none gives -0', () => {
  const open = flux('0');
  const model = posed(grid(2, 4), {
    diffusivity: '(x - 2)*(x > 2)',
    velocity: ['2', '0'],
    source: '4*x',
    exact: 'x^2 + y',
    right: open,
    top: open,
    bottom: open,
  });
  expect(solveOnce(model).summary.errorH1).toBeLessThan(1e-12);
});

describe('l-shape', () => {
  test.each([2, 3])('degree %i: adaptive H1 errors fall like N^(-p/2)', (degree) => {
    const { summaries } = run(new Model(startingDocument('l-shape', degree)), 'l-shape', {
      steps: 14,
    });
    const rate = observedRate(summaries[10], summaries[14], 'errorH1');
    expect(rate).toBeGreaterThan(0.9 * (degree / 2));
  });

  test.each([2, 3])('degree %i: uniform ones like N^(-1/3)', (degree) => {
    const model = refinedEverywhere(new Model(startingDocument('l-shape', degree)), 2);
    const [before, after] = run(model, 'l-shape', { steps: 1, uniform: true }).summaries;
    expect(observedRate(before, after, 'errorH1')).toBeCloseTo(1 / 3, 1);
  });
});
