import { describe, expect, it } from 'vitest';
import type { BezierMesh, FaceSide } from '../../src/kernel/bezier/bezierMesh';
import { quotientAt } from '../../src/kernel/bezier/field';
import { rowLength, rowValue } from '../../src/kernel/bspline/bernstein';
import { oriented } from '../../src/kernel/common/axis';
import { axisOf, endOf } from '../../src/kernel/common/sides';
import { admitModel } from '../../src/kernel/document/admit';
import type { Model } from '../../src/kernel/document/model';
import { markActive, markMergeable } from '../../src/kernel/hierarchy/marking';
import { coarsenElements, refineElements } from '../../src/kernel/hierarchy/refinement';
import { readCaseFile } from '../support/cases';
import type { Random } from '../support/random';
import { forLayouts, randomRegionOn } from '../support/randomLayout';

const near = (point: readonly number[]) => point.map((x) => expect.closeTo(x, 11));

describe.each(
  Object.entries<ReturnType<typeof readCaseFile>>(readCaseFile('version-2/expected.json')),
)('%s', (name, expected) => {
  it('has its counts and points', () => {
    const warnings: string[] = [];
    const model = admitModel(readCaseFile(`version-2/${name}.hasts.json`), (line) =>
      warnings.push(line),
    );
    expect(warnings).toEqual([]);
    expect({ patches: 1, ...expected }).toMatchObject({
      patches: model.patches.length,
      controlPoints: model.controlPoints.count,
      elements: model.hierarchies.elementCount,
      functions: model.dofs.count,
      levels: model.dofs.levelCounts.map((functions, level) => ({
        functions,
        elements: model.hierarchies.patches.reduce(
          (sum, own) => sum + (own.domains[level]?.activeElementCount ?? 0),
          0,
        ),
      })),
    });
    for (const { patch = 1, at, xyz } of expected.points ?? []) {
      expect(model.patches[patch - 1].pointAt(at)).toEqual(near(xyz));
    }
  });
});

/** The value of a random member of the space, and the surface's point. */
function valuesOn(mesh: BezierMesh, coefficients: number[], { element, side, range }: FaceSide) {
  const own = mesh.element(element);
  const at = oriented(axisOf(side), endOf(side) as number, range[0] + 0.37 * (range[1] - range[0]));
  let value = 0;
  for (let row = 0; row < own.count; row++)
    value +=
      coefficients[own.functions[row]] *
      rowValue(own.degree, own.operator, row * rowLength(own.degree), at);
  return [value, ...quotientAt(own, own.net, 3, at)];
}

/** The smallest pivot in the Cholesky factor of all operators stacked, scaled to a unit diagonal. */
function leastPivot(mesh: BezierMesh) {
  const gram = Array.from(
    { length: mesh.functionCount },
    () => new Float64Array(mesh.functionCount),
  );
  for (let position = 0; position < mesh.elementCount; position++) {
    const { count, functions, operator, degree } = mesh.element(position);
    const size = rowLength(degree);
    for (let a = 0; a < count; a++)
      for (let b = 0; b < count; b++)
        for (let k = 0; k < size; k++)
          gram[functions[a]][functions[b]] += operator[a * size + k] * operator[b * size + k];
  }
  const diagonal = gram.map((row, k) => row[k]);
  for (let k = 0; k < gram.length; k++) {
    for (let a = k + 1; a < gram.length; a++) {
      const share = gram[k][a] / gram[k][k];
      for (let b = a; share !== 0 && b < gram.length; b++) gram[a][b] -= share * gram[k][b];
    }
  }
  return Math.min(...gram.map((row, k) => row[k] / diagonal[k]));
}

