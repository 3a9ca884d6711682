import { describe, expect, test } from 'vitest';
import { centreOf, UNIT_BOX } from '../../src/kernel/common/box';
import { HastsError } from '../../src/kernel/common/errors';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { refineModel } from '../../src/kernel/changes/refine';
import { applyMeshEdit, repairModel } from '../../src/kernel/changes/reshape';
import { distance } from '../../src/kernel/space/surface';
import type { MeshEdit } from '../../src/kernel/tmesh/edits';
import { segmentsMissingFrom, segmentsOf } from '../../src/kernel/tmesh/mesh';
import { caseDocument } from '../support/cases';
import { activeSets, expectValid, largestGap } from '../support/checks';
import {
  forRandom,
  Random,
  randomModel,
  randomPlainMesh,
  randomSuitableMesh,
  randomSurface,
} from '../support/random';
import { ADDITIVE, GESTURES, randomEdit } from '../support/randomEdits';

/** Undefined when the edit is refused. Any other error is a fault. */
function attempt(model: Model, edit: MeshEdit, lengthen = true) {
  try {
    return applyMeshEdit(model, edit, lengthen);
  } catch (error) {
    if (error instanceof HastsError) return undefined;
    throw error;
  }
}

function reopened(model: Model) {
  const document = JSON.parse(JSON.stringify(model.document));
  expect(document).toEqual(model.document);
  return new Model(document);
}

function expectSound(model: Model) {
  expectValid(model.patches[0].mesh);
  const { controlPoints, keptShape } = model.document;
  expect(controlPoints).toHaveLength(model.patches[0].topology.blending.count);
  expect(controlPoints!.every((point) => point.every(Number.isFinite) && point[3] > 0)).toBe(true);
  if (!keptShape) return;
  expect(model.isSuitable).toBe(false);
  expectValid(model.patches[0].surface.blending.mesh);
  expect(
    segmentsMissingFrom(model.patches[0].mesh, model.patches[0].surface.blending.mesh),
  ).toEqual([]);
  expect(keptShape.controlPoints).toHaveLength(model.patches[0].surface.blending.count);
}

/** No report means no movement. A report is attained where it says, and is close to the worst. */
function expectHonest(before: Model, { model, report: { deviation } }) {
  const gap = largestGap(before, model, 16);
  if (!deviation) return expect(gap).toBeLessThan(2e-12);
  expect(gap).toBeLessThan(1.05 * deviation.distance);
  // At a full-multiplicity knot the surfaces jump, so look at each side of the point.
  const near = [-1, 1].flatMap((i) =>
    [-1, 1].map((j) => {
      const [s, t] = [i, j].map((sign, axis) =>
        Math.min(1, Math.max(0, deviation.at[axis] + sign * 1e-13)),
      );
      return Math.abs(
        distance(before.patches[0].pointAt([s, t]), model.patches[0].pointAt([s, t])) -
          deviation.distance,
      );
    }),
  );
  expect(Math.min(...near)).toBeLessThan(1e-9);
}

describe('any run of edits', () => {
  test('leaves a valid mesh', () => {
    const applied = new Set();
    forRandom({ trials: 150 }, (recipe, random) => {
      let model = randomSurface(randomPlainMesh(recipe).toMesh(), random).with({
        controlPoints: undefined,
      });
      for (let step = 0; step < 12; step++) {
        const gesture = random.pick(GESTURES);
        const result = attempt(model, randomEdit(model.patches[0].mesh, gesture, random));
        if (!result) continue;
        applied.add(gesture);
        expectValid(result.model.patches[0].mesh);
        expect(result.report.deviation).toBeUndefined();
        model = result.model;
      }
      expect(segmentsOf(reopened(model).patches[0].mesh)).toEqual(
        segmentsOf(model.patches[0].mesh),
      );
      const at = random.point();
      expect(distance(model.patches[0].pointAt(at), [...at, 0])).toBeLessThan(1e-12);
    });
    expect(applied.size).toBe(GESTURES.length);
  });

  test('gives a document that survives JSON, and says how far the surface moved', () => {
    let moved = 0;
    forRandom({ trials: 40, maxSpans: 5 }, (recipe, random) => {
      let model = randomSurface(randomPlainMesh(recipe).toMesh(), random);
      for (let step = 0; step < 5; step++) {
        const edit = randomEdit(model.patches[0].mesh, random.pick(GESTURES), random);
        const result = attempt(model, edit, random.chance(0.7));
        if (!result) continue;
        const next = reopened(result.model);
        expectSound(next);
        expectHonest(model, { ...result, model: next });
        if (result.report.deviation) moved++;
        model = next;
      }
    });
    expect(moved).toBeGreaterThan(20);
  });
});

