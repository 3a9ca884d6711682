import assert from 'node:assert/strict';
import { adaptiveRun } from '../src/analysis/adaptiveRun';
import { startingDocument } from '../src/analysis/problems/startingMeshes';
import { GaussValues } from '../src/analysis/element/gaussValues';
import { assess } from '../src/analysis/estimation/assess';
import { problemOn } from '../src/analysis/problems/problemOn';
import { type ProblemName, type RunSettings, type StepSummary } from '../src/analysis/settings';
import { solveSparse } from '../src/kernel/sparse/factorisation';
import { assemble } from '../src/analysis/system/assemble';
import { runToEnd } from '../src/analysis/runToEnd';
import { withThreads } from '../src/cli/threads';
import type { Pair } from '../src/kernel/common/axis';
import { gridDocument } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import { refineModel } from '../src/kernel/changes/refine';
import { UNIFORM_SKEW } from '../tests/analysis/uniformSkew';
import { cookOn, DIAGONAL_P3, diagonalDocument } from './documents';
import { benchmark, type Benchmark } from './measure';

/** What G+Smo and Nutils find for `poisson-sine` on `diagonalDocument(3)`. */
const DIAGONAL_ERRORS = { errorL2: 1.18785608e-5, errorH1: 5.58982112e-4 };

function assertClose(found: number | null, expected: number, tolerance: number) {
  assert.ok(Math.abs(found! / expected - 1) < tolerance, `${found} is not ${expected}`);
}

/** The summaries of a run, up to the first step that has `enough` functions. It has the command line's threads. */
function summariesOf(model: Model, problem: ProblemName, settings: RunSettings, enough = Infinity) {
  const summaries: StepSummary[] = [];
  withThreads(undefined, (threads) => {
    for (const { summary } of adaptiveRun(model, problem, settings, undefined, threads)) {
      summaries.push(summary);
      if (summary.functions >= enough) break;
    }
  });
  return summaries;
}

/** The solver alone, on a bicubic mesh that is refined again and again along a polyline. */
function gradedSolve(
  name: string,
  toward: string,
  points: Pair<number>[],
  times: number,
  rings: number,
) {
  return benchmark({
    name: `solver-${name}`,
    work: `Sparse solve alone, nonsymmetric, on ${times + 1} levels graded toward ${toward}`,
    runs: 3,
    prepare: () => {
      let model = new Model(gridDocument([3, 3], [4, 4]));
      for (let k = 0; k < times; k++)
        model = refineModel(model, { kind: 'curve', points }, { rings }).model;
      const [mesh, problem] = [model.bezierMesh('truncated'), problemOn(model, 'patch')];
      return { mesh, problem, system: assemble(mesh, problem) };
    },
    run: ({ system }) => solveSparse(system),
    check: (solution, { mesh, problem, system }) => {
      const { errorH1 } = assess(
        { mesh: mesh, components: 1, coefficients: system.coefficients(solution) },
        problem,
        'paper',
      ).summary;
      assert.ok(errorH1! < 1e-9, `The patch test is off by ${errorH1}`);
    },
  });
}

const riseOf = (model: Model) =>
  runToEnd(model, 'document', { steps: 0, probes: [[48, 52]] }).probes.flat()[1];