function expectSound(model: Model, start: Model, random: Random) {
  for (const basis of ['hierarchical', 'truncated'] as const) {
    const mesh = model.bezierMesh(basis);
    const coefficients = Array.from({ length: mesh.functionCount }, () => random.between(-1, 1));
    let [jump, moved, offOne] = [0, 0, 0];
    const gap = (a: readonly number[], b: readonly number[]) =>
      Math.max(...a.map((x, k) => Math.abs(x - b[k])));
    for (const face of mesh.faces('inner')) {
      const [first, ...others] = face.map((side) => valuesOn(mesh, coefficients, side));
      for (const other of others) jump = Math.max(jump, gap(first, other));
    }
    for (let position = 0; position < mesh.elementCount; position++) {
      const element = mesh.element(position);
      const { patch, box, count, operator, degree } = element;
      const at = [0.75 * box[0] + 0.25 * box[1], 0.5 * (box[2] + box[3])] as const;
      moved = Math.max(
        moved,
        gap(quotientAt(element, element.net, 3, [0.25, 0.5]), start.patches[patch].pointAt(at)),
      );
      for (let k = 0, size = rowLength(degree); basis === 'truncated' && k < size; k++) {
        let sum = 0;
        for (let row = 0; row < count; row++) sum += Math.abs(operator[row * size + k]);
        offOne = Math.max(offOne, Math.abs(sum - 1));
      }
    }
    expect({ jump, moved, offOne }).toEqual({
      jump: near([0])[0],
      moved: near([0])[0],
      offOne: near([0])[0],
    });
    if (basis === 'truncated') expect(leastPivot(mesh)).toBeGreaterThan(1e-9);
  }
}

/** The most successive levels of functions on one element. */
function classOf(model: Model) {
  const mesh = model.bezierMesh('hierarchical');
  let most = 1;
  for (let position = 0; position < mesh.elementCount; position++) {
    const { count, functions } = mesh.element(position);
    const levels = Array.from(
      functions.subarray(0, count),
      (number) => mesh.originOf(number).level,
    );
    most = Math.max(most, Math.max(...levels) - Math.min(...levels) + 1);
  }
  return most;
}

describe('on random layouts', () => {
  it('refining keeps the space continuous, independent and of sum 1, and the surface in place', () => {
    forLayouts({ trials: 2, rounds: 1 }, (start, random) => {
      const marked = markActive(
        start.hierarchies,
        randomRegionOn(start, random),
        random.integer(0, 1),
      );
      const widen = random.chance(0.5);
      const model = start.withHierarchies(refineElements(start.hierarchies, marked, { widen }));
      if (widen) expect(model.dofs.count).toBeGreaterThan(start.dofs.count);
      const warnings: string[] = [];
      const reopened = admitModel(JSON.parse(JSON.stringify(model.document)), (line) =>
        warnings.push(line),
      );
      expect([reopened.document, warnings]).toEqual([model.document, []]);
      expect(reopened.dofs.count).toBe(model.dofs.count);
      expectSound(reopened, start, random);
    });
  });

  it('graded refining and coarsening keep their class across joins', () => {
    forLayouts({ trials: 1, rounds: 0, maxDegree: 2 }, (start, random) => {
      const [region, graded] = [randomRegionOn(start, random), 2];
      let joined = start.hierarchies;
      for (let round = 0; round < 3; round++)
        joined = refineElements(joined, markActive(joined, region), { graded });
      expect(classOf(start.withHierarchies(joined))).toBeLessThanOrEqual(graded);
      const model = start.withHierarchies(
        coarsenElements(joined, markMergeable(joined, { kind: 'all' }), graded),
      );
      expect(model.hierarchies.elementCount).toBeLessThan(joined.elementCount);
      expect(classOf(model)).toBeLessThanOrEqual(graded);
      expectSound(model, start, random);
    });
  });

  it('a ring holds every element that shares a face with a marked one', () => {
    forLayouts({ trials: 1, details: false }, (model, random) => {
      const { hierarchies } = model;
      const region = randomRegionOn(model, random);
      const [marked, ringed] = [0, 1].map(
        (rings) =>
          new Set(
            markActive(hierarchies, region, rings).map(
              ({ patch, level, id }) => `${patch} ${level} ${id}`,
            ),
          ),
      );
      for (const face of model.bezierMesh().faces('inner')) {
        const keys = face
          .map(({ element }) => hierarchies.element(element))
          .map(({ patch, level, id }) => `${patch} ${level} ${id}`);
        if (keys.some((key) => marked.has(key)))
          expect(keys.filter((key) => !ringed.has(key))).toEqual([]);
      }
    });
  });
});