describe('additive edits', () => {
  test('and then repair keep the surface, also by way of unsuitable meshes', () => {
    let held = 0;
    forRandom({ trials: 50, maxSpans: 5 }, (recipe, random) => {
      const mesh = random.chance(0.7)
        ? randomSuitableMesh(recipe)
        : randomPlainMesh(recipe).toMesh();
      const start = randomSurface(mesh, random);
      let model = start;
      for (let step = 0; step < 5; step++) {
        const result = attempt(
          model,
          randomEdit(model.patches[0].mesh, random.pick(ADDITIVE), random),
        );
        if (!result) continue;
        expect(result.report.deviation).toBeUndefined();
        model = reopened(result.model);
        if (model.document.keptShape) held++;
      }
      expect(largestGap(start, model)).toBeLessThan(1e-12);
      const repaired = repairModel(model).model;
      expectSound(repaired);
      expect(repaired.isSuitable).toBe(true);
      expect(largestGap(start, repaired)).toBeLessThan(1e-12);
    });
    expect(held).toBeGreaterThan(20);
  });

  test('lengthen a segment where the larger suitable mesh would not hold the surface', () => {
    const [coarse, fine] = ['nesting-coarse', 'nesting-fine'].map(
      (name) => new Model(caseDocument(name)).patches[0].mesh,
    );
    const start = randomSurface(coarse, new Random(1));
    const drawAll = (lengthen: boolean) => {
      let model = start;
      for (const segment of segmentsMissingFrom(coarse, fine)) {
        model = attempt(model, { kind: 'draw', ...segment }, lengthen)?.model ?? model;
      }
      return model;
    };
    expect(segmentsOf(drawAll(false).patches[0].mesh)).toEqual(segmentsOf(fine));
    expect(largestGap(start, drawAll(false))).toBeGreaterThan(1e-4);
    expect(segmentsMissingFrom(fine, drawAll(true).patches[0].mesh)).not.toEqual([]);
    expect(largestGap(start, drawAll(true))).toBeLessThan(1e-12);
  });

  test('are undone by erasing, which finds the old surface again', () => {
    const start = randomSurface(
      new Model(gridDocument([3, 2], [6, 6])).patches[0].mesh,
      new Random(2),
    );
    const stroke = { axis: 0, line: 5, from: 3, to: 6 } as const;
    const { model, report } = applyMeshEdit(start, { kind: 'draw', ...stroke, newKnot: 0.4 });
    expect(report.drawn).toEqual([{ ...stroke, line: 6 }]);
    const erased = applyMeshEdit(model, { kind: 'erase', ...report.drawn[0] });
    expect(erased.model.document.knots).toEqual(start.document.knots);
    expect(erased.report.deviation).toBeUndefined();
    expect(largestGap(start, erased.model)).toBeLessThan(1e-12);
  });
});

describe('repair', () => {
  test('keeps the surface of a mesh that was never suitable; the smallest says how far it moved', () => {
    let unsuitable = 0;
    forRandom({ trials: 50 }, (recipe, random) => {
      const start = randomSurface(randomPlainMesh(recipe).toMesh(), random);
      if (start.isSuitable) return;
      unsuitable++;
      const [exact, smallest] = [false, true].map((smallest) => repairModel(start, { smallest }));
      for (const result of [exact, smallest]) {
        expectSound(result.model);
        expect(result.model.isSuitable).toBe(true);
        expect(result.report.lengthened).toEqual(
          segmentsMissingFrom(start.patches[0].mesh, result.model.patches[0].mesh),
        );
      }
      expect(exact.report.deviation).toBeUndefined();
      expect(largestGap(start, exact.model)).toBeLessThan(1e-12);
      expectHonest(start, smallest);
    });
    expect(unsuitable).toBeGreaterThan(10);
  });

  test('tells each step and the violations left', () => {
    const reasons: string[] = [];
    repairModel(new Model(caseDocument('touching-extensions')), {
      onStep: (reason) => reasons.push(reason),
    });
    expect(reasons.at(-1)).toMatch(/^Lengthen the \w+ T-junction at .* fewest violations, 0\.$/);
  });
});

