import { describe, expect, test } from 'vitest';
import { adaptiveRun } from '../../src/analysis/adaptiveRun';
import { startingDocument } from '../../src/analysis/problems/startingMeshes';
import { observedRate, type ProblemName, type RunSettings } from '../../src/analysis/settings';
import { centreOf } from '../../src/kernel/common/box';
import { HastsError } from '../../src/kernel/common/errors';
import { Model } from '../../src/kernel/document/model';
import { fieldAt } from '../support/fieldAt';
import { UNIFORM_SKEW } from './uniformSkew';
import { caseDocument } from '../support/cases';
import {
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

const starting = (problem: ProblemName, degree = 2) => new Model(startingDocument(problem, degree));

describe('skew', () => {
  test.each([1, 2, 3, 4, 5, 6, 7])('starts from a suitable T-mesh at degree %i', (degree) => {
    const { patches, isSuitable } = starting('skew', degree);
    const { topology, hierarchy } = patches[0];
    expect(isSuitable).toBe(true);
    expect(topology.junctions.length).toBeGreaterThanOrEqual(2);
    expect(hierarchy.levels).toHaveLength(1);
    const area = (s: number, t: number) => {
      const [s0, s1, t0, t1] = topology.sequence.level(0).box(hierarchy.locate([s, t]).id);
      return (s1 - s0) * (t1 - t0);
    };
    for (const outflow of [area(1, 0), area(0, 1)]) expect(area(0, 0) / outflow).toBeCloseTo(4, 9);
  });

  // Uniform refinement to level 6 takes too long for a test. The benchmarks solve it, and check
  // that it still gives these figures.
  test.each(UNIFORM_SKEW)(
    'degree $degree does as well as uniform refinement with a fifth',
    (uniform) => {
      const { summaries } = run(starting('skew', uniform.degree), 'skew', { steps: 5 });
      expect(summaries.map(({ levels }) => levels)).toEqual([1, 2, 3, 4, 5, 6]);
      summaries.slice(1).forEach((after, k) => {
        expect(after.distance).toBeLessThan(summaries[k].distance!);
        expect(after.functions).toBeGreaterThan(summaries[k].functions);
      });
      expect(summaries[5].distance).toBeLessThan(1.1 * uniform.distance);
      expect(summaries[5].functions).toBeLessThan(uniform.functions / 5);
    },
  );

  test.each([2, 3])('degree %i keeps up with a uniform run of three steps', (degree) => {
    const [adaptive, uniform] = [false, true].map(
      (uniform) => run(starting('skew', degree), 'skew', { steps: 3, uniform }).steps[3],
    );
    expect(adaptive.summary.distance).toBeLessThan(1.1 * uniform.summary.distance!);
    expect(adaptive.summary.functions).toBeLessThan(uniform.summary.functions / 2);
    expect(probeSolution(adaptive, [0.6, 0.3])).toBeCloseTo(1, 2);
    expect(probeSolution(adaptive, [0.2, 0.8])).toBeCloseTo(0, 2);
  });

  test('has no distance on another geometry', () => {
    expect(solveOnce(quarterAnnulus(2, 1, 2), 'skew').summary.distance).toBeNull();
  });
});

describe('the run', () => {
  test('solves only when a step is taken, and reports each stage', () => {
    const reports: [string, number][] = [];
    const steps = adaptiveRun(starting('l-shape'), 'l-shape', { steps: 1 }, (...report) =>
      reports.push(report),
    );
    const stages = () => [...new Set(reports.splice(0).map(([stage]) => stage))];
    expect(stages()).toEqual([]);
    steps.next();
    expect(reports.every(([, share]) => share >= 0 && share <= 1)).toBe(true);
    expect(stages()).toEqual(['Assembling', 'Solving', 'Estimating']);
    steps.next();
    expect(stages()).toEqual(['Refining', 'Assembling', 'Solving', 'Estimating']);
    expect(steps.next()).toEqual({
      done: true,
      value:
        'Finished after 1 step of refinement. The step limit is reached before the tolerance is met.',
    });
  });

  test('refines what it marked, and a lone marked element still adds functions', () => {
    const model = posed(grid(3, 7), { source: 'exp(-200*((x - 0.5)^2 + (y - 0.5)^2))' });
    const { steps } = run(model, 'document', { steps: 3, fraction: 1e-6 });
    expect(steps[0].marked).toHaveLength(1);
    steps.slice(1).forEach((after, k) => {
      expect(after.summary.functions).toBeGreaterThan(steps[k].summary.functions);
      expect(
        steps[k].marked.every(({ level, id }) =>
          after.model.patches[0].hierarchy.isRefined(level, id),
        ),
      ).toBe(true);
    });
  });

  test("Dörfler's rule marks the largest estimates, and no more than it needs", () => {
    const model = posed(grid(2, 6), { source: 'exp(3*x + y)' });
    const [{ estimates, marked, summary }] = run(model, 'document', {
      steps: 0,
      fraction: 0.4,
    }).steps;
    const chosen = marked.map(({ id }) => estimates[id]).sort((a, b) => b - a);
    expect(chosen).toEqual([...estimates.toSorted().toReversed().subarray(0, chosen.length)]);
    const share = (list: number[]) => (Math.hypot(...list) / summary.estimate) ** 2;
    expect(share(chosen)).toBeGreaterThanOrEqual(0.4);
    expect(share(chosen.slice(0, -1))).toBeLessThan(0.4);
  });

  test("the paper's estimate is tau times the residual, and its rule marks by the tolerance", () => {
    // One bilinear element has no unknown, so the solution is 0 and the residual is the source.
    const model = posed(grid(1, 1), { diffusivity: '0', velocity: ['3', '3'], source: '12' });
    const at = (tolerance: number) =>
      run(model, 'document', { steps: 0, marking: 'paper', tolerance }).steps[0];
    expect(at(1).summary.estimate).toBeCloseTo((Math.SQRT2 / (2 * Math.hypot(3, 3))) * 12, 12);
    expect([at(1.99).marked.length, at(2.01).marked.length]).toEqual([1, 0]);
  });

  test("the paper's rule refines without a flow too", () => {
    const { summaries } = run(starting('poisson-sine'), 'poisson-sine', {
      steps: 1,
      marking: 'paper',
    });
    expect(summaries[1].errorL2).toBeLessThan(summaries[0].errorL2! / 4);
  });

  test.each<[ProblemName, RunSettings, number, RegExp]>([
    ['patch', { steps: 3 }, 1, /within the tolerance/],
    ['poisson-sine', { steps: 3, tolerance: 1 }, 1, /within the tolerance/],
    ['poisson-sine', { steps: 3, uniform: true, levelLimit: 2 }, 2, /limit of 2 levels/],
    ['skew', { steps: 3, levelLimit: 1 }, 1, /limit of 1 level /],
  ])('%s with %j stops early and says why', (problem, settings, solves, reason) => {
    const result = run(starting(problem), problem, settings);
    expect(result.steps).toHaveLength(solves);
    expect(result.reason).toMatch(reason);
  });

  test('the coefficients belong to the basis it names, and the document keeps its own', () => {
    const step = run(refinedEverywhere(quarterAnnulus(2, 1, 2), 2), 'poisson-sine', {
      steps: 2,
      fraction: 0.3,
    }).steps[2];
    expect([step.field.mesh.basis, step.model.basis]).toEqual(['truncated', 'hierarchical']);
    const reopened = new Model(JSON.parse(JSON.stringify(step.model.document)));
    const mesh = reopened.bezierMesh('truncated');
    const field = { mesh, components: 1, coefficients: step.field.coefficients };
    for (let position = 0; position < mesh.elementCount; position++) {
      const [x, y] = reopened.patches[0].pointAt(centreOf(mesh.element(position).box));
      expect(probeSolution(step, [x, y])).toBeCloseTo(fieldAt(field, position, [0.5, 0.5])[0], 11);
    }
  });

  test('a rate needs two steps that differ', () => {
    const { summary } = solveOnce(starting('skew'), 'skew');
    const finer = { ...summary, functions: 4 * summary.functions, estimate: summary.estimate / 8 };
    expect(observedRate(summary, finer, 'estimate')).toBeCloseTo(1.5, 12);
    expect(observedRate(summary, finer, 'errorL2')).toBeNull();
    expect(observedRate(summary, summary, 'estimate')).toBeNull();
    expect(observedRate(undefined, summary, 'estimate')).toBeNull();
  });
});

describe('probes', () => {
  test('reach the corners, a collapsed side and a crease', () => {
    const triangle = solveOnce(
      moved(grid(2, 2), (x, y) => [x * (1 - y), y]),
      'patch',
    );
    const lShape = solveOnce(starting('l-shape'), 'patch');
    const check = (step: typeof triangle, x: number, y: number) =>
      expect(probeSolution(step, [x, y])).toBeCloseTo(1 + 2 * x - 3 * y, 8);
    for (const [x, y] of [
      [0, 1],
      [1, 0],
      [0.5, 0.5],
      [1e-7, 1 - 1e-6],
    ])
      check(triangle, x, y);
    for (const [x, y] of [
      [0, 0],
      [-0.3, 0.3],
      [-1, -1],
      [0, -0.5],
      [1, 1],
    ])
      check(lShape, x, y);
  });

  test.each([
    [0.5, 0.5],
    [1.5, 1.5],
    [-1e-6, 1.5],
    [2.0000001, 0],
    [NaN, 1],
  ])('refuse (%f, %f), off the annulus', (x, y) => {
    const step = solveOnce(quarterAnnulus(2, 1, 2), 'patch');
    expect(() => probeSolution(step, [x, y])).toThrow(`(${x}, ${y}) is outside the domain`);
  });
});

describe('one plain message for', () => {
  const square = grid(2, 3);
  const insulated = flux('0');
  const torn = [0, 0, 0, 0.5, 0.5, 0.5, 1, 1, 1];
  const refuses = (action: () => unknown, message: RegExp) => {
    expect(action).toThrow(HastsError);
    expect(action).toThrow(message);
  };

  test.each<[string, Model, RegExp]>([
    [
      'an unsuitable mesh',
      new Model(caseDocument('p22-unsuitable')),
      /cannot be solved on\. Repair/,
    ],
    ['a curved surface', moved(square, (x, y) => [x, y, x * y]), /not planar/],
    ['a fold', moved(square, (x, y) => [Math.sin(2.5 * x), y]), /folded/],
    [
      'a fold that misses the Gauss points',
      moved(grid(1, 1), (x, y) => (x + y === 2 ? [0.45, 0.45] : [x, y])),
      /folded.*\(0\.45, 0\.45\)/,
    ],
    ['a line', moved(square, (x, y) => [x + y, 0]), /no area/],
    ['a point', moved(square, () => [1, 1]), /no area/],
    [
      'a C^-1 line',
      square.with({ knots: { s: square.document.knots.s, t: torn } }),
      /discontinuous across t = 0\.5/,
    ],
    ['too many functions', grid(7, 260), /71,289 functions; at this degree/],
  ])('%s', (_, model, message) => refuses(() => solveOnce(model, 'poisson-sine'), message));

  test.each<[string, Parameters<typeof posed>[1], RegExp]>([
    [
      'no Dirichlet side',
      { left: insulated, right: insulated, bottom: insulated, top: insulated },
      /no Dirichlet side/,
    ],
    ['a singular system', { diffusivity: '0' }, /singular/],
    ['a negative diffusivity', { diffusivity: 'x - 0.5' }, /diffusivity is negative at \(/],
    ['a mistyped formula', { top: dirichlet('2*(x') }, /value on the top side .* character 3\./],
    ['an undefined source', { source: 'log(x - 0.5)' }, /source is not a finite number at \(/],
    ['an overflow', { source: '1e300', diffusivity: '1e-300' }, /too large/],
  ])('%s', (_, changes, message) => refuses(() => solveOnce(posed(square, changes)), message));

  test('a document without formulas', () =>
    refuses(() => solveOnce(square), /no problem of its own/));
  test('an unknown problem', () =>
    refuses(() => solveOnce(square, 'heat' as ProblemName), /no problem called "heat"/));

  test.each<[Partial<RunSettings>, RegExp]>([
    [{ steps: 1.5 }, /number of steps is 1\.5/],
    [{ tolerance: NaN }, /tolerance is NaN/],
    [{ fraction: 0 }, /fraction is 0/],
    [{ levelLimit: 99 }, /level limit is 99/],
  ])('the settings %j', (settings, message) => {
    refuses(() => run(square, 'patch', { steps: 0, ...settings }), message);
  });
});
