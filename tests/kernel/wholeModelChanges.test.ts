import { describe, expect, test } from 'vitest';
import { applyChange, type Change } from '../../src/kernel/changes/change';
import { extractPatch } from '../../src/kernel/changes/parting';
import { perAxis } from '../../src/kernel/common/axis';
import { HastsError } from '../../src/kernel/common/errors';
import { admitDocument } from '../../src/kernel/document/admit';
import { freeSidesOf, pointOnSide } from '../../src/kernel/document/extent';
import { handleOf, withMoves, withTruncatedMoves } from '../../src/kernel/document/handles';
import { localOf } from '../../src/kernel/common/box';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { withPatches } from '../../src/kernel/document/patches';
import { describeModel } from '../../src/kernel/document/summary';
import { distance } from '../../src/kernel/space/surface';
import { shaped } from '../../src/examples/drafting';
import { fieldAt } from '../support/fieldAt';
import { forRandom, randomModel, type Random } from '../support/random';
import { GESTURES, randomEdit } from '../support/randomEdits';
import { forLayouts, randomRegionOn } from '../support/randomLayout';

/** The largest distance at equal parameters, over random points of each patch. */
function moved(before: Model, after: Model, random: Random, samples = 25) {
  return Math.max(
    ...before.patches.flatMap((patch) =>
      Array.from({ length: samples }, () => {
        const at = random.point();
        return distance(patch.pointAt(at), after.patches[patch.index].pointAt(at));
      }),
    ),
  );
}

/** Its document opens again without a word, and its surface has no crack. */
function expectSound(model: Model, random: Random) {
  const warnings: string[] = [];
  admitDocument(JSON.parse(JSON.stringify(model.document)), (text) => warnings.push(text));
  if (model.isSuitable) expect(warnings).toEqual([]);
  for (const { sides, reversed } of model.joins.list) {
    const x = random.share();
    const [a, b] = sides.map(({ patch, side }, k) =>
      pointOnSide(model.patches[patch], side, k && reversed ? 1 - x : x),
    );
    expect(distance(a, b)).toBeLessThan(1e-10);
  }
}

/** The surface is where it was, or as far off as the report says. */
function changeHonestly(model: Model, change: Change, random: Random) {
  const { model: after, report } = applyChange(model, change);
  expectSound(after, random);
  if (after.isSuitable === model.isSuitable)
    expect(moved(model, after, random)).toBeLessThan(
      1e-10 + 1.05 * (report.deviation?.distance ?? 0),
    );
  return { after, report };
}

function changeExactly(model: Model, change: Change, random: Random) {
  const { after, report } = changeHonestly(model, change, random);
  expect(report.deviation).toBeUndefined();
  return after;
}

describe('on random layouts with details', () => {
  test('an edit goes on across joins, and says how far the surface moved', () => {
    let continued = 0;
    forLayouts({ trials: 3, rounds: 1 }, (start, random) => {
      let model = start;
      for (let step = 0; step < 2; step++) {
        const patch = random.integer(0, model.patches.length - 1);
        const edit = randomEdit(model.patches[patch].mesh, random.pick(GESTURES), random);
        try {
          applyChange(model, { kind: 'edit', edit, patch, lengthen: true });
        } catch (error) {
          if (error instanceof HastsError) continue;
          throw error;
        }
        const { after, report } = changeHonestly(
          model,
          { kind: 'edit', edit, patch, lengthen: true },
          random,
        );
        continued += report.continued!.length;
        model = after;
      }
      const repaired = changeHonestly(
        model,
        { kind: 'repair', smallest: random.chance(0.3) },
        random,
      );
      expect(repaired.after.isSuitable).toBe(true);
    });
    expect(continued).toBeGreaterThan(0);
  });

  test('single-level refinement keeps the surface', () => {
    forLayouts({ trials: 1, rounds: 1 }, (model, random) => {
      const change: Change = {
        kind: 'singleLevel',
        region: randomRegionOn(model, random),
        rings: random.integer(0, 1),
      };
      const after = changeExactly(model, change, random);
      expect(after.controlPoints.count).toBeGreaterThan(model.controlPoints.count);
    });
  });

  test('raising the degree keeps the surface', () => {
    forLayouts({ trials: 1, rounds: 1, maxDegree: 2 }, (model, random) => {
      const after = changeExactly(model, { kind: 'elevate', degree: [3, 3] }, random);
      expect(after.patches.map(({ mesh }) => mesh.degree)).toEqual(model.patches.map(() => [3, 3]));
    });
  });

  test('coarsening fits the details that lose their functions', () => {
    let fitted = 0;
    forLayouts({ trials: 1 }, (model, random) => {
      const { report } = changeHonestly(
        model,
        { kind: 'coarsen', region: { kind: 'all', patch: 0 } },
        random,
      );
      if (report.deviation) fitted++;
      // No worse than dropping them would be: moves are at most 0.052, and weights at least 0.76.
      expect(report.deviation?.distance ?? 0).toBeLessThan(0.14);
    });
    expect(fitted).toBeGreaterThan(0);
  });

  test('unjoining and joining again keep the surface', () => {
    forLayouts({ trials: 1, rounds: 1 }, (model, random) => {
      const { sides, reversed } = random.pick(model.joins.list);
      const apart = changeExactly(model, { kind: 'unjoin', ...sides[0] }, random);
      expect(apart.joins.seamAt(sides[0].patch, sides[0].side)).toBeUndefined();
      const again = changeExactly(apart, { kind: 'join', sides }, random);
      expect(again.joins.list.at(-1)).toEqual({ sides, reversed });
      expect(changeExactly(apart, { kind: 'joinMeeting' }, random).joins.sideCount).toBe(
        model.joins.sideCount,
      );
    });
  });

  test('a patch that is split, or taken out, keeps its surface', () => {
    forLayouts({ trials: 1, rounds: 1 }, (model, random) => {
      const value = random.pick([
        0.5,
        ...model.patches[0].mesh.knots[0].filter((x) => x > 0 && x < 1),
      ]);
      const copies = model.patches[0].mesh.knots[0].filter((x) => x === value).length;
      if (copies <= model.patches[0].mesh.degree[0]) {
        const split = applyChange(model, { kind: 'splitPatch', axis: 0, value }).model;
        expectSound(split, random);
        expect(split.patches.length).toBeGreaterThan(model.patches.length);
        expect(describeModel(split).area).toBeCloseTo(describeModel(model).area, 3);
        const s = random.share();
        expect(
          distance(split.patches[0].pointAt([s, 0]), model.patches[0].pointAt([s * value, 0])),
        ).toBeLessThan(1e-10);
      }
      const alone = extractPatch(model, 0).model;
      expectSound(alone, random);
      expect(moved(alone, model, random)).toBeLessThan(1e-10);
    });
  });

  test('a handle moves by what is asked, and truncated coefficients add their own sum', () => {
    forLayouts({ trials: 1 }, (model, random) => {
      const [own] = model.hierarchies.function(random.integer(0, model.dofs.count - 1));
      const pulled = withMoves(model, [{ ...own, move: [0, 0, 0.25] }]);
      expectSound(pulled, random);
      const [before, after] = [model, pulled].map(({ patches }) =>
        handleOf(patches[own.patch], own),
      );
      if (model.levels.otherParts(own.patch, own.level, own.id).length === 0)
        expect(after[2] - before[2]).toBeCloseTo(0.25, 12);

      const mesh = model.bezierMesh('truncated');
      const coefficients = Array.from({ length: 3 * mesh.functionCount }, () => random.share());
      const sum = withTruncatedMoves(model, coefficients);
      for (let trial = 0; trial < 10; trial++) {
        const position = random.integer(0, mesh.elementCount - 1);
        const { patch, box } = mesh.element(position);
        const at = perAxis((axis) => random.between(box[2 * axis], box[2 * axis + 1]));
        const added = fieldAt({ mesh, components: 3, coefficients }, position, localOf(box, at));
        sum.patches[patch]
          .pointAt(at)
          .forEach((x, k) =>
            expect(x - model.patches[patch].pointAt(at)[k]).toBeCloseTo(added[k], 11),
          );
      }
    });
  });
});

