import { read } from '../src/index';
import { joinMirrorImage } from '../src/kernel/changes/joinMirrorImage';
import { minus } from '../src/kernel/common/points';
import { Model } from '../src/kernel/document/model';
import { nearestShapes } from '../src/kernel/fairness/nearestShape';
import { distance, type Point3 } from '../src/kernel/space/surface';
import { lookFrom } from './support/axisView';
import { expect, test } from './support/fixtures';

const PLACES = Array.from(
  { length: 21 * 21 },
  (_, k) => [(k % 21) / 20, Math.floor(k / 21) / 20] as const,
);
const pointsOf = (document) => {
  const [patch] = new Model(document).patches;
  return PLACES.map((at) => patch.pointAt(at));
};
const largest = (a: Point3[], b: Point3[]) => Math.max(...a.map((own, k) => distance(own, b[k])));
/** From points of each patch of one model to the other's surface. */
const gapBetween = (from: Model, to: Model) => {
  const points = from.patches.flatMap((patch) =>
    [0.1, 0.55, 0.93].map((s) => patch.pointAt([s, 0.3])),
  );
  return Math.max(...nearestShapes(to, points).map((own) => own.distance));
};
/** What the details add to the surface. */
const bulbOf = (document) => {
  const bare = pointsOf({ ...document, patches: [{ ...document.patches[0], details: undefined }] });
  return pointsOf(document).map((own, k) => minus(own, bare[k]));
};

test('a hull is shaped coarse and fine, exported, and all of it undone', async ({
  studio,
  page,
}) => {
  const after = async (act: () => Promise<unknown>) => {
    await act();
    return studio.savedDocument();
  };
  await studio.open('#example=hull');
  const start = await studio.savedDocument();
  await studio.mode('Shape');
  await expect(studio.inspector).toContainText('75 handles');
  const bounds = [
    [-1, -16, 0],
    [207, 16, 24],
  ] as const;

  // Two columns amidships go outward by the gizmo's arrow. The keel stays on the mirror plane.
  const top = await lookFrom(studio, 'Top', bounds);
  await studio.button('Select by box').click();
  await top.dragBetween([70, 22, 0], [102, -6, 0]);
  await expect(studio.inspector).toContainText('10 of 75 handles');
  const wider = await after(() =>
    top.drag(top.pixelOf([86, 8, 0], [0, 45]), top.pixelOf([86, 11, 0], [0, 45])),
  );
  const moved = wider.controlPoints.flatMap((own, id) =>
    String(own) === String(start.controlPoints[id]) ? [] : [[own, start.controlPoints[id]]],
  );
  expect(moved).toHaveLength(8);
  for (const [own, old] of moved)
    expect(distance(own, [old[0], old[1] + 3, old[2]])).toBeLessThan(0.3);

  const side = await lookFrom(studio, 'Side', bounds);
  for (const level of [2, 3]) {
    await studio.button('Add detail here').click();
    await side.click([198, 0, 4]);
    await expect(studio.inspector.getByRole('heading', { name: `Level ${level}` })).toBeVisible();
  }
  await studio.button('Pull the surface').click();
  const bulbous = await after(() => side.dragBetween([198, 0, 4], [203, 0, 1]));
  expect(new Set(bulbous.patches[0].details.map(({ level }) => level))).toEqual(new Set([3]));
  expect(largest(pointsOf(bulbous), pointsOf(wider))).toBeGreaterThan(3);

  await page.getByRole('group', { name: 'Level of the handles' }).getByText('1').click();
  await expect(studio.inspector).toContainText('75 handles');
  await studio.button('Select').click();
  const carried = await after(() => side.dragBetween([206, 0, 1.5], [206, 0, -8]));
  const peak = bulbOf(bulbous).reduce(
    (best, own, k, all) => (Math.hypot(...own) > Math.hypot(...all[best]) ? k : best),
    0,
  );
  expect(pointsOf(carried)[peak][2]).toBeLessThan(pointsOf(bulbous)[peak][2] - 0.3);
  expect(largest(bulbOf(carried), bulbOf(bulbous))).toBeLessThan(1e-9);

  await page.getByRole('checkbox', { name: 'Export both halves' }).check();
  await studio.button('Export').click();
  const { bytes } = await studio.download(() =>
    page.getByRole('menuitem', { name: /^IGES/ }).click(),
  );
  const file = new Model(read(bytes, { patch: 'all' }).document);
  const whole = joinMirrorImage(new Model(carried)).model;
  expect(gapBetween(file, whole)).toBeLessThan(1e-6);
  expect(gapBetween(whole, file)).toBeLessThan(1e-6);

  for (let step = 0; step < 5; step++) await page.keyboard.press('Control+z');
  await expect(studio.button('Undo')).toBeDisabled();
  expect(await studio.savedDocument()).toEqual(start);
});
