// Joined patches, surfaces in space, and meshes with no T-mesh behind them.
import { describe, expect, test } from 'vitest';
import { solveOn } from '../../src/analysis/adaptiveRun';
import { Team } from '../../src/analysis/team';
import { poseProblem } from '../../src/analysis/equations/problem';
import { runToEnd } from '../../src/analysis/runToEnd';
import { conicPatch, documentOf } from '../../src/examples/conics';
import { bracket, cylinder, sphere, thickRing, torus } from '../../src/examples/solved';
import type { BezierMesh } from '../../src/kernel/bezier/bezierMesh';
import type { AnyDocument } from '../../src/kernel/document/document';
import { Model } from '../../src/kernel/document/model';
import type { ProblemFormulas } from '../../src/kernel/document/problem';
import { solve } from '../../src/library/solve';
import { caseDocument } from '../support/cases';
import { handMadeMesh } from '../support/handMadeMesh';
import { Random } from '../support/random';
import { randomLayout } from '../support/randomLayout';
import { dirichlet, flux, grid, moved, posed, probeSolution, run, solveOnce } from './fixtures';

const LINEAR: ProblemFormulas[] = [
  {
    diffusivity: '2',
    velocity: ['2', '1'],
    reaction: '3',
    source: '4 + 6*x - 9*y',
    boundary: [dirichlet('1 + 2*x - 3*y')],
    exact: '1 + 2*x - 3*y',
  },
  {
    kind: 'elasticity',
    young: '5',
    poisson: '0.3',
    boundary: [{ kind: 'displacement', value: ['x + 2*y', '1 - y'] }],
    exact: ['x + 2*y', '1 - y'],
  },
];

describe.each(LINEAR)('a linear field is reproduced (%#)', (problem) => {
  test.each(['pair', 'reversed', 'crossed', 'star3', 'star5'] as const)(
    'on the layout %s',
    (name) => {
      for (const seed of [1, 2]) {
        const model = randomLayout(name, new Random(seed), { details: false, roughness: 0 });
        const { errorH1, estimate } = solveOnce(model.with({ problem })).summary;
        expect(Math.max(errorH1!, estimate)).toBeLessThan(1e-9);
      }
    },
  );

  test('on patches of different degrees', () => {
    const [a, b] = [grid([1, 2], 2), moved(grid([3, 2], 2), (x, y) => [x + 1, y])].map(
      ({ patches }) => patches[0].fields,
    );
    const model = new Model(
      documentOf(
        [a, b],
        [
          {
            sides: [
              [1, 'right'],
              [2, 'left'],
            ],
          },
        ],
      ),
    );
    const { errorH1, estimate } = solveOnce(model.with({ problem })).summary;
    expect(Math.max(errorH1!, estimate)).toBeLessThan(1e-11);
  });
});

describe('a mesh made by hand', () => {
  const mesh = handMadeMesh();
  const solved = (problem: ProblemFormulas) =>
    solveOn(mesh, poseProblem(problem, mesh), 'dorfler', new Team('document')).next().value;

  test('holds a quadratic, across its star point and hanging edges', () => {
    const step = solved({
      diffusivity: '1',
      source: '-2',
      boundary: [dirichlet('x*(x + y)')],
      exact: 'x*(x + y)',
    });
    expect(Math.max(step.summary.errorH1!, step.summary.estimate)).toBeLessThan(1e-12);
    expect(probeSolution(step, [0.3, -0.4])).toBeCloseTo(-0.03, 12);
  });

  test('takes data that jump without overshoot', () => {
    const step = solved({ diffusivity: '1', boundary: [dirichlet('y > 0.1')] });
    expect(step.summary.min).toBeGreaterThan(-0.02);
    expect(step.summary.max).toBeCloseTo(1, 9);
  });

  test('is solved on once, with one condition all round', () => {
    expect(runToEnd(mesh, 'patch', { steps: 0 }).stopped).toMatch(/within the tolerance/);
    expect(() => runToEnd(mesh, 'patch', { steps: 1 })).toThrow(/only once/);
    expect(() => runToEnd(mesh, 'skew', { steps: 0 })).toThrow(/one condition must hold/);
  });
});

