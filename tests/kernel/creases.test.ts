import { expect, it } from 'vitest';
import { info, refine } from '../../src/index';
import type { HastsDocument } from '../../src/kernel/document/document';
import { Model } from '../../src/kernel/document/model';
import { applyMeshEdit } from '../../src/kernel/changes/reshape';
import crease from '../fixtures/faults/crease.hasts.json';
import { forRandom, randomPlainMesh } from '../support/random';

const CREASE = crease as unknown as HastsDocument;
const singleLevel = { method: 'single-level' } as const;

it('single-level refinement of a whole grid is knot insertion, across any repeated knots', () => {
  expect(info(refine(CREASE, 'all', singleLevel).document).functions).toBe(143);
  forRandom({ trials: 25, maxDegree: 5, maxSpans: 4 }, (recipe) => {
    const [s, t] = randomPlainMesh({ ...recipe, repeats: true }).knots;
    const grid = { ...CREASE, degree: recipe.degree, knots: { s: [...s], t: [...t] } };
    const [m, n] = [s, t].map(
      (knots, axis) => knots.length + new Set(knots).size - recipe.degree[axis] - 2,
    );
    expect(info(refine(grid, 'all', singleLevel).document)).toMatchObject({
      functions: m * n,
      tJunctions: 0,
    });
  });
});

it.each([
  [0.4, 4.5],
  [0.6, 7.5],
])('a cut from one side, at s = %d, refines the crease itself', (s, i) => {
  const onCrease = (document: HastsDocument) => {
    const { blending } = new Model(document).patches[0].topology;
    return Array.from({ length: blending.count }, (_, id) => blending.greville(id)[0]).filter(
      (x) => x === 0.5,
    ).length;
  };
  const refined = refine(CREASE, { curve: [[s, 0.4]] }, singleLevel).document;
  const split = applyMeshEdit(new Model(CREASE), { kind: 'split', at: [i, 4.5], axes: [1] });
  expect([CREASE, refined, split.model.document].map(onCrease)).toEqual([7, 8, 8]);
});
