// Problems on which a plain residual estimate is small, or chases one point, while the error stays.
import { describe, expect, test } from 'vitest';
import type { RunSettings } from '../../src/analysis/settings';
import type { Pair } from '../../src/kernel/common/axis';
import type { Model } from '../../src/kernel/document/model';
import type { ControlPoint } from '../../src/kernel/space/surface';
import {
  dirichlet,
  flux,
  grid,
  moved,
  posed,
  probeSolution,
  quarterAnnulus,
  run,
  solveOnce,
} from './fixtures';

const lastOf = (model: Model, steps: number) => run(model, 'document', { steps }).steps[steps];
const square = grid(2, 4);
const leftToRight = { right: dirichlet('1'), bottom: flux('0'), top: flux('0') };
const pulse = posed(square, { top: dirichlet('0.39 < x < 0.49') });

describe('data between the Gauss points', () => {
  const upward = { top: dirichlet('1'), left: flux('0'), right: flux('0') };
  test.each<[string, Model, number, Pair<number>, number, number]>([
    ['a pulse', pulse, 12, [0.44, 0.9], 0.2895, 0.02],
    [
      'a pulse on another side',
      posed(grid(1, 4), { left: dirichlet('step(y - 0.39) - step(y - 0.49)') }),
      8,
      [0.1, 0.44],
      0.2895,
      0.02,
    ],
    [
      'a small source',
      posed(square, { source: '1000*(hypot(x - 0.45, y - 0.45) < 0.02)' }),
      9,
      [0.5, 0.7],
      0.1565,
      0.02,
    ],
    [
      'a peak, multiplied out',
      posed(square, { source: '1e5*exp(-(x*x - 0.9*x + y*y - 0.9*y + 0.405)/4e-6)' }),
      12,
      [0.5, 0.7],
      0.1565,
      0.02,
    ],
    [
      'a thin layer',
      posed(grid(3, 4), { diffusivity: 'if(0.35 < x < 0.4, 0.01, 1)', ...leftToRight }),
      8,
      [0.25, 0.5],
      0.04202,
      0.03,
    ],
    [
      'two materials',
      posed(grid(1, 1), { diffusivity: 'if(y < 0.4, 1, 100)', ...upward }),
      8,
      [0.5, 0.2],
      0.4926,
      0.02,
    ],
  ])('%s is found', (_, model, steps, point, value, share) => {
    expect(Math.abs(probeSolution(lastOf(model, steps), point) / value - 1)).toBeLessThan(share);
  });

  test('a narrow flux is all taken in at once', () => {
    const model = posed(grid(1, 1), { ...leftToRight, left: flux('1e4*(abs(y - 0.3) < 5e-5)') });
    expect(probeSolution(solveOnce(model), [0, 0.5])).toBeCloseTo(2, 4);
  });

  test.each<Parameters<typeof posed>[1]>([
    { source: 'x + 9*max(0, 1 - 1e4*hypot(x - 0.3, y - 0.3))', exact: '-x^3/6' },
    { source: '(x - 0.3001)/abs(x - 0.3001) - (x - 0.3002)/abs(x - 0.3002)' },
    { velocity: ['(x - 0.3)^2 < 1e-8', '0'], exact: 'x' },
    { diffusivity: '1 - 0.9*exp(-1e8*(y - 0.3)^2)', exact: 'y' },
    { bottom: dirichlet('exp(-1e9*(x - 0.3)^2)') },
  ])('%j is not within the tolerance, by either rule', (changes) => {
    for (const marking of ['paper', 'dorfler'] as const) {
      const { steps, reason } = run(posed(grid(3, 2), changes), 'document', {
        steps: 0,
        marking,
        tolerance: 1e-10,
      });
      expect(reason).not.toMatch(/within/);
      expect(steps[0].marked.length).toBeGreaterThan(0);
    }
  });

  test('a jump along a slanted mesh line adds nothing', () => {
    const knots = [0, 0, 0, 0.5, 0.5, 1, 1, 1];
    const turned = moved(square.with({ knots: { s: knots, t: knots } }), (x, y) => [x - y, x + y]);
    const model = posed(turned, {
      diffusivity: 'if(x + y < 1, 1, 4)',
      exact: 'min(4*(x + y), x + y + 3)',
    });
    expect(solveOnce(model).summary.estimate).toBeLessThan(1e-11);
  });

  test('nor does one along a curved mesh line', () => {
    const ring = quarterAnnulus(2, 1, 2).with({ refined: Array(4).fill([[0, 1, 0, 1]]) });
    const estimateFor = (source: string) => solveOnce(posed(ring, { source })).summary.estimate;
    expect(estimateFor('1 + (hypot(x, y) < 2)') / estimateFor('2')).toBeCloseTo(1, 9);
  });
});