test('a mesh that names no sides is held at the known displacement', () => {
  const own = new Model(thickRing()).bezierMesh('truncated');
  const bare: BezierMesh = {
    ...{ elementCount: own.elementCount, functionCount: own.functionCount },
    faces: (kind) => own.faces(kind),
    element: (position) => ({ ...own.element(position), patch: undefined, box: undefined }),
  };
  const { last, warnings } = runToEnd(bare, 'thick-ring', { steps: 0 });
  expect(last.summary.errorH1).toBeLessThan(0.01);
  expect(last.summary.peakStress).toBeCloseTo(7 / 3, 1);
  expect(warnings).toEqual([expect.stringContaining('held at the known displacement')]);
  expect(runToEnd(own, 'thick-ring', { steps: 0 }).warnings).toEqual([]);
  expect(() => runToEnd(bare, 'cook', { steps: 0 })).toThrow(/one condition must hold/);
});

test('four quarters are the same space as one patch, step by step', () => {
  const [joined, single] = ['quarters', 'quarters-as-one-patch'].map(
    (name) =>
      run(new Model(caseDocument(`version-2/${name}`)), 'poisson-sine', { steps: 1, uniform: true })
        .summaries,
  );
  expect(joined[0].errorL2! / 1.0193e-5).toBeCloseTo(1, 4);
  expect(joined[0].errorH1! / 4.7171e-4).toBeCloseTo(1, 4);
  joined.forEach(({ estimate }, k) => expect(estimate / single[k].estimate).toBeCloseTo(1, 7));
});

describe.each([cylinder, sphere, torus])('the %o', (shape) => {
  test.each([2, 3])('converges at the optimal rates at degree %i', (degree) => {
    const [before, after] = solve('document', {
      document: shape(degree, 4),
      steps: 1,
      uniform: true,
    }).steps;
    (['errorL2', 'errorH1', 'estimate'] as const).forEach((key, k) => {
      const excess = Math.log2(before[key]! / after[key]!) - degree - Number(k === 0);
      expect(excess).toBeGreaterThan(-0.1);
      expect(excess).toBeLessThan(0.7);
    });
  });
});

describe('in space', () => {
  test('only the tangential part of a velocity counts', () => {
    const errorWith = (velocity: string[]) => {
      const { problem } = cylinder();
      const source = '(1 + pi^2)*x*sin(pi*z) - 50*y*sin(pi*z)';
      return solveOnce(
        new Model(cylinder(3, 4)).with({
          problem: { ...problem, velocity, source } as ProblemFormulas,
        }),
      ).summary.errorH1!;
    };
    const error = errorWith(['-50*y', '50*x', '0']);
    expect(error).toBeLessThan(0.02);
    expect(errorWith(['900*x - 50*y', '900*y + 50*x', '0']) / error).toBeCloseTo(1, 8);
  });

  test('a probe takes the nearest point, and needs three coordinates', () => {
    const step = solveOnce(new Model(sphere(3, 4)));
    for (const [x, y, z] of [
      [1, 2, 2],
      [-0.1, 0.2, -0.2],
      [0, 0, 5],
      [3, 0, 4],
    ]) {
      const r = Math.hypot(x, y, z);
      expect(probeSolution(step, [x, y, z])).toBeCloseTo((x * z * (1 + y / r)) / r ** 2, 2);
    }
    expect(() => probeSolution(step, [1, 0])).toThrow(/needs a z/);
  });

  test("a tilted plane has the model's coordinates if a formula uses z", () => {
    const model = posed(
      moved(grid(2, 2), (x, y) => [x, 0.6 * y, 0.8 * y]),
      { exact: 'x + z' },
    );
    expect(probeSolution(solveOnce(model), [0.5, 0.3, 0.4])).toBeCloseTo(0.9, 12);
  });

  test('three patches on one edge share the flux', () => {
    const fin = (x: number, y: number) =>
      conicPatch([1, 1], (i, j) => [(x * i) / 2, (y * i) / 2, j / 2, 1], 2, [1, 1]);
    const joins = [2, 3].map(
      (other) =>
        ({
          sides: [
            [1, 'left'],
            [other, 'left'],
          ],
        }) as const,
    );
    const model = new Model(documentOf([fin(1, 0), fin(0, 1), fin(-1, 0)], joins));
    const boundary = [0, 0, 3].map((value, k) => ({
      on: [[k + 1, 'right']] as const,
      ...dirichlet(`${value}`),
    }));
    const step = solveOnce(model.with({ problem: { diffusivity: '1', boundary } }));
    expect(probeSolution(step, [0, 0, 0.5])).toBeCloseTo(1, 12);
    expect(step.summary.estimate).toBeLessThan(1e-12);
  });
});

