import { describe, expect, test } from 'vitest';
import { rowLength } from '../../src/kernel/bspline/bernstein';
import { gaussRule } from '../../src/kernel/bspline/gauss';
import { boxAt, overlaps, type Box } from '../../src/kernel/common/box';
import { BoxIndex } from '../../src/kernel/common/boxIndex';
import { Model } from '../../src/kernel/document/model';
import { writeFieldRows } from '../../src/kernel/bezier/field';
import { sequenceOf } from '../../src/kernel/hierarchy/levelSequence';
import { Blending } from '../../src/kernel/space/blending';
import { fitSurface } from '../../src/kernel/space/fit';
import { polynomialPieces } from '../../src/kernel/space/pieces';
import { transferSurface } from '../../src/kernel/space/transfer';
import { cellsOf, parameterBoxes } from '../../src/kernel/tmesh/cells';
import { extendedMesh, junctionsOf } from '../../src/kernel/tmesh/junctions';
import { segmentsMissingFrom } from '../../src/kernel/tmesh/mesh';
import { nestingTest } from '../../src/kernel/tmesh/nesting';
import { homogeneousAt, surfacePoint } from '../../src/kernel/space/surface';
import { caseDocument } from '../support/cases';
import { assertNear, rankOf } from '../support/checks';
import { plainBSpline, plainFunction, plainRow, pointIn } from '../support/plainSplines';
import { forRandom, randomPlainMesh, randomSuitableMesh, randomSurface } from '../support/random';

describe('on a suitable mesh', () => {
  test('the functions sum to 1, and the Greville points give x = s, y = t', () => {
    forRandom({ trials: 150 }, (recipe, random) => {
      const model = randomSurface(randomSuitableMesh(recipe), random);
      const { blending } = model.patches[0].topology;
      const flat = model.with({ controlPoints: undefined });
      for (const at of [random.point(), random.point(), [0, 1] as const, [1, 0.5] as const]) {
        const values = blending.at(at).map((id) => blending.value(id, at));
        assertNear(
          values.reduce((sum, value) => sum + value),
          1,
        );
        [...at, 0].forEach((x, k) => assertNear(flat.patches[0].pointAt(at)[k], x));
      }
    });
  });

  test('each element has (p + 1)(q + 1) functions, with no knot inside it, and they are independent', () => {
    forRandom({ trials: 60 }, (recipe, random) => {
      const number = random.integer(0, 1);
      const { mesh } = sequenceOf(randomSuitableMesh(recipe)).level(number);
      const level = sequenceOf(mesh).level(0);
      const blending = new Blending(mesh);
      for (let element = 0; element < level.elementCount; element++) {
        const box = level.box(element);
        const ids = blending.overlapping(box);
        expect(ids.length).toBe(rowLength(recipe.degree));
        expect(level.functionsOn(element).join()).toBe(ids.join());
        const isInside = (knots: number[], axis: number) =>
          knots.some((knot) => box[2 * axis] < knot && knot < box[2 * axis + 1]);
        expect(ids.some((id) => blending.localKnots(id).some(isInside))).toBe(false);
      }

      // On one element, high degrees are too nearly dependent for a numerical rank to tell.
      if (recipe.degree[0] + recipe.degree[1] > 8) return;
      const box = level.box(random.integer(0, level.elementCount - 1));
      const [alongS, alongT] = recipe.degree.map((degree, axis) =>
        Array.from(
          { length: degree + 1 },
          (_, k) =>
            box[2 * axis] + ((box[2 * axis + 1] - box[2 * axis]) * (k + 0.1)) / (degree + 0.2),
        ),
      );
      const rows = blending.overlapping(box).map((id) => {
        const [s, t] = blending.localKnots(id);
        return alongT.flatMap((y) => alongS.map((x) => plainBSpline(s, x) * plainBSpline(t, y)));
      });
      expect(rankOf(rows, 1e-13)).toBe(rows.length);
    });
  });

  test('each level holds the surfaces of the one before', () => {
    forRandom({ trials: 40, maxSpans: 5 }, (recipe, random) => {
      const { sequence } = randomSurface(randomSuitableMesh(recipe), random).patches[0].topology;
      for (const level of [0, 1]) {
        const coarse = randomSurface(sequence.level(level).mesh, random).patches[0].surface;
        const { surface, missed } = transferSurface(
          coarse,
          new Blending(sequence.level(level + 1).mesh),
        );
        expect(missed.flat()).toEqual([]);
        for (let sample = 0; sample < 20; sample++) {
          const at = random.point();
          surfacePoint(surface!, at).forEach((x, k) => assertNear(x, surfacePoint(coarse, at)[k]));
        }
      }
    });
  });
});

test('a fine extended mesh that contains the coarse one is not enough for nesting', () => {
  const [coarse, fine] = ['nesting-coarse', 'nesting-fine'].map(
    (name) => new Model(caseDocument(name)),
  );
  expect(
    segmentsMissingFrom(extendedMesh(fine.patches[0].mesh), extendedMesh(coarse.patches[0].mesh)),
  ).toEqual([]);
  expect(
    transferSurface(coarse.patches[0].surface, fine.patches[0].topology.blending).surface,
  ).toBeUndefined();
  const fails = nestingTest(coarse.patches[0].mesh);
  expect(
    junctionsOf(fine.patches[0].mesh).some((junction) => fails(fine.patches[0].mesh, junction)),
  ).toBe(true);
});