export const benchmarks: Benchmark[] = [
  benchmark({
    name: 'elastic-50k',
    work: "Cook's membrane, bicubic, 50,244 unknowns: assembly, solve and estimate",
    target: { first: 15_000, megabytes: 1000 },
    runs: 3,
    prepare: () => cookOn(156),
    run: riseOf,
    check: (rise) => assertClose(rise, 23.96, 1e-3),
  }),
  benchmark({
    name: 'elastic-drag',
    work: 'The same with 1,984 unknowns, again after a control point has moved',
    target: { first: 200 },
    prepare: () => {
      const model = cookOn(29);
      riseOf(model);
      return model;
    },
    run: (model) => {
      const points = model.patches[0].fields.controlPoints!;
      const [x, y] = points[16];
      return riseOf(model.with({ controlPoints: points.with(16, [x, y - 0.1, 0, 1]) }));
    },
    check: (rise) => assertClose(rise, 23.96, 5e-3),
  }),
  benchmark({
    name: 'gauss-values',
    work: 'Truncated basis, extraction, and values at all Gauss points of 7,516 elements',
    target: { first: 200, gain: 2.5 },
    prepare: () => diagonalDocument(3),
    run: (document) => {
      const mesh = new Model(document).bezierMesh();
      const gauss = new GaussValues(document.degree);
      let [rows, sum] = [0, 0];
      for (let position = 0; position < mesh.elementCount; position++) {
        const { operator, count } = mesh.element(position);
        const values = gauss.evaluate(operator, count);
        for (let at = 0; at < count * gauss.stride; at++) sum += values[at];
        rows += count;
      }
      return { rows, mean: sum / (mesh.elementCount * gauss.pointCount) };
    },
    check: ({ rows, mean }) => {
      assert.equal(rows, DIAGONAL_P3.operatorRows);
      assertClose(mean, 1, 1e-9);
    },
  }),
  benchmark({
    name: 'poisson',
    work: 'Poisson assembly and solve on those elements, with their basis and extraction',
    target: { first: 400, gain: 2.6 },
    prepare: () => diagonalDocument(3),
    run: (document) => {
      const model = new Model(document);
      const [mesh, problem] = [model.bezierMesh('truncated'), problemOn(model, 'poisson-sine')];
      const system = assemble(mesh, problem);
      return { mesh, problem, coefficients: system.coefficients(solveSparse(system)) };
    },
    check: ({ mesh, problem, coefficients }) => {
      const { summary } = assess({ mesh: mesh, components: 1, coefficients }, problem, 'dorfler');
      assertClose(summary.errorL2, DIAGONAL_ERRORS.errorL2, 1e-5);
      assertClose(summary.errorH1, DIAGONAL_ERRORS.errorH1, 1e-5);
    },
  }),
  benchmark({
    name: 'skew-adaptive',
    work: 'The skew benchmark, bicubic: six solves, with estimates and refinement',
    target: { first: 1500, gain: 3.1 },
    runs: 3,
    prepare: () => startingDocument('skew', 3),
    run: (document) => summariesOf(new Model(document), 'skew', { steps: 5 }),
    check: (summaries) => {
      const uniform = UNIFORM_SKEW.find(({ degree }) => degree === 3)!;
      assertClose(summaries[5].distance, uniform.distance, 0.1);
      assert.ok(summaries[5].functions < uniform.functions / 5);
    },
  }),
  ...UNIFORM_SKEW.map(({ degree, functions, distance }) =>
    benchmark({
      name: `skew-uniform-${degree}`,
      work: `The same at degree ${degree}, refined uniformly to ${functions.toLocaleString('en-US')} functions`,
      target: degree === 3 ? { first: 9000, gain: 4.9 } : undefined,
      runs: 1,
      prepare: () => startingDocument('skew', degree),
      run: (document) => summariesOf(new Model(document), 'skew', { steps: 5, uniform: true })[5],
      check: (last) => {
        assert.equal(last.functions, functions);
        assertClose(last.distance, distance, 1e-6);
      },
    }),
  ),
  benchmark({
    name: 'adaptive-100k',
    work: 'The bicubic skew benchmark at a tolerance of 5e-7: all steps to over 100,000 functions',
    target: { first: 12_000, gain: 5.3 },
    runs: 1,
    prepare: () => startingDocument('skew', 3),
    run: (document) =>
      summariesOf(new Model(document), 'skew', { steps: 12, tolerance: 5e-7 }, 100_000),
    check: (summaries) => {
      assert.ok(summaries.at(-1)!.functions >= 100_000);
      assert.ok(summaries.slice(1).every(({ distance }, k) => distance! < summaries[k].distance!));
    },
  }),
  benchmark({
    name: 'adaptive-500k',
    work: 'Poisson, biquadratic: all steps to over 500,000 functions',
    target: { first: 60_000, megabytes: 2000 },
    runs: 1,
    prepare: () => startingDocument('poisson-sine', 2),
    run: (document) =>
      summariesOf(new Model(document), 'poisson-sine', { steps: 40, tolerance: 0 }, 500_000),
    check: (summaries) => {
      assert.ok(summaries.at(-1)!.functions >= 500_000);
      assert.ok(summaries.at(-1)!.errorH1! < 1e-5);
    },
  }),
  gradedSolve('corner', 'a corner', [[0, 0]], 17, 12),
  gradedSolve(
    'diagonal',
    'the diagonal',
    [
      [0, 0],
      [1, 1],
    ],
    8,
    2,
  ),
];
