import { expect, test } from 'vitest';
import { Restriction, rowLength, rowValue } from '../../src/kernel/bspline/bernstein';
import { gaussRule } from '../../src/kernel/bspline/gauss';
import { UNIT_BOX } from '../../src/kernel/common/box';
import { Blending } from '../../src/kernel/space/blending';
import { assertNear } from '../support/checks';
import { plainFunction, plainRow, pointIn } from '../support/plainSplines';
import { forRandom, randomPlainMesh } from '../support/random';

const ORDERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [1, 1],
  [0, 2],
] as const;

test('blending functions and their derivatives, also on knots and at the sides', () => {
  forRandom({ trials: 60 }, (recipe, random) => {
    const blending = new Blending(randomPlainMesh(recipe).toMesh());
    const { knots } = blending.mesh;
    const onKnots = [random.pick(knots[0]), random.pick(knots[1])] as const;
    for (const at of [random.point(), onKnots, [1, 1] as const]) {
      const near = new Set(blending.at(at));
      for (let id = 0; id < blending.count; id++) {
        for (const order of near.has(id) ? ORDERS : ORDERS.slice(0, 1)) {
          const wanted = plainFunction(blending.localKnots(id), at, [...order]);
          const value = near.has(id) ? blending.value(id, at, order) : 0;
          assertNear(value, wanted, 1e-11 * (1 + Math.abs(wanted)));
        }
      }
    }
  });
});

test('derivatives of a Bernstein row are the limits of its differences', () => {
  forRandom({ trials: 60 }, ({ degree }, random) => {
    const row = Array.from({ length: rowLength(degree) }, () => random.share());
    const [u, v] = random.point();
    const step = 1e-4;
    const at = (i: number, j: number) => plainRow(degree, row, 0, [u + i * step, v + j * step]);
    const differences = [
      at(0, 0),
      (at(1, 0) - at(-1, 0)) / (2 * step),
      (at(0, 1) - at(0, -1)) / (2 * step),
      (at(1, 0) - 2 * at(0, 0) + at(-1, 0)) / step ** 2,
      (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / (4 * step ** 2),
      (at(0, 1) - 2 * at(0, 0) + at(0, -1)) / step ** 2,
    ];
    ORDERS.forEach((order, k) =>
      assertNear(rowValue(degree, row, 0, [u, v], order), differences[k], k === 0 ? 1e-14 : 1e-4),
    );
  });
});

test('restriction to a part of the box leaves the polynomial as it was', () => {
  forRandom({ trials: 60 }, ({ degree }, random) => {
    const rows = Float64Array.from({ length: 2 * rowLength(degree) }, () => random.share());
    const [part, local] = [random.box(), random.point()];
    const restricted = new Float64Array(rows.length);
    const restriction = new Restriction(degree);
    restriction.aim(UNIT_BOX, part);
    restriction.apply(rows, 2, restricted);
    for (const row of [0, 1]) {
      const wanted = plainRow(degree, rows, row, pointIn(part, local));
      assertNear(plainRow(degree, restricted, row, local), wanted, 1e-14);
    }
  });
});

test.each([1, 2, 3, 4, 5, 8, 12])('%i Gauss points integrate twice as many powers', (count) => {
  const { points, weights } = gaussRule(count);
  for (let power = 0; power < 2 * count; power++) {
    const integral = points.reduce((sum, x, k) => sum + weights[k] * x ** power, 0);
    expect(integral).toBeCloseTo(1 / (power + 1), 14);
  }
});