test('the patches of any mesh, suitable or not, are its surface and its blending functions', () => {
  forRandom({ trials: 50, maxSpans: 6 }, (recipe, random) => {
    const model = randomSurface(randomPlainMesh(recipe).toMesh(), random);
    const { blending } = model.patches[0].topology;
    const coefficients = Array.from({ length: blending.count }, () => random.share());
    const { degree, boxes, nets } = model.patches[0].pieces;
    const mesh = model.bezierMesh();
    let area = 0;
    for (let patch = 0; patch < boxes.length / 4; patch++) {
      const [box, local] = [boxAt(boxes, patch), random.point()];
      area += (box[1] - box[0]) * (box[3] - box[2]);
      const at = pointIn(box, local);
      const part = (k: number) => plainRow(degree, nets, 4 * patch + k, local);
      model.patches[0].pointAt(at).forEach((x, k) => assertNear(part(k) / part(3), x));
      if (patch % 8 > 0) continue;
      const sum = coefficients.reduce(
        (total, coefficient, id) =>
          total + coefficient * plainFunction(blending.localKnots(id), at),
        0,
      );
      const values = new Float64Array(64);
      writeFieldRows({ components: 1, coefficients }, mesh.element(patch), values);
      assertNear(plainRow(degree, values, 0, local), sum);
    }
    assertNear(area, 1);
  });
});

test('a model that takes over from one with other knots is the same as a new one', () => {
  forRandom({ trials: 40 }, (recipe, random) => {
    const before = randomSurface(randomPlainMesh(recipe).toMesh(), random);
    const { knots } = before.patches[0].fields;
    before.patches[0].pointAt(random.point());
    const after = before.with({ knots: { s: knots.s.map((x) => x * x), t: knots.t } });
    const [taken, fresh] = [after, new Model(after.document)].map(({ patches: [patch] }) => {
      const { junctions, violations, blending } = patch.topology;
      const functions = Array.from({ length: blending.count }, (_, id) => blending.localKnots(id));
      return JSON.stringify([junctions, violations, functions, patch.pieces.nets.join()]);
    });
    expect(taken).toBe(fresh);
  });
});

test('an index of boxes finds what a scan finds, with shared edges and boxes of any size', () => {
  forRandom({ trials: 30 }, (_, random) => {
    const [steps, size] = [random.pick([4, 30, 1e9]), random.pick([0.02, 0.2, 2])];
    const [power, count] = [random.pick([1, 20]), random.integer(0, 600)];
    const draw = () =>
      random.box(size).map((x) => (Math.round(x * steps) / steps) ** power) as unknown as Box;
    const boxes = Array.from({ length: count }, draw);
    const index = new BoxIndex(boxes.flat());
    for (let search = 0; search < 60; search++) {
      const [s0, s1, t0, t1] = draw();
      const scan = (isBefore: (a: number, b: number) => boolean) =>
        [...boxes.keys()].filter((k) => {
          const [a, b, c, d] = boxes[k];
          return isBefore(a, s1) && isBefore(s0, b) && isBefore(c, t1) && isBefore(t0, d);
        });
      expect(index.touching([s0, s1, t0, t1]).join()).toBe(scan((a, b) => a <= b).join());
      expect(index.overlapping([s0, s1, t0, t1]).join()).toBe(scan((a, b) => a < b).join());
    }
  });
});

test('a fit leaves an error orthogonal to the functions near a moved knot, and keeps the others', () => {
  forRandom({ trials: 20, maxDegree: 3, maxSpans: 10 }, (recipe, random) => {
    const mesh = randomPlainMesh(recipe).toMesh();
    const { blending, points } = randomSurface(mesh, random).patches[0].surface;
    const source = { blending, points: points.map((x, at) => (at % 4 === 3 ? 1 : x)) };
    const [s, t] = mesh.knots;
    const index = s.lastIndexOf(random.pick(s.filter((x) => 0 < x && x < 1)));
    const moved = s.map((x) => (x === s[index] ? 0.7 * x + 0.3 * s[index + 1] : x));
    const target = new Blending({ ...mesh, knots: [moved, t] });
    const { surface } = fitSurface(source, target);

    const ids = Array.from({ length: target.count }, (_, id) => id);
    const changed = ids
      .filter((id) => blending.localKnots(id)[0].includes(s[index]))
      .flatMap((id) => [blending.support(id), target.support(id)]);
    const moments = ids.map(() => 0);
    const cells = parameterBoxes(target.mesh, cellsOf(extendedMesh(target.mesh)));
    const { boxes } = polynomialPieces(cells, [blending, target]);
    const [inS, inT] = mesh.degree.map((degree) => gaussRule(degree + 1));
    const samples = [...inS.points.keys()].flatMap((i) =>
      [...inT.points.keys()].map((j) => [i, j]),
    );
    for (let box = 0; 4 * box < boxes.length; box++) {
      for (const [i, j] of samples) {
        const at = pointIn(boxAt(boxes, box), [inS.points[i], inT.points[j]]);
        const [old, fitted] = [homogeneousAt(source, at), homogeneousAt(surface, at)];
        const error = (fitted[2] - (old[2] / old[3]) * fitted[3]) * inS.weights[i] * inT.weights[j];
        for (const id of target.at(at)) moments[id] += error * target.value(id, at);
      }
    }
    for (const id of ids) {
      // The solver accepts a residual of 1e-11 of the terms.
      if (changed.some((box) => overlaps(box, target.support(id))))
        assertNear(moments[id], 0, 1e-10);
      else expect(surface.points[4 * id + 2]).toBe(source.points[4 * id + 2]);
    }
  });
});