describe('Dirichlet data', () => {
  const withPoints = (model: Model, points: number[][]) =>
    model.with({ controlPoints: points.map(([x, y, w = 1]): ControlPoint => [x, y, 0, w]) });
  const withKnots = (model: Model, s: number[]) =>
    model.with({ knots: { ...model.document.knots, s } });
  const [r, d] = [Math.SQRT1_2, Math.SQRT2];
  // prettier-ignore
  const disc = withPoints(grid(2, 1), [
    [-r, -r], [0, -d, r], [r, -r], [-d, 0, r], [0, 0], [d, 0, r], [-r, r], [0, d, r], [r, r],
  ]);
  // prettier-ignore
  const plate = withPoints(withKnots(grid(2, 1), [0, 0, 0, 0.5, 1, 1, 1]), [
    [-1, 0], [-1, d - 1, (1 + r) / 2], [1 - d, 1, (1 + r) / 2], [0, 1],
    [-2.5, 0], [-2.5, 0.75], [-0.75, 2.5], [0, 2.5],
    [-4, 0], [-4, 4], [-4, 4], [0, 4],
  ]);
  const close = withKnots(square, [0, 0, 0, 0.25, 0.4999, 0.5001, 0.75, 1, 1, 1]);

  test.each<[string, Model, string, number, number]>([
    ['a disc, whose Jacobian is zero at the corners', disc, 'exp(x)*sin(y)', 9, 0.002],
    ['a plate with a doubled corner point', plate, 'exp(x/2)*sin(y/2)', 9, 0.002],
    ['one bilinear element', grid(1, 1), 'sin(3*x)*exp(3*y)/10', 5, 0.3],
    ['close knots', close, 'sin(x)*exp(y)', 7, 2e-4],
  ])('converge on %s', (_, model, exact, steps, error) => {
    expect(lastOf(posed(model, { exact }), steps).summary.errorH1).toBeLessThan(error);
  });
});

describe('the tolerance', () => {
  const scaled = (
    kappa: number,
    height: number,
    length: number,
    settings: Partial<RunSettings>,
  ) => {
    const exact = `${height}*sin(pi*x/${length})*sin(pi*y/${length})`;
    const model = posed(
      moved(square, (x, y) => [length * x, length * y]),
      {
        diffusivity: `${kappa}`,
        source: `${kappa}*2*(pi/${length})^2*${exact}`,
      },
    );
    return run(model, 'document', { steps: 2, ...settings }).summaries.map(
      ({ functions }) => functions,
    );
  };

  test.each(['paper', 'dorfler'] as const)('of the rule %s follows the units', (marking) => {
    const usual = scaled(1, 1, 1, { marking });
    expect(usual).toHaveLength(3);
    expect(scaled(1e-9, 1, 1, { marking })).toEqual(usual);
    expect(scaled(1, 1e-12, 1e-6, { marking })).toEqual(usual);
  });

  test('is absolute if it is stated', () => {
    expect(scaled(1e-9, 1, 1, { tolerance: 1e-8 })).toHaveLength(1);
  });

  test.each(['0', '3e9'])('is met by the constant %s', (exact) => {
    expect(run(posed(square, { exact }), 'document', { steps: 1 }).reason).toBe(
      'The estimate is within the tolerance.',
    );
  });
});

test('a run says that its estimate has stopped falling, and that levels held it back', () => {
  const lid = posed(square, { top: dirichlet('1') });
  expect(run(lid, 'document', { steps: 4 }).reason).toMatch(/step limit.*stopped falling/);
  expect(run(lid, 'document', { steps: 3, levelLimit: 3 }).reason).toMatch(/limit of 3 levels/);
  expect(run(posed(square, { source: '1' }), 'document', { steps: 4 }).reason).not.toMatch(
    /falling/,
  );
});
