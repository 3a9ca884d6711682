import { describe, expect, test } from 'vitest';
import { centreOf, holdsPoint, overlaps, touches, type Box } from '../../src/kernel/common/box';
import { HastsError } from '../../src/kernel/common/errors';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { coarsenModel, refineModel, refineModelSingleLevel } from '../../src/kernel/changes/refine';
import { summarize } from '../../src/kernel/document/summary';
import type { Hierarchy } from '../../src/kernel/hierarchy/hierarchy';
import type { OnLevel } from '../../src/kernel/hierarchy/levelSequence';
import { markActive, type Region } from '../../src/kernel/hierarchy/marking';
import { coarsenElements } from '../../src/kernel/hierarchy/refinement';
import { caseDocument } from '../support/cases';
import { activeSets, byCorner, expectValid, largestGap } from '../support/checks';
import {
  forRandom,
  randomModel,
  randomSuitableMesh,
  randomSurface,
  type Random,
} from '../support/random';

function boxesOf({ sequence }: Hierarchy, elements: readonly OnLevel[]) {
  return elements.map(({ level, id }) => sequence.level(level).box(id)).sort(byCorner);
}

function activeBoxes(hierarchy: Hierarchy) {
  return activeSets(hierarchy)
    .flatMap(({ elements }) => elements)
    .sort(byCorner);
}

function randomRegion(random: Random): Region {
  return random.pick<Region>([
    { kind: 'box', box: random.box() },
    { kind: 'brush', boxes: [random.box(0.1), random.box(0.1)] },
    { kind: 'curve', points: [random.point()] },
    { kind: 'curve', points: [random.point(), random.point()] },
  ]);
}

/** The most successive levels of functions that meet on one element, in the plain basis. */
function classOf(model: Model) {
  const extraction = model.patches[0].extraction('hierarchical');
  let most = 0;
  for (let position = 0; position < extraction.elementCount; position++) {
    const { level, functions } = extraction.element(position);
    most = Math.max(most, level - model.patches[0].hierarchy.function(functions[0]).level + 1);
  }
  return most;
}

describe('marking', () => {
  test('a box takes centres, a brush any area, and a ring all that touch', () => {
    forRandom({ trials: 60, maxSpans: 5, maxDegree: 4 }, (recipe, random) => {
      const {
        hierarchies,
        patches: [{ hierarchy }],
      } = randomModel(recipe, random);
      const [all, box] = [activeBoxes(hierarchy), random.box()];
      const marked = (region: Region, rings = 0) =>
        boxesOf(hierarchy, markActive(hierarchies, region, rings));
      const inside = all.filter((own) => holdsPoint(box, centreOf(own)));
      const ring = (boxes: Box[]) => all.filter((own) => boxes.some((one) => touches(one, own)));
      expect(marked({ kind: 'box', box })).toEqual(inside);
      expect(marked({ kind: 'box', box }, 2)).toEqual(ring(ring(inside)));
      expect(marked({ kind: 'brush', boxes: [box] })).toEqual(all.filter((b) => overlaps(b, box)));
      expect(marked({ kind: 'all' })).toEqual(all);
      const at = random.point();
      expect(boxesOf(hierarchy, [hierarchy.locate(at)])).toEqual(
        all.filter((own) => holdsPoint(own, at)),
      );
    });
  });

  test('a curve takes the elements that it meets at a corner only', () => {
    const { hierarchies } = new Model(gridDocument([2, 2], [10, 10]));
    const diagonal: Region = {
      kind: 'curve',
      points: [
        [0, 1],
        [1, 0],
      ],
    };
    expect(markActive(hierarchies, diagonal)).toHaveLength(10 + 2 * 9);
  });
});

