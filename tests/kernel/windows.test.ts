import { expect, test } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { applyChange } from '../../src/kernel/changes/change';
import { writeFieldRows } from '../../src/kernel/bezier/field';
import { perAxis } from '../../src/kernel/common/axis';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { Hierarchy } from '../../src/kernel/hierarchy/hierarchy';
import { JoinedHierarchy } from '../../src/kernel/hierarchy/joinedHierarchy';
import { JoinedLevels } from '../../src/kernel/hierarchy/joinedLevels';
import { firstLevel, LevelSequence } from '../../src/kernel/hierarchy/levelSequence';
import { LevelStack } from '../../src/kernel/hierarchy/levelStack';
import { markActive } from '../../src/kernel/hierarchy/marking';
import { refineElements } from '../../src/kernel/hierarchy/refinement';
import { functionFacts, refOf } from '../../src/kernel/inspect/references';
import { junctionsOf } from '../../src/kernel/tmesh/junctions';
import { forRandom, randomModel, type Random } from '../support/random';
import { forLayouts } from '../support/randomLayout';

const DEPTH = 8;

/** The model's levels, held whole up to a size. */
function levelsOf({ patches, joins }: Model, smallSize: number) {
  const starts = patches.map(({ mesh, topology }) => {
    const stack = new LevelStack(new Map([[0, firstLevel(mesh)]]), undefined, smallSize);
    return { mesh, isGrid: topology.isGrid, sequence: new LevelSequence(stack, 0) };
  });
  return new JoinedLevels(starts, joins, smallSize);
}

/** A T-junction, a point of a side, or any point: the first two are where windows could go wrong. */
function telling(model: Model, random: Random) {
  const { mesh, index } = random.pick(model.patches);
  const junction = random.pick(junctionsOf(mesh));
  const point = perAxis((axis) =>
    junction && random.chance(0.6)
      ? mesh.knots[axis][
          junction.axis === axis ? junction.line : random.pick([junction.at, junction.faceEnd])
        ]
      : random.pick([0, 1, random.share()]),
  );
  return { kind: 'curve', patch: index, points: [point] } as const;
}

/** Refines round one point after another, so that windows have to widen, and lists all that is active. */
function activeSets(levels: JoinedLevels, patchCount: number, regions) {
  const roots = Array.from(
    { length: patchCount },
    (_, k) => new Hierarchy(levels.sequence(k), () => false),
  );
  let joined = new JoinedHierarchy(levels, roots);
  for (const region of regions) {
    for (let round = 0; round < DEPTH; round++) {
      const marked = markActive(joined, region).filter(({ level }) => level < DEPTH);
      joined = refineElements(joined, marked, { widen: true });
    }
  }
  const functions = Array.from({ length: joined.functionCount }, (_, number) =>
    joined.function(number).map((part) => {
      const { sequence } = joined.patches[part.patch];
      return [
        part.patch,
        refOf(sequence, part),
        sequence.level(part.level).functions.localKnots(part.id),
      ];
    }),
  );
  return {
    listing: JSON.stringify([joined.patches.map((own) => [...own.boxes()]), functions]),
    isWindowed: joined.patches.some(({ sequence }) => !sequence.level(DEPTH).isWhole),
  };
}

function compare(model: Model, random: Random) {
  const regions = [telling(model, random), telling(model, random)];
  const [whole, windowed] = [Infinity, 0].map((size) =>
    activeSets(levelsOf(model, size), model.patches.length, regions),
  );
  expect(whole.isWindowed).toBe(false);
  expect(windowed.listing === whole.listing).toBe(true);
  return Number(windowed.isWindowed);
}

test('levels in windows have the elements and functions of whole levels', () => {
  let windowed = 0;
  forRandom({ trials: 10, maxDegree: 3, maxSpans: 5 }, (recipe, random) => {
    windowed += compare(randomModel(recipe, random, 0), random);
  });
  expect(windowed).toBeGreaterThan(3);
});

test('and across joins too', () => {
  let windowed = 0;
  forLayouts({ trials: 1, maxDegree: 2, rounds: 0, details: false }, (model, random) => {
    windowed += compare(model, random);
  });
  expect(windowed).toBeGreaterThan(3);
});

test.each([
  ['the hull', () => exampleDocument('hull')],
  ['a grid', () => gridDocument([2, 3], [3, 5])],
])('30 levels on %s sum to 1, and their functions can be named', (_, document) => {
  const region = { kind: 'curve', points: [[0.75, 0.4]] } as const;
  const start = new Model(document());
  const refined = applyChange(start, {
    kind: 'refine',
    region,
    settings: { widen: true },
    times: 29,
  }).model;
  const model = new Model(JSON.parse(JSON.stringify(refined.document)));
  expect(model.dofs.levelCounts).toEqual(refined.dofs.levelCounts);
  expect(model.dofs.levelCounts).toHaveLength(30);

  const mesh = model.bezierMesh('truncated');
  const ones = { components: 1, coefficients: new Float64Array(mesh.functionCount).fill(1) };
  let worst = 0;
  for (let position = 0; position < mesh.elementCount; position++) {
    const element = mesh.element(position);
    const sum = new Float64Array((element.degree[0] + 1) * (element.degree[1] + 1));
    writeFieldRows(ones, element, sum);
    worst = Math.max(worst, ...sum.map((value) => Math.abs(value - 1)));
  }
  expect(worst).toBeLessThan(1e-12);

  const [finest] = model.hierarchies.function(mesh.functionCount - 1);
  const ref = refOf(model.patches[0].sequence, finest);
  expect(ref.corner[0]).toBeGreaterThan(2 ** 29);
  expect(functionFacts(refined.patches[0], ref)!.knots).toEqual(
    mesh.originOf(mesh.functionCount - 1).parts[0].knots,
  );
  expect(() => model.patches[0].sequence.wholeLevel(29)).toThrow('too fine to be held whole');
});
