import { describe, expect, test } from 'vitest';
import { perAxis } from '../../src/kernel/common/axis';
import { sequenceOf } from '../../src/kernel/hierarchy/levelSequence';
import { Blending } from '../../src/kernel/space/blending';
import { cellsOf } from '../../src/kernel/tmesh/cells';
import { extendedMesh, junctionsOf } from '../../src/kernel/tmesh/junctions';
import { segmentsOf } from '../../src/kernel/tmesh/mesh';
import { nestingTest } from '../../src/kernel/tmesh/nesting';
import { repairGreedily } from '../../src/kernel/tmesh/repair';
import { checkSegments } from '../../src/kernel/tmesh/validity';
import { violationsOf } from '../../src/kernel/tmesh/violations';
import { activeSets, byCorner, expectValid } from '../support/checks';
import { plainActiveSets, plainNextLevel } from '../support/plainLevels';
import { PlainMesh } from '../support/plainMesh';
import { plainRepair } from '../support/plainRepair';
import {
  drawAtRandom,
  forRandom,
  randomModel,
  randomPlainMesh,
  randomSuitableMesh,
} from '../support/random';

describe('the kernel agrees with the plain reference on', () => {
  test('validity', () => {
    const verdicts = new Set();
    forRandom({ trials: 300 }, (recipe, random) => {
      const plain = randomPlainMesh(recipe);
      expectValid(plain.toMesh());
      const axis = random.axis();
      const line = plain.degree[axis] + random.integer(1, recipe.spans[axis] - 1);
      const edges = plain.edges[axis][line];
      edges[random.integer(0, edges.length - 1)] ^= 1;
      verdicts.add(plain.isValid());
      if (plain.isValid()) checkSegments(plain.toMesh());
      else expect(() => checkSegments(plain.toMesh())).toThrow(/frame region|L corner|loose end/);
    });
    expect(verdicts.size).toBe(2);
  });

  test('T-junctions, extensions and violations', () => {
    let violations = 0;
    forRandom({ trials: 200, maxSpans: 12 }, (recipe) => {
      const plain = randomPlainMesh(recipe);
      expect(junctionsOf(plain.toMesh())).toEqual(plain.junctions());
      expect(violationsOf(plain.toMesh())).toEqual(plain.violations());
      violations += plain.violations().length;
    });
    expect(violations).toBeGreaterThan(500);
  });

  test('elements, anchors and local knots, suitable or not', () => {
    forRandom({ trials: 150 }, (recipe) => {
      const plain = randomPlainMesh(recipe);
      expect([...cellsOf(extendedMesh(plain.toMesh()))]).toEqual(plain.elements().flat());
      const blending = new Blending(plain.toMesh());
      const knots = Array.from({ length: blending.count }, (_, id) => blending.localKnots(id));
      expect(knots).toEqual(plain.functions());
    });
  });

  test('greedy repair', () => {
    forRandom({ trials: 100, maxSpans: 10 }, (recipe) => {
      const plain = randomPlainMesh(recipe);
      const repaired = repairGreedily(plain.toMesh());
      expect(segmentsOf(repaired)).toEqual(plainRepair(plain).segments());
      expectValid(repaired);
    });
  });

  test('greedy repair with the nesting test', () => {
    forRandom({ trials: 100, maxSpans: 10 }, (recipe, random) => {
      const coarse = randomSuitableMesh(recipe);
      const fine = PlainMesh.of(coarse);
      for (let stroke = 0; stroke < 8; stroke++) drawAtRandom(fine, random);
      const repaired = repairGreedily(fine.toMesh(), { failsNesting: nestingTest(coarse) });
      expect(segmentsOf(repaired)).toEqual(plainRepair(fine, PlainMesh.of(coarse)).segments());
    });
  });

  test('the level sequence, which saved documents depend on', () => {
    forRandom({ trials: 150, maxSpans: 9 }, (recipe) => {
      const sequence = sequenceOf(randomSuitableMesh(recipe));
      let plain = PlainMesh.of(sequence.level(0).mesh);
      for (let level = 1; level <= 3; level++) {
        plain = plainNextLevel(plain);
        const { mesh } = sequence.level(level);
        expect(perAxis((axis) => [...mesh.knots[axis]])).toEqual(plain.knots);
        expect(JSON.stringify(segmentsOf(mesh))).toBe(JSON.stringify(plain.segments()));
        expect(plain.isValid()).toBe(true);
      }
    });
  });

  test('active elements and functions', () => {
    forRandom({ trials: 60, maxSpans: 5 }, (recipe, random) => {
      const model = randomModel(recipe, random);
      const wanted = plainActiveSets(PlainMesh.of(model.patches[0].mesh), model.document.refined!);
      wanted.forEach(({ elements }) => elements.sort(byCorner));
      expect(activeSets(model.patches[0].hierarchy)).toEqual(wanted);
    });
  });
});