describe('hierarchical refinement', () => {
  test('splits the marked elements and no others, and the saved document gives the same again', () => {
    forRandom({ trials: 50, maxSpans: 5 }, (recipe, random) => {
      const start = randomModel(recipe, random);
      const { model, marked } = refineModel(start, randomRegion(random));
      const after = new Set(activeBoxes(model.patches[0].hierarchy).map(String));
      const gone = activeBoxes(start.patches[0].hierarchy).filter((box) => !after.has(String(box)));
      expect(gone).toEqual(boxesOf(start.patches[0].hierarchy, marked));
      const reopened = new Model(JSON.parse(JSON.stringify(model.document)));
      expect(JSON.stringify(activeSets(reopened.patches[0].hierarchy))).toBe(
        JSON.stringify(activeSets(model.patches[0].hierarchy)),
      );
    });
  });

  test('is undone by coarsening', () => {
    forRandom({ trials: 50, maxSpans: 5 }, (recipe, random) => {
      const start = randomModel(recipe, random);
      const { model, marked } = refineModel(start, randomRegion(random));
      const back = coarsenElements(model.hierarchies, marked).patches[0];
      expect(JSON.stringify(activeSets(back))).toBe(
        JSON.stringify(activeSets(start.patches[0].hierarchy)),
      );

      let coarse = model;
      for (let left = model.patches[0].hierarchy.levels.length - 1; left > 0; left--) {
        expect(coarse.patches[0].hierarchy.levels).toHaveLength(left + 1);
        coarse = coarsenModel(coarse, { kind: 'all' }).model;
      }
      expect(coarse.document).not.toHaveProperty('refined');
    });
  });

  test('of a lone element adds no function, unless it is widened', () => {
    const start = new Model(gridDocument([3, 3], [8, 8]));
    const click: Region = { kind: 'curve', points: [[0.55, 0.55]] };
    expect(refineModel(start, click).model.patches[0].hierarchy.functionCount).toBe(121);
    const widened = summarize(refineModel(start, click, { widen: true }).model);
    expect(widened).toMatchObject({ elements: 64 + 3 * 9, functions: 121 + 9 });
  });

  test('when widened, always adds a function', () => {
    forRandom({ trials: 120, maxSpans: 5 }, (recipe, random) => {
      let model = randomModel(recipe, random, random.integer(0, 2));
      const graded = random.pick([undefined, 2, 3]);
      const click: Region = { kind: 'curve', points: [random.point()] };
      for (const region of [click, click, randomRegion(random)]) {
        const next = refineModel(model, region, { widen: true, graded });
        if (next.marked.length === 0) continue;
        expect(next.model.patches[0].hierarchy.functionCount).toBeGreaterThan(
          model.patches[0].hierarchy.functionCount,
        );
        model = next.model;
      }
    });
  });

  test('when graded, keeps its class through refining and coarsening', () => {
    let merges = 0;
    forRandom({ trials: 30, maxSpans: 4, maxDegree: 4 }, (recipe, random) => {
      let model = randomModel(recipe, random, 0);
      const graded = random.integer(2, 3);
      const click: Region = { kind: 'curve', points: [random.point()] };
      for (const region of [click, click, randomRegion(random), click, click]) {
        model = refineModel(model, region, { graded, widen: random.chance(0.3) }).model;
        expect(classOf(model)).toBeLessThanOrEqual(graded);
      }
      for (const region of [randomRegion(random), { kind: 'all' } as const, randomRegion(random)]) {
        const before = model.patches[0].hierarchy.elementCount;
        model = coarsenModel(model, region, graded).model;
        if (model.patches[0].hierarchy.elementCount < before) merges++;
        expect(classOf(model)).toBeLessThanOrEqual(graded);
      }
    });
    expect(merges).toBeGreaterThanOrEqual(30);
  });

  test('refuses a class below 2, and more levels than fit', () => {
    const model = new Model(gridDocument([2, 2], [4, 4]));
    expect(() => refineModel(model, { kind: 'all' }, { graded: 1 })).toThrow(/class is 1/);
    const deep = model.with({ refined: Array(32).fill([[0, 1e-9, 0, 1e-9]]) });
    expect(() => deep.patches[0].hierarchy).toThrow(HastsError);
    expect(() => deep.patches[0].hierarchy).toThrow(/33 levels are too many: the limit is 32/);
  });
});

describe('single-level refinement', () => {
  test('keeps the mesh suitable and the surface in place, and accounts for each new control point', () => {
    forRandom({ trials: 60, maxSpans: 5 }, (recipe, random) => {
      const start = randomSurface(randomSuitableMesh(recipe), random);
      let model = start;
      for (let round = 0; round < 2; round++) {
        const result = refineModelSingleLevel(model, randomRegion(random));
        expectValid(result.model.patches[0].mesh);
        expect(result.model.isSuitable).toBe(true);
        expect(largestGap(start, result.model)).toBeLessThan(1e-12);
        expect(result.added.asked + result.added.propagated).toBe(
          result.model.patches[0].topology.blending.count -
            model.patches[0].topology.blending.count,
        );
        const pieces = activeBoxes(result.model.patches[0].hierarchy);
        for (const box of boxesOf(model.patches[0].hierarchy, result.marked)) {
          expect(pieces.filter((piece) => overlaps(piece, box)).length).toBeGreaterThanOrEqual(4);
        }
        model = result.model;
      }
    });
  });

  test('keeps the surface on each element of the mesh that defeats the test by extended meshes', () => {
    forRandom({ trials: 1 }, (_, random) => {
      const start = randomSurface(
        new Model(caseDocument('nesting-coarse')).patches[0].mesh,
        random,
      );
      for (const box of activeBoxes(start.patches[0].hierarchy)) {
        const { model } = refineModelSingleLevel(start, { kind: 'brush', boxes: [box] });
        expect(largestGap(start, model)).toBeLessThan(1e-12);
      }
    });
  });
});

test('a stroke marks what its boxes do one by one, and leaves the basis that its document has', () => {
  forRandom({ trials: 30, maxSpans: 5, maxDegree: 3 }, (recipe, random) => {
    const model = randomModel(recipe, random);
    const [{ hierarchy }] = model.patches;
    summarize(model);
    const [s, t] = random.point();
    const boxes = [0, 0.05, 0.1].map((by): Box => [s - 0.2 + by, s + by, t - 0.2, t + by]);
    const { model: next, marked } = refineModel(model, { kind: 'brush', boxes }, { widen: true });
    expect(boxesOf(hierarchy, marked)).toEqual(
      activeBoxes(hierarchy).filter((own) => boxes.some((box) => overlaps(own, box))),
    );
    expect(summarize(next)).toEqual(summarize(new Model(next.document)));
  });
});
