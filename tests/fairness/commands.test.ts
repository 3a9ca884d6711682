import { expect, it } from 'vitest';
import { curvature, evaluate, nearest } from '../../src/index';
import { distance } from '../../src/kernel/space/surface';
import { workspace } from '../cli/support';
import { refusal } from '../formats/support';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { Random } from '../support/random';
import { BRICK, SPHERE, TORUS } from '../support/solids';

it('the nearest point of a sphere and a torus has its closed form, at poles and seams too', () => {
  const random = new Random(1);
  const targets = Array.from(
    { length: 12 },
    () => [0, 0, 0].map(() => 6 * random.share() - 3) as [number, number, number],
  );
  targets.push([0, 0, 2], [1e-5, 0, -0.5], [4, 0, 0], [2, -1e-9, 0.3]);
  nearest(SPHERE, targets).forEach(({ point, gaussian }, k) => {
    point.forEach((x, i) => assertNear(x, targets[k][i] / Math.hypot(...targets[k]), 1e-7));
    assertNear(gaussian!, 1, 1e-9);
  });
  nearest(TORUS, targets).forEach((found, k) => {
    const [x, y, z] = targets[k];
    assertNear(found.distance, Math.abs(Math.hypot(Math.hypot(x, y) - 2, z) - 1), 1e-9);
  });
});

it('a point of a model is its own nearest, and is named by patch and parameters', () => {
  const star = caseDocument('version-2/star5');
  const [point] = evaluate(star, [[0.3, 0.8]], { on: 4 });
  const [found] = nearest(star, [point]);
  expect(found).toMatchObject({ patch: 4, at: [expect.closeTo(0.3, 9), expect.closeTo(0.8, 9)] });
  assertNear(distance(found.point, point), 0);
  expect(refusal(() => nearest(star, [[0, NaN, 0]]))).toMatch(/points\[0\]\[1\] must be a finite/);
});

it('eval prints what the library gives', async () => {
  const { hasts } = workspace({ 'torus.json': TORUS, 'brick.json': BRICK });
  expect(JSON.parse((await hasts('eval torus.json 0.1,1 --nearest -5,1,1 --json')).stdout)).toEqual(
    [...curvature(TORUS, [[0.1, 1]]), ...nearest(TORUS, [[-5, 1, 1]])],
  );
  expect((await hasts('eval brick.json --nearest 4,1/2,1.5')).stdout).toBe(
    '1 0.5 1.5 2 0.25 0.5\n',
  );
  for (const wrong of ['', '--nearest 1,2', '--nearest 1,2,3 --on 2']) {
    expect(await hasts(`eval brick.json ${wrong}`)).toMatchObject({ status: 2, stdout: '' });
  }
});
