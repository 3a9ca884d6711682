import { describe, expect, test } from 'vitest';
import { observedRate } from '../../src/analysis/settings';
import { bracket, cylinder, thickRing } from '../../src/examples/solved';
import type { AnyDocument } from '../../src/kernel/document/document';
import { solve } from '../../src/library/solve';
import { workspace } from '../cli/support';
import { grid, moved } from './fixtures';

const on = (side: string, kind: string, value: unknown) => ({ on: [[1, side]], kind, value });
const SLIDING = [
  on('left', 'displacement', ['0', null]),
  on('bottom', 'displacement', [null, '0']),
];
const square = grid(2, 2).document;
const elastic = (fields: object, model: AnyDocument = square) =>
  ({
    ...model,
    problem: { kind: 'elasticity', young: '2', poisson: '0.25', boundary: SLIDING, ...fields },
  }) as AnyDocument;
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 10));

test.each([
  ['thick-ring', [1, 0], 2, -1],
  ['thick-ring', [0, 2], 2, 2 / 3],
  ['plate-with-hole', [0, 1], 2, 3],
  ['cook', [48, 52], 1, 23.96],
] as const)('%s reaches its answer at %j within 0.1%%', (name, point, entry, answer) => {
  const { probes } = solve(name, { steps: 7, probes: [point] });
  expect(Math.abs(probes[0][entry] / answer - 1)).toBeLessThan(1e-3);
});

test('adaptive refinement recovers the optimal rate on a bracket', () => {
  const rateOf = (steps: number, uniform: boolean, from: number) => {
    const summaries = solve('document', { document: bracket(2), steps, uniform }).steps;
    return observedRate(summaries[from], summaries[steps], 'estimate');
  };
  expect(rateOf(11, false, 7)).toBeGreaterThan(0.95);
  expect(rateOf(3, true, 2)).toBeLessThan(0.4);
});

describe('a pull of 1 along x', () => {
  const pulled = (side: object, state: string, model?: AnyDocument) =>
    solve('document', {
      document: elastic({ state, boundary: [...SLIDING, side] }, model),
      probes: [[1, 1]],
    });

  test.each([on('right', 'traction', ['1', '0']), on('right', 'pressure', '-1')])(
    'as a $kind',
    (side) => {
      const { probes, steps, stopped } = pulled(side, 'plane-stress');
      expect(probes).toEqual([near([0.5, -0.125, 1, 0, 0])]);
      expect(steps[0].peakStress).toBeCloseTo(1, 10);
      expect(stopped).toMatch(/within the tolerance/);
    },
  );

  test('in plane strain, whose third stress counts for von Mises', () => {
    const { probes, steps } = pulled(on('right', 'pressure', '-1'), 'plane-strain');
    expect(probes).toEqual([near([15 / 32, -5 / 32, 1, 0, 0])]);
    expect(steps[0].peakStress).toBeCloseTo(Math.sqrt(13 / 16), 10);
  });

  test('on a patch of the other orientation', () => {
    const boundary = [
      on('bottom', 'displacement', ['0', null]),
      on('left', 'displacement', [null, '0']),
      on('top', 'pressure', '-1'),
    ];
    const document = elastic({ boundary }, moved(grid(2, 2), (x, y) => [y, x]).document);
    expect(solve('document', { document, probes: [[1, 1]] }).probes).toEqual([
      near([0.5, -0.125, 1, 0, 0]),
    ]);
  });
});

test('a graded material under a body force leaves no residual', () => {
  const exact = ['x*y', 'x^2'];
  const document = elastic({
    ...{ young: '2.5*(1 + x)', state: 'plane-strain', exact },
    force: ['-3*y', '-(4 + 7*x)'],
    boundary: [{ kind: 'displacement', value: exact }],
  });
  const [{ errorH1, estimate }] = solve('document', { document }).steps;
  expect(Math.max(errorH1!, estimate)).toBeLessThan(1e-11);
});

test.each<[object, RegExp, AnyDocument?]>([
  [{ boundary: [] }, /rigidly.*translate in x, translate in y and rotate\./],
  [{ boundary: [SLIDING[0]] }, /free to translate in y\./],
  [
    { boundary: [on('top', 'displacement', ['0', null]), on('left', 'displacement', [null, '0'])] },
    /rotate about \(0, 1\)/,
  ],
  [{ poisson: '0.5' }, /Poisson ratio is 0.5 .* below 0.5/],
  [{ poisson: '-1.2*x' }, /Poisson ratio is -1\.\d+ at/],
  [{ young: '0' }, /Young's modulus is 0/],
  [{}, /not planar.*elasticity/, cylinder()],
  [
    { boundary: [on('top', 'pressure', ['1', '0'])] },
    /^problem.boundary, entry 1.value: must be one formula/,
  ],
  [{ boundary: [on('top', 'flux', '1')] }, /must be "displacement", "traction" or "pressure"/],
])('%j is refused', (fields, message, model) => {
  expect(() => solve('document', { document: elastic(fields, model) })).toThrow(message);
});

test('a nearly incompressible material warns of locking, once', () => {
  const warningsFor = (poisson: string) =>
    solve('document', { document: elastic({ poisson, state: 'plane-strain' }) }).warnings;
  expect(warningsFor('0.4999')).toEqual([expect.stringMatching(/locking/)]);
  expect(warningsFor('0.3')).toEqual([]);
});

test('a .vtu file has displacements and stresses at its points', async () => {
  const { hasts, text } = workspace({ 'ring.json': thickRing(4) });
  await hasts('solve ring.json --problem document --steps 2 --uniform -o ring.vtu');
  const file = text('ring.vtu');
  const array = (name: string) =>
    file.match(`Name="${name}"[^>]*>([^<]*)`)![1].trim().split(/\s+/).map(Number);
  const [points, displacement, sxy] = ['Points', 'displacement', 'sxy'].map(array);
  const gaps = sxy.flatMap((stress, k) => {
    const [x, y] = points.slice(3 * k, 3 * k + 2);
    const square = x * x + y * y;
    return [
      stress + (8 * x * y) / (3 * square ** 2),
      displacement[3 * k + 1] - (y * (0.7 + 5.2 / square)) / 3,
    ];
  });
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-3);
  for (const name of ['vonMises', 'estimator', 'level', 'patch'])
    expect(Math.min(...array(name))).toBeGreaterThan(0);
});

test('the Matrix Market files hold the system that the coefficients solve', async () => {
  const { system, coefficients } = solve('cook', { degree: 2, system: true });
  const { hasts, text } = workspace();
  await hasts('solve --problem cook --degree 2 -o cook.mtx');
  expect({ matrix: text('cook.mtx'), rightSide: text('cook_rhs.mtx') }).toEqual(system);
  const numbersOf = (file: string) =>
    file
      .trim()
      .split('\n')
      .filter((line) => line[0] !== '%')
      .map((line) => line.split(' ').map(Number));
  const rows = [...system!.matrix.matchAll(/^% rows: (.*)/gm)].flatMap(([, list]) =>
    list.split(' ').map(Number),
  );
  const [head, ...entries] = numbersOf(system!.matrix);
  const rest = numbersOf(system!.rightSide).slice(1).flat();
  expect(head).toEqual([60, 60, entries.length]);
  expect(rest.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  for (const [i, j, value] of entries) rest[i - 1] -= value * coefficients[rows[j - 1]];
  expect(Math.max(...rest.map(Math.abs))).toBeLessThan(1e-11);
});