test('raising the degree of any T-spline keeps its surface', () => {
  forRandom({ trials: 25, maxDegree: 4, maxSpans: 4 }, (recipe, random) => {
    const degree = perAxis((axis) => recipe.degree[axis] + random.integer(0, 2));
    const after = changeExactly(
      randomModel(recipe, random, 0),
      { kind: 'elevate', degree },
      random,
    );
    expect(after.document).toMatchObject({ version: 1, degree });
  });
});

describe('joining sides', () => {
  const sheet = (degree, size, x: number, weight = 1) => {
    const { knots, controlPoints } = shaped(gridDocument(degree, size), (s, t) => [
      x + s,
      t,
      0,
      weight,
    ]);
    return { degree, knots, controlPoints };
  };
  const modelOf = (...patches) => new Model(withPatches(gridDocument([1, 1], [1, 1]), patches));

  test('of other degrees, knots and weights changes no shape', () => {
    forRandom({ trials: 1 }, (_, random) => {
      const apart = modelOf(
        sheet([2, 2], [2, 3], 0),
        sheet([1, 3], [1, 4], 1, 2.5),
        sheet([1, 1], [1, 1], 2),
      );
      const joined = changeExactly(apart, { kind: 'joinMeeting' }, random);
      expect(describeModel(joined)).toMatchObject({
        joinedSides: 4,
        freeSides: 8,
        analysisSuitable: true,
      });
      expect(joined.patches.map(({ mesh }) => mesh.degree[1])).toEqual([3, 3, 3]);
    });
  });

  test('with a gap leaves them free, unless asked, and then says how far they moved', () => {
    const apart = modelOf(sheet([2, 2], [2, 2], 0), sheet([2, 2], [2, 2], 1.02));
    expect(
      applyChange(apart, { kind: 'joinMeeting' }).model.patches.map(freeSidesOf).flat(),
    ).toHaveLength(8);
    const sides = [
      { patch: 0, side: 1 },
      { patch: 1, side: 0 },
    ];
    expect(applyChange(apart, { kind: 'join', sides }).report.deviation!.distance).toBeCloseTo(
      0.01,
      10,
    );
  });

  test('and deleting a patch keep the boundary conditions on their sides', () => {
    const boundary = [
      {
        on: [
          [1, 'right'],
          [3, 'top'],
        ],
        kind: 'flux',
        value: '1',
      },
    ];
    const start = modelOf(...[0, 1, 2].map((x) => sheet([1, 1], [1, 1], x))).with({
      problem: { boundary },
    });
    const joined = applyChange(start, { kind: 'joinMeeting' });
    expect(joined.report.notes).toEqual([expect.stringContaining('condition on 1 side')]);
    const { model } = applyChange(joined.model, { kind: 'deletePatch', patch: 0 });
    expect(model.document.problem.boundary).toEqual([
      { on: [[2, 'top']], kind: 'flux', value: '1' },
    ]);
    expect(model.document.joins).toEqual([
      {
        sides: [
          [1, 'right'],
          [2, 'left'],
        ],
        reversed: false,
      },
    ]);
  });
});
