// The neighbours that are found from an extraction alone are those that its model knows.
import { expect, it } from 'vitest';
import type { BezierMesh } from '../../src/kernel/bezier/bezierMesh';
import { ForeignMesh, type ForeignElement } from '../../src/kernel/bezier/foreignMesh';
import { Model } from '../../src/kernel/document/model';
import { caseDocument } from '../support/cases';
import { Random } from '../support/random';
import { forLayouts } from '../support/randomLayout';

function elementsOf(mesh: BezierMesh) {
  return Array.from({ length: mesh.elementCount }, (_, position) => {
    const { degree, count, functions, operator, box, patch } = mesh.element(position);
    const size = (degree[0] + 1) * (degree[1] + 1);
    const rows = Array.from({ length: count }, (_, k) => [
      ...operator.subarray(k * size, (k + 1) * size),
    ]);
    return { degree, functions: [...functions.subarray(0, count)], rows, box, patch };
  });
}

function foreign(mesh: BezierMesh, elements: ForeignElement[], coefficient = 0) {
  const nodes = Array(mesh.functionCount).fill([0, 0, 0, 1]);
  return new ForeignMesh({
    elements,
    nodes,
    functionCount: nodes.length,
    rounding: { coefficient, point: 0 },
  });
}

const unplaced = ({ degree, functions, rows }: ForeignElement) => ({ degree, functions, rows });

/** In one order and one sense, so that two lists can be compared. */
function facesOf(mesh: BezierMesh) {
  return [...mesh.faces('boundary'), ...mesh.faces('inner')]
    .map((face) => {
      const sides = face.toSorted((a, b) => a.element - b.element || a.side - b.side);
      const isTurned = sides[0].range[0] > sides[0].range[1];
      return {
        name: sides.map(({ element, side }) => `${element}.${side}`).join(' '),
        ends: sides.flatMap(({ range }) => (isTurned ? range.toReversed() : range)),
      };
    })
    .sort((a, b) => (a.name === b.name ? a.ends[0] - b.ends[0] : a.name < b.name ? -1 : 1));
}

function expectSameFaces(found: BezierMesh, known: BezierMesh, tolerance = 1e-8) {
  const [ours, theirs] = [found, known].map(facesOf);
  expect(ours.map(({ name }) => name)).toEqual(theirs.map(({ name }) => name));
  const gaps = ours.flatMap(({ ends }, k) =>
    ends.map((end, n) => Math.abs(end - theirs[k].ends[n])),
  );
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(tolerance);
}

it('in any layout and basis, with boxes or without', { timeout: 60_000 }, () => {
  forLayouts({ trials: 1, details: false }, (model, random) => {
    const mesh = model.bezierMesh(random.pick(['hierarchical', 'truncated'] as const));
    const elements = elementsOf(mesh);
    expectSameFaces(foreign(mesh, elements), mesh);
    expectSameFaces(foreign(mesh, elements.map(unplaced)), mesh);
  });
});

const refined = new Model(caseDocument('p23-uneven')).bezierMesh('truncated');

it('in a file of 7 decimals', () => {
  const elements = elementsOf(refined).map((own) => ({
    ...unplaced(own),
    rows: own.rows.map((row) => row.map((entry) => Number(entry.toFixed(7)))),
  }));
  expectSameFaces(foreign(refined, elements, 1e-7), refined, 1e-3);
});

it('round an entry that is slightly wrong', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 5; trial++) {
    const elements = elementsOf(refined).map(unplaced);
    (random.pick(random.pick(elements).rows!) as number[])[0] += 1e-6;
    expectSameFaces(foreign(refined, elements), refined, 1e-3);
  }
});

it('round an element of a grid that has lost a function, or has two rows swapped', () => {
  const knots = [0, 0, 0, 0, 0.2, 0.4, 0.6, 0.8, 1, 1, 1, 1];
  const mesh = new Model({
    format: 'hasts',
    version: 1,
    degree: [3, 3],
    knots: { s: knots, t: knots },
  }).bezierMesh();
  const [dropped, swapped] = [elementsOf(mesh), elementsOf(mesh)];
  for (const list of [dropped[12].functions, dropped[12].rows]) list.splice(5, 1);
  swapped[12].rows.splice(5, 2, swapped[12].rows[6], swapped[12].rows[5]);
  for (const elements of [dropped, swapped])
    expectSameFaces(foreign(mesh, elements.map(unplaced)), mesh);
});
