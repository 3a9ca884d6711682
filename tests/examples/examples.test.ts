import { describe, expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { EXAMPLES, type ExampleId } from '../../src/examples/catalogue';
import { boxAt } from '../../src/kernel/common/box';
import { admitDocument } from '../../src/kernel/document/admit';
import { Model } from '../../src/kernel/document/model';
import { applyMeshEdit } from '../../src/kernel/changes/reshape';
import { summarize } from '../../src/kernel/document/summary';
import { verifyModel } from '../../src/kernel/inspect/verify';

const example = (id: ExampleId) => new Model(exampleDocument(id));

/** T-junctions, violations, control points, elements, functions, levels. */
const COUNTS: Record<ExampleId, number[]> = {
  welcome: [4, 0, 97, 124, 115, 3],
  knots: [0, 0, 30, 12, 30, 1],
  'anchors-vertices': [2, 0, 56, 23, 56, 1],
  'anchors-cells': [2, 0, 41, 21, 41, 1],
  'anchors-horizontal': [2, 0, 48, 22, 48, 1],
  'anchors-vertical': [2, 0, 48, 22, 48, 1],
  'near-miss': [2, 0, 71, 32, 71, 1],
  violation: [2, 1, 73, 35, 73, 1],
  elements: [1, 0, 45, 15, 45, 1],
  hierarchy: [0, 0, 64, 132, 128, 3],
  'local-crease': [2, 0, 73, 24, 73, 1],
  'quarter-annulus': [0, 0, 36, 16, 36, 1],
  hull: [5, 0, 75, 36, 75, 1],
  'hull-refined': [5, 0, 75, 1443, 1044, 5],
  'deep-corner': [0, 0, 36, 196, 216, 16],
  'mixed-degree': [2, 0, 118, 80, 136, 2],
  tube: [0, 0, 220, 99, 250, 2],
  torus: [0, 0, 256, 64, 256, 1],
  star: [0, 0, 211, 140, 257, 3],
  'whole-hull': [10, 0, 126, 72, 126, 1],
  'plate-with-hole': [0, 0, 63, 16, 63, 1],
  'thick-ring': [0, 0, 35, 8, 35, 1],
  cook: [0, 0, 49, 16, 49, 1],
  bracket: [0, 0, 65, 12, 65, 1],
  cylinder: [0, 0, 80, 16, 80, 1],
  sphere: [0, 0, 144, 32, 144, 1],
};

describe.each(EXAMPLES)('$id', ({ id, title }) => {
  it('is a valid document that survives saving', () => {
    const document = exampleDocument(id);
    expect(document.title).toBe(title);
    const saved = JSON.stringify(document);
    expect(admitDocument(JSON.parse(saved))).toEqual(JSON.parse(saved));
  });

  it('has its counts, with functions on every level', () => {
    const { tJunctions, violations, controlPoints, elements, functions, levels } = summarize(
      example(id),
    );
    expect([tJunctions, violations, controlPoints, elements, functions, levels.length]).toEqual(
      COUNTS[id],
    );
    expect(levels.every((level) => level.functions > 0)).toBe(true);
  });

  it('fails a check only if that is its point', () => {
    const failed = verifyModel(example(id)).filter(({ outcome }) => outcome === 'failed');
    expect(failed).toHaveLength(id === 'violation' ? 2 : 0);
  });
});

it.each([
  ['anchors-vertices', [false, false]],
  ['anchors-cells', [true, true]],
  ['anchors-horizontal', [true, false]],
  ['anchors-vertical', [false, true]],
] as const)('%s has the anchors that it is named for', (id, extents) => {
  const { anchors, count } = example(id).patches[0].topology.blending;
  for (let k = 0; k < count; k++) {
    const [i0, i1, j0, j1] = boxAt(anchors, k);
    expect([i1 > i0, j1 > j0]).toEqual(extents);
  }
});

it('near-miss becomes a violation when its horizontal segment grows by a bay', () => {
  const edit = { kind: 'draw', axis: 1, line: 6, from: 4, to: 5 } as const;
  const { model } = applyMeshEdit(example('near-miss'), edit);
  expect(model.patches[0].topology.violations).toHaveLength(1);
  expect(verifyModel(model)[0].detail).toMatch(/off 1 by up to 0\.05/);
});

it('local-crease has a kink that shrinks to nothing', () => {
  const model = example('local-crease');
  const step = 1e-7;
  const kinks = [0, 0.25, 0.5, 0.7, 0.85, 1].map((s) => {
    const [below, on, above] = [-step, 0, step].map(
      (offset) => model.patches[0].pointAt([s, 0.5 + offset])[2],
    );
    return (2 * on - below - above) / step;
  });
  expect(kinks[0]).toBeGreaterThan(3);
  for (let k = 1; k < 5; k++) expect(kinks[k]).toBeLessThan(kinks[k - 1]);
  expect(Math.max(...kinks.slice(4).map(Math.abs))).toBeLessThan(1e-6);
});

describe('quarter-annulus', () => {
  const model = example('quarter-annulus');
  const points = [0, 0.3, 0.55, 1].flatMap((s) => [0, 0.1, 0.62, 1].map((t) => [s, t] as const));

  it('is made of exact circles in the plane', () => {
    for (const [s, t] of points) {
      const [x, y, z] = model.patches[0].pointAt([s, t]);
      expect(Math.hypot(x, y)).toBeCloseTo(1 + s, 14);
      expect(z).toBe(0);
    }
  });

  it('states a solution that solves its problem', () => {
    const { exact, source } = model.document.problem!;
    const [phi, f] = [exact!, source].map(
      (formula) => new Function('x', 'y', `return ${formula.replaceAll('^', '**')}`),
    );
    const h = 1e-4;
    for (const [s, t] of points) {
      const [x, y] = model.patches[0].pointAt([s, t]);
      const around = phi(x + h, y) + phi(x - h, y) + phi(x, y + h) + phi(x, y - h);
      expect((4 * phi(x, y) - around) / h ** 2).toBeCloseTo(f(x, y), 4);
      if (s % 1 === 0 || t % 1 === 0) expect(phi(x, y)).toBeCloseTo(0, 12);
    }
  });
});

it('deep-corner has its finest element at the corner', () => {
  const { hierarchy } = example('deep-corner').patches[0];
  const { level, id } = hierarchy.locate([0, 0]);
  expect(hierarchy.sequence.level(level).box(id)).toEqual([0, 2 ** -17, 0, 2 ** -17]);
});

it('mixed-degree is rational', () => {
  const { degree, controlPoints } = exampleDocument('mixed-degree');
  expect(degree).toEqual([5, 4]);
  expect(Math.max(...controlPoints!.map((point) => point[3]))).toBeGreaterThan(1.4);
});
