import { expect, test } from 'vitest';
import { startingDocument } from '../../src/analysis/problems/startingMeshes';
import { problemOn } from '../../src/analysis/problems/problemOn';
import { assemble } from '../../src/analysis/system/assemble';
import { Model } from '../../src/kernel/document/model';
import { refineModel } from '../../src/kernel/changes/refine';
import type { Region } from '../../src/kernel/hierarchy/marking';
import { dissect } from '../../src/kernel/sparse/dissection';
import { gaugeAlong } from '../../src/kernel/sparse/gauges';
import { EliminationTree } from '../../src/kernel/sparse/eliminationTree';
import { minimumFill } from '../../src/kernel/sparse/minimumFill';
import { expectSameAsDense } from '../support/denseSolve';
import { grid, solveOnce } from './fixtures';

test('the first system of the skew benchmark is solved as by dense elimination', () => {
  const model = new Model(startingDocument('skew', 3));
  expectSameAsDense(assemble(model.bezierMesh('truncated'), problemOn(model, 'skew')));
});

test('and a symmetric system, with fronts of several panels', () => {
  const model = grid(5, 16);
  const system = assemble(model.bezierMesh('truncated'), problemOn(model, 'poisson-sine'));
  expect(system.matrix.isSymmetric).toBe(true);
  expectSameAsDense(system);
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
  const { matrix } = assemble(model.bezierMesh('truncated'), problemOn(model, 'patch'));
  const byCoordinates = dissect(
    matrix,
    matrix.coordinates!.map((along) => gaugeAlong(along, matrix)),
  );
  for (const root of [minimumFill(matrix), byCoordinates])
    expect(new EliminationTree(matrix, root).entries).toBeLessThan(4 * matrix.values.length);
  expect(solveOnce(model, 'patch').summary.errorH1).toBeLessThan(1e-10);
});
