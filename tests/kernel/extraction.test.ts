import { describe, expect, test } from 'vitest';
import { rowLength } from '../../src/kernel/bspline/bernstein';
import { overlaps } from '../../src/kernel/common/box';
import { HastsError } from '../../src/kernel/common/errors';
import { Model } from '../../src/kernel/document/model';
import { refineModel } from '../../src/kernel/changes/refine';
import { writeFieldRows } from '../../src/kernel/bezier/field';
import type { BasisKind, Extraction } from '../../src/kernel/extraction/extraction';
import { caseDocument } from '../support/cases';
import { assertNear, rankOf } from '../support/checks';
import { plainFunction, plainRow, pointIn } from '../support/plainSplines';
import { plainTruncated } from '../support/plainTruncation';
import { forRandom, randomModel, type Random } from '../support/random';

const BASES: BasisKind[] = ['hierarchical', 'truncated'];

function copyOf(extraction: Extraction, position: number) {
  const { level, box, count, functions, operator, net } = extraction.element(position);
  return {
    level,
    box: [...box] as typeof box,
    functions: [...functions.subarray(0, count)],
    operator: [...operator.subarray(0, count * rowLength(extraction.degree))],
    net: [...net],
  };
}

function someElements(extraction: Extraction, random: Random, count: number) {
  return Array.from({ length: count }, () =>
    copyOf(extraction, random.integer(0, extraction.elementCount - 1)),
  );
}

/** For each function, its Bernstein coefficients on all elements, projected on `columns` random directions. */
function sketch(extraction: Extraction, directions: number[][]) {
  const size = rowLength(extraction.degree);
  const rows = Array.from({ length: extraction.functionCount }, () => directions.map(() => 0));
  for (let position = 0; position < extraction.elementCount; position++) {
    const { count, functions, operator } = extraction.element(position);
    for (let row = 0; row < count; row++) {
      directions.forEach((direction, column) => {
        for (let k = 0; k < size; k++) {
          rows[functions[row]][column] += operator[row * size + k] * direction[position * size + k];
        }
      });
    }
  }
  return rows;
}

describe('the hierarchical basis', () => {
  test('has on each element just the functions that are non-zero there, with their values', () => {
    forRandom({ trials: 60, maxSpans: 5 }, (recipe, random) => {
      const extraction = randomModel(recipe, random, 3).patches[0].extraction('hierarchical');
      const { hierarchy, degree } = extraction;
      const all = Array.from({ length: hierarchy.functionCount }, (_, position) => {
        const { level, id } = hierarchy.function(position);
        const { functions } = hierarchy.sequence.level(level);
        return { position, knots: functions.localKnots(id), support: functions.support(id) };
      });
      for (const { box, functions, operator } of someElements(extraction, random, 8)) {
        const wanted = all.filter(({ support }) => overlaps(support, box));
        expect(functions).toEqual(wanted.map(({ position }) => position));
        const local = random.point();
        wanted.forEach(({ knots }, row) =>
          assertNear(
            plainRow(degree, operator, row, local),
            plainFunction(knots, pointIn(box, local)),
          ),
        );
      }
    });
  });

  test('is independent, and the truncated basis spans the same space', () => {
    let multiLevel = 0;
    forRandom({ trials: 40, maxSpans: 3 }, (recipe, random) => {
      const model = randomModel(recipe, random);
      const { functionCount, elementCount, levels } = model.patches[0].hierarchy;
      if (functionCount > 170) return;
      if (levels[1]?.active.length > 0) multiLevel++;
      const directions = Array.from({ length: functionCount + 8 }, () =>
        Array.from({ length: elementCount * rowLength(recipe.degree) }, () => random.share() - 0.5),
      );
      const [plain, truncated] = BASES.map((basis) =>
        sketch(model.patches[0].extraction(basis), directions),
      );
      const ranks = [plain, truncated, [...plain, ...truncated]].map((rows) => rankOf(rows));
      expect(ranks).toEqual([functionCount, functionCount, functionCount]);
    });
    expect(multiLevel).toBeGreaterThan(10);
  });
});

