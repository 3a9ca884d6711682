import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Pair } from '../../src/kernel/common/axis';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { distance, type Point3 } from '../../src/kernel/space/surface';
import { Bending } from '../../src/kernel/tessellation/bending';
import { segmentCounts } from '../../src/kernel/tessellation/density';
import { drawableOf, type Drawable } from '../../src/kernel/tessellation/drawable';
import { tessellate, type Triangles } from '../../src/kernel/tessellation/tessellate';
import { assertNear } from '../support/checks';
import { plainRow } from '../support/plainSplines';
import { forRandom, Random, randomModel, randomPlainMesh, randomSurface } from '../support/random';

function parameterOf({ parameters }: Triangles, vertex: number): Pair<number> {
  return [parameters[2 * vertex], parameters[2 * vertex + 1]];
}

function pointOf(points: ArrayLike<number>, vertex: number): Point3 {
  return [points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]];
}

function evaluate(mesh: Drawable, position: number, at: number[]) {
  const { degree, box, net, values } = mesh.element(position);
  const [s0, s1, t0, t1] = box!;
  const local = [(at[0] - s0) / (s1 - s0), (at[1] - t0) / (t1 - t0)] as const;
  const [x, y, z, w] = [0, 1, 2, 3].map((k) => plainRow(degree, net, k, local));
  const point: Point3 = [x / w, y / w, z / w];
  return { point, value: plainRow(degree, values!, 0, local) / (mesh.isQuotient ? w : 1) };
}

function randomCounts({ elementCount }: Drawable, random: Random) {
  return Int32Array.from({ length: 2 * elementCount }, () => random.pick([1, 1, 2, 3, 4]));
}

function withRandomField(model: Model, random: Random) {
  const mesh = model.bezierMesh();
  const coefficients = Array.from({ length: mesh.functionCount }, () => random.share());
  return drawableOf(mesh, { mesh, components: 1, coefficients });
}

/** The triangles tile the square, and each inner edge is met by its reverse, in the studio's 32 bits. */
function expectWatertight(triangles: Triangles) {
  const { indices } = triangles;
  const unmatched = new Map<string, Pair<number>[]>();
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => parameterOf(triangles, indices[at + k]));
    const twice = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    if (!(twice > 0)) throw new Error(`Triangle ${at / 3} is flat or clockwise`);
    area += twice / 2;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ]) {
      const [start, end] = [from, to].map((point) => point.map(Math.fround));
      if (!unmatched.delete(`${end} ${start}`)) unmatched.set(`${start} ${end}`, [from, to]);
    }
  }
  assertNear(area, 1);
  const onSide = ([from, to]: Pair<number>[]) =>
    from.some((x, axis) => x === to[axis] && (x === 0 || x === 1));
  expect([...unmatched.values()].filter((edge) => !onSide(edge))).toEqual([]);
}

test('there are no cracks between levels, whatever the segment counts', () => {
  forRandom({ trials: 30, maxSpans: 4, maxDegree: 4 }, (recipe, random) => {
    const mesh = randomModel(recipe, random).bezierMesh();
    expectWatertight(tessellate(mesh, randomCounts(mesh, random)));
  });
});

test('there are none on unsuitable meshes either', () => {
  forRandom({ trials: 30, maxDegree: 4 }, (recipe, random) => {
    const mesh = randomSurface(randomPlainMesh(recipe).toMesh(), random).surfaceMesh();
    expectWatertight(tessellate(mesh, randomCounts(mesh, random)));
  });
});