describe('refinement', () => {
  test('stays where it was under edits of the base mesh', () => {
    forRandom({ trials: 40, maxSpans: 5, maxDegree: 5 }, (recipe, random) => {
      const flat = randomModel(recipe, random, 0).with({ controlPoints: undefined });
      const start = refineModel(flat, { kind: 'brush', boxes: [random.box()] }).model;
      const edit = randomEdit(
        start.patches[0].mesh,
        random.pick(['draw', 'drawOnNewKnot', 'split']),
        random,
      );
      const model = repairModel(attempt(start, edit)?.model ?? start).model;
      expect(model.document.refined).toEqual(start.document.refined);
      const level = model.patches[0].topology.sequence.level(0);
      for (let id = 0; id < level.elementCount; id++) {
        const [s, t] = centreOf(level.box(id));
        const depths: number[] = [];
        start.patches[0].hierarchy.forEachActive([s, s, t, t], (depth) => depths.push(depth));
        expect(model.patches[0].hierarchy.isRefined(0, id)).toBe(depths.includes(1));
      }
    });
  });

  test('follows a moved knot', () => {
    const start = new Model({
      ...gridDocument([2, 2], [4, 4]),
      refined: [[[0.25, 0.75, 0, 1]], [[0.375, 0.5, 0, 0.5]]],
    });
    const { model } = applyMeshEdit(start, { kind: 'moveKnot', axis: 0, index: 4, value: 0.3 });
    const counts = ({ patches: [{ hierarchy }] }: Model) =>
      activeSets(hierarchy).map(({ elements, functions }) => [elements.length, functions.length]);
    expect(counts(model)).toEqual(counts(start));
    expect(model.document.refined![1]).toEqual([[0.275, 0.3, 0, 0.5]]);
  });
});

test('moving a control point rebuilds no topology', () => {
  const start = randomSurface(
    new Model(caseDocument('hull-mesh')).patches[0].mesh,
    new Random(3),
  ).with({
    refined: [[UNIT_BOX]],
  });
  const { hierarchy } = start.patches[0];
  const moved = start.with({ controlPoints: start.document.controlPoints!.with(0, [0, 0, 9, 1]) });
  expect(moved.patches[0].hierarchy).toBe(hierarchy);
  expect(moved.patches[0].pointAt([0, 0])).toEqual([0, 0, 9]);
});

test.each<[MeshEdit, RegExp]>([
  [{ kind: 'draw', axis: 0, line: 4, from: 3, to: 5 }, /already a segment/],
  [{ kind: 'draw', axis: 0, line: 1, from: 3, to: 5, newKnot: 0 }, /inside the parametric domain/],
  [{ kind: 'erase', axis: 1, line: 2, from: 3, to: 5 }, /must stay whole/],
  [{ kind: 'split', at: [0.5, 3.5], axes: [0] }, /no parametric area/],
  [{ kind: 'split', at: [-1, 3], axes: [0] }, /no cell here/],
  [{ kind: 'moveKnot', axis: 0, index: 3, value: 0.5 }, /between its neighbours, 0 and 0.5/],
  [{ kind: 'moveKnot', axis: 0, index: 2, value: 0.1 }, /fixed/],
  [{ kind: 'multiplicity', axis: 1, index: 3, count: 4 }, /from 1 to 3/],
  [{ kind: 'degree', degree: [2, 8] }, /degree in t is 8/],
])('%j is refused with its reason', (edit, reason) => {
  const apply = () => applyMeshEdit(new Model(gridDocument([2, 2], [4, 4])), edit);
  expect(apply).toThrow(HastsError);
  expect(apply).toThrow(reason);
});