describe('the truncated basis', () => {
  test('is not negative, sums to 1, and lists no function that has vanished', () => {
    forRandom({ trials: 60, maxSpans: 5 }, (recipe, random) => {
      const extraction = randomModel(recipe, random, 3).patches[0].extraction('truncated');
      const size = rowLength(recipe.degree);
      for (const { functions, operator } of someElements(extraction, random, 30)) {
        expect(operator.every((value) => value >= 0)).toBe(true);
        const isZero = (row: number) => !operator.slice(row * size, (row + 1) * size).some(Boolean);
        expect(functions.some((_, row) => isZero(row))).toBe(false);
        for (let k = 0; k < size; k++) {
          assertNear(
            functions.reduce((sum, _, row) => sum + operator[row * size + k], 0),
            1,
          );
        }
      }
    });
  });

  test('is what rewriting and dropping terms, level by level, gives', () => {
    forRandom({ trials: 40, maxSpans: 4, maxDegree: 4 }, (recipe, random) => {
      const model = randomModel(recipe, random);
      const [plain, truncated] = BASES.map((basis) => model.patches[0].extraction(basis));
      const position = random.pick(someElements(plain, random, 1)[0].functions);
      const wanted = plainTruncated(model.patches[0].hierarchy, position);
      for (let element = 0; element < truncated.elementCount; element++) {
        const { box, functions, operator } = copyOf(truncated, element);
        const [row, local] = [functions.indexOf(position), random.point()];
        const value = row < 0 ? 0 : plainRow(recipe.degree, operator, row, local);
        assertNear(value, wanted(pointIn(box, local)));
      }
    });
  });
});

describe.each(BASES)('in the %s basis', (basis) => {
  test('refinement does not move the surface, and the elements tile the domain', () => {
    forRandom({ trials: 30, maxSpans: 4 }, (recipe, random) => {
      const model = randomModel(recipe, random, 3);
      const mesh = model.bezierMesh(basis);
      let area = 0;
      for (let position = 0; position < mesh.elementCount; position++) {
        const [{ degree, box, net }, local] = [mesh.element(position), random.point()];
        area += (box[1] - box[0]) * (box[3] - box[2]);
        if (position % 5 > 0) continue;
        const part = (k: number) => plainRow(degree, net, k, local);
        model.patches[0]
          .pointAt(pointIn(box, local))
          .forEach((x, k) => assertNear(part(k) / part(3), x));
      }
      assertNear(area, 1);
    });
  });

  test('a field is the sum of the functions times their coefficients', () => {
    forRandom({ trials: 25, maxSpans: 4 }, (recipe, random) => {
      const extraction = randomModel(recipe, random).patches[0].extraction(basis);
      const coefficients = Array.from({ length: extraction.functionCount }, () =>
        random.pick([0, random.share()]),
      );
      const { degree } = extraction;
      const values = new Float64Array(64);
      for (let sample = 0; sample < 10; sample++) {
        const [position, local] = [random.integer(0, extraction.elementCount - 1), random.point()];
        const { functions, operator } = copyOf(extraction, position);
        writeFieldRows({ components: 1, coefficients }, extraction.element(position), values);
        const terms = functions.map(
          (id, row) => coefficients[id] * plainRow(degree, operator, row, local),
        );
        assertNear(
          plainRow(degree, values, 0, local),
          terms.reduce((sum, term) => sum + term),
        );
      }
    });
  });

  test('an element does not depend on which were extracted before it', () => {
    forRandom({ trials: 15, maxSpans: 4, maxDegree: 4 }, (recipe, random) => {
      const model = randomModel(recipe, random, 3);
      const inOrder = model.patches[0].extraction(basis);
      const jumping = new Model(model.document).patches[0].extraction(basis);
      const all = Array.from({ length: inOrder.elementCount }, (_, k) => copyOf(inOrder, k));
      for (let sample = 0; sample < 10; sample++) {
        const position = random.integer(0, all.length - 1);
        expect(copyOf(jumping, position)).toEqual(all[position]);
      }
    });
  });
});

test('sixteen levels around a T-junction of the hull keep the sum of 1 and the surface', () => {
  const at = [0.25, 0.2] as const;
  let model = new Model(caseDocument('hull-mesh'));
  for (let level = 1; level < 16; level++) {
    model = refineModel(model, { kind: 'curve', points: [at] }, { widen: true }).model;
  }
  const deepest = model.patches[0].hierarchy.locate(at);
  expect(deepest.level).toBe(15);
  const { box, count, operator, net } = model.patches[0].extraction('truncated').elementOn(deepest);
  let sum = 0;
  for (let row = 0; row < count; row++) sum += plainRow([3, 3], operator, row, [0.3, 0.6]);
  assertNear(sum, 1);
  pointIn(box, [0.3, 0.6]).forEach((x, k) => assertNear(plainRow([3, 3], net, k, [0.3, 0.6]), x));
});

test('an unsuitable mesh is refused, with the way out', () => {
  const model = new Model(caseDocument('touching-extensions'));
  expect(() => model.patches[0].extraction()).toThrow(HastsError);
  expect(() => model.patches[0].extraction()).toThrow(/1 violation\).*Repair it first/);
  expect(() => refineModel(model, { kind: 'all' })).toThrow(/cannot be refined/);
});