test('vertices lie on the surface, with its normals and values', () => {
  forRandom({ trials: 40, maxSpans: 4 }, (recipe, random) => {
    const mesh = withRandomField(randomModel(recipe, random, 1), random);
    const triangles = tessellate(mesh, randomCounts(mesh, random));
    for (let sample = 0; sample < 30; sample++) {
      const vertex = random.pick(triangles.indices);
      const [s, t] = parameterOf(triangles, vertex);
      const near = (i: number, j: number) =>
        evaluate(mesh, triangles.elementOf[vertex], [s + 1e-7 * i, t + 1e-7 * j]);
      assertNear(distance(pointOf(triangles.positions, vertex), near(0, 0).point), 0);
      assertNear(triangles.values[vertex], near(0, 0).value, 1e-6);
      const a = near(1, 0).point.map((x, k) => x - near(-1, 0).point[k]);
      const b = near(0, 1).point.map((x, k) => x - near(0, -1).point[k]);
      const cross = [1, 2, 0].map((k) => a[k] * b[(k + 1) % 3] - a[(k + 1) % 3] * b[k]);
      pointOf(triangles.normals, vertex).forEach((x, k) =>
        assertNear(x, cross[k] / Math.hypot(...cross), 1e-4),
      );
    }
  });
});

test('triangles stay within the tolerance of the surface and of the values', () => {
  forRandom({ trials: 40, maxSpans: 3 }, (recipe, random) => {
    const mesh = { ...withRandomField(randomModel(recipe, random, 1), random), isQuotient: false };
    const fineness = { tolerance: random.pick([0.02, 0.005]), valueTolerance: 0.03 };
    const triangles = tessellate(mesh, segmentCounts(mesh, fineness));
    for (let sample = 0; sample < 300; sample++) {
      const first = 3 * random.integer(0, triangles.indices.length / 3 - 1);
      const corners = [...triangles.indices.subarray(first, first + 3)];
      const chosen = random.pick([corners, corners.toSpliced(sample % 3, 1)]);
      const mean = (list: ArrayLike<number>, width: number, k: number) =>
        chosen.reduce((sum, vertex) => sum + list[width * vertex + k], 0) / chosen.length;
      const at = [0, 1].map((k) => mean(triangles.parameters, 2, k));
      const { point, value } = evaluate(mesh, triangles.elementOf[corners[0]], at);
      const [x, y, z] = [0, 1, 2].map((k) => mean(triangles.positions, 3, k));
      assertNear(distance([x, y, z], point), 0, fineness.tolerance);
      assertNear(mean(triangles.values, 1, 0), value, fineness.valueTolerance);
    }
  });
});

test('a flat patch takes two triangles, and the budget bounds a curved one', () => {
  const flat = new Model(gridDocument([3, 3], [4, 4]));
  expect(new Set(segmentCounts(flat.surfaceMesh(), { tolerance: 1e-9 }))).toEqual(new Set([1]));
  const curved = randomSurface(flat.patches[0].mesh, new Random(1)).surfaceMesh();
  const counts = segmentCounts(curved, { tolerance: 1e-9, maxTriangles: 3000 });
  const triangles = counts.reduce((sum, n, at) => (at % 2 ? sum + 2 * n * counts[at - 1] : sum), 0);
  expect(triangles).toBeLessThanOrEqual(3000);
  expect(triangles).toBeGreaterThan(3000 / 4);
});

test('a side that is collapsed to a point still has normals', () => {
  const fan = new Model({
    ...gridDocument([1, 1], [1, 1]),
    controlPoints: [
      [0, 0, 0, 1],
      [0, 0, 0, 1],
      [0, -1, 1, 1],
      [0, 1, 1, 1],
    ],
  });
  const { normals } = tessellate(fan.surfaceMesh(), Int32Array.of(2, 2));
  normals.forEach((x, at) => assertNear(x, at % 3 === 0 ? 1 : 0, 1e-6));
});

test('a bicubic with one weight has the bounds of one whose weights barely differ', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 48, maxLength: 48 }),
      fc.integer({ min: 1, max: 9 }),
      (points, weight) => {
        const [quick, general] = [0, 1e-12].map((off) => {
          const net = Float64Array.of(...points, ...Array(15).fill(weight), weight + off);
          return new Bending([3, 3]).ofSurface(net).slice(0, 3);
        });
        quick.forEach((bound, k) => expect(bound).toBeCloseTo(general[k], 6));
      },
    ),
    { seed: 1 },
  );
});