describe('a reaction', () => {
  test('fixes the constant', () => {
    const open = flux('0');
    const model = posed(grid(2, 2), {
      reaction: '4',
      source: '6',
      left: open,
      right: open,
      top: open,
      bottom: open,
    });
    expect(probeSolution(solveOnce(model), [0.3, 0.3])).toBeCloseTo(1.5, 12);
  });

  test('may be negative, past the first eigenvalue', () => {
    const model = posed(grid(2, 4), { reaction: '-30', source: '-2 - 30*x^2', exact: 'x^2' });
    expect(solveOnce(model).summary.errorH1).toBeLessThan(1e-11);
  });
});

test('a later boundary entry overrides an earlier one', () => {
  const right = { on: [[1, 'right']] as const, ...dirichlet('7') };
  const at = (...boundary: ReturnType<typeof dirichlet>[]) =>
    probeSolution(
      solveOnce(grid(2, 4).with({ problem: { diffusivity: '1', boundary } })),
      [1, 0.5],
    );
  expect(at(dirichlet('2'), right)).toBeCloseTo(7, 9);
  expect(at(right, dirichlet('2'))).toBeCloseTo(2, 9);
});

const apart = documentOf(new Model(bracket(1)).patches.map(({ fields }) => fields));
test.each<[AnyDocument, object, RegExp]>([
  [sphere(), { boundary: [dirichlet('0')] }, /closed surface.*reaction/],
  [torus(), { reaction: '0' }, /closed surface/],
  [
    cylinder(),
    { boundary: [{ on: [[1, 'left']], ...dirichlet('0') }] },
    /left side of patch 1, which is joined/,
  ],
  [cylinder(), { boundary: [{ on: [[2, 'top']], ...dirichlet('0') }] }, /no patch 2/],
  [
    apart,
    { boundary: [{ on: [[1, 'left']], ...dirichlet('0') }] },
    /part with patch 2 has no Dirichlet side/,
  ],
  [
    cylinder(),
    { boundary: [{ on: [[1, 'up']], ...dirichlet('0') }] },
    /^problem.boundary, entry 1.on.*"left"/,
  ],
  [cylinder(), { velocity: ['1'] }, /^problem.velocity: must be two or three/],
])('a bad problem is refused by its cause (%#)', (model, fields, message) => {
  const document = { ...model, problem: { diffusivity: '1', ...fields } } as AnyDocument;
  expect(() => solve('document', { document })).toThrow(message);
});

test.each([
  ['x = s² + s t²', 1, [0, 0, 1 / 3, 1], 1e-3],
  ['x = s² / 10 + s t (1 - t) / 100', 0.1, [0, 0.01 / 3, 0.01 / 3, 0], 1e-4],
])('the estimate falls where a tangent vanishes on a join: %s', (_, width, tangents, share) => {
  // CAD hulls have such corners at their stems. A plain square is joined to the left.
  const [squeezed, plain] = [
    (i: number, j: number) => width * [0, 0, 1 / 3, 1][i] + (i / 3) * tangents[j],
    (i: number) => i / 3 - 1,
  ].map((x) => ({
    ...grid(3, 1).patches[0].fields,
    controlPoints: Array.from(
      { length: 16 },
      (_, k) => [x(k % 4, k >> 2), (k >> 2) / 3, 0, 1] as const,
    ),
  }));
  const sides = [[1, 'left'] as const, [2, 'right'] as const];
  const problem = { diffusivity: '1', reaction: '1', source: '1 + sin(2*(x + y))' };
  const model = new Model(documentOf([squeezed, plain], [{ sides }])).with({ problem });
  const { steps, stopped } = runToEnd(model, 'document', { steps: 12, tolerance: 0 });
  expect(stopped).not.toMatch(/stopped falling/);
  expect(steps[12].estimate).toBeLessThan(share * steps[0].estimate);
});
