import { existsSync } from 'node:fs';
import { LIGHT } from '../src/drawing/palette';
import { expect, test } from './support/fixtures';

const rgb = (colour: number) => colour >>> 8;
const GEARBOX = '../shared/samples/tsm/gearbox2-9.tsm';

test('draw, see a violation, repair, refine three levels, select a function, undo it all', async ({
  studio,
  page,
}) => {
  const inMesh = (colour: number) => () => studio.pixelsOf(studio.meshView, rgb(colour));
  await studio.open();
  await studio.newGrid([3, 3], [6, 6]);
  await expect(studio.status).toContainText('81 control points');
  const start = await studio.savedDocument();
  expect(await inMesh(LIGHT.faceExtension)()).toBe(0);
  const [meshBefore, sceneBefore] = [
    await studio.meshView.screenshot(),
    await studio.sceneView.screenshot(),
  ];

  await studio.drag([6.5, 4], [6.5, 7]);
  await expect(studio.status).toContainText('1 T-junction');
  await expect.poll(inMesh(LIGHT.faceExtension)).toBeGreaterThan(100);
  expect(await inMesh(LIGHT.edgeExtension)()).toBeGreaterThan(30);
  expect(await inMesh(LIGHT.violation)()).toBe(0);

  await studio.pull([4, 7.5], [6, 7.5]);
  await expect(studio.meshView).toContainText('1 violation');
  await expect.poll(inMesh(LIGHT.violation)).toBeGreaterThan(10);
  await expect(studio.status).toContainText('Analysis-suitable');
  await page.mouse.up();
  await expect(studio.status).toContainText('1 violation');

  await studio.inspector.getByRole('list', { name: 'Violations' }).getByRole('button').click();
  await expect(studio.meshView.locator('[data-ruler=s] [data-index="1"]')).toHaveCount(0);
  await studio.button('Fit the mesh view').click();
  await studio.button('Repair').click();
  await expect(studio.inspector).toContainText('The surface stays exactly where it is');
  await expect(studio.status).toContainText('1 violation');
  await studio.button('Apply').click();
  await expect(studio.status).toContainText('Analysis-suitable');
  await expect.poll(inMesh(LIGHT.violation)).toBe(0);

  await studio.button('Mark by rectangle').click();
  for (const [level, inset] of [
    [2, 0],
    [3, 0.5],
    [4, 1],
  ]) {
    const before = await studio.count('function');
    await studio.pull([8 + inset, 8 + inset], [11, 11]);
    await expect(studio.meshView).toContainText(/\+\d+ elements, \+\d+ functions/);
    await page.mouse.up();
    await expect(studio.status).toContainText(`${level} levels`);
    expect(await studio.count('function')).toBeGreaterThan(before);
  }
  await studio.moveAway();
  for (const level of [1, 2, 3])
    await expect.poll(inMesh(LIGHT.levels[level])).toBeGreaterThan(100);
  expect(await studio.difference(studio.sceneView, sceneBefore)).toBeGreaterThan(0.03);

  await studio.mode('Basis');
  await studio.click([6, 12]);
  await expect(studio.inspector).toContainText('Level 1 function, anchor (6, 12)');
  await expect(studio.inspector).toContainText('Indices in s4, 5, 6, 8, 9');
  await expect(studio.sceneView).toContainText('The selected function, up to 0.667');
  await expect.poll(inMesh(LIGHT.accent)).toBeGreaterThan(200);
  await expect.poll(() => studio.pixelsOf(studio.sceneView, 0x2d1e5f, 25)).toBeGreaterThan(10_000);

  await studio.mode('Mesh');
  const end = await studio.savedDocument();
  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+z');
  await expect(studio.status).toContainText('81 control points');
  expect(await studio.savedDocument()).toEqual(start);
  await expect.poll(() => studio.difference(studio.meshView, meshBefore)).toBe(0);
  await expect.poll(() => studio.difference(studio.sceneView, sceneBefore)).toBeLessThan(0.002);

  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+Shift+z');
  await expect(studio.status).toContainText('4 levels');
  expect(await studio.savedDocument()).toEqual(end);
});

test('a real Rhino file is opened, found unsuitable, repaired and refined', async ({ studio }) => {
  test.skip(!existsSync(GEARBOX), 'The sample files are not beside this checkout.');
  await studio.open();
  await studio.openFile(GEARBOX);
  await expect(studio.status).toContainText('74 violations');
  await expect(
    studio.inspector.getByRole('list', { name: 'Violations' }).getByRole('button'),
  ).toHaveCount(74);
  await expect
    .poll(() => studio.pixelsOf(studio.meshView, rgb(LIGHT.violation)))
    .toBeGreaterThan(200);

  await studio.mode('Basis');
  await studio.button('Verify').click();
  await expect(
    studio.inspector.getByRole('listitem').filter({ hasText: 'Partition of unity, level 1' }),
  ).toContainText('0.57');
  await expect(studio.button('Zoom to it').first()).toBeVisible();

  await studio.button('Repair').click();
  await studio.button('Apply').click();
  await expect(studio.status).toContainText('Analysis-suitable');
  expect(await studio.count('control point')).toBeLessThanOrEqual(290);
  await studio.button('Mark by brush').click();
  await studio.drag([8, 8], [16, 14]);
  await expect(studio.status).toContainText('2 levels');
  expect(await studio.count('function')).toBeGreaterThan(await studio.count('control point'));
});

test('controls move while the worker is busy, and each choice is made', async ({
  studio,
  page,
}) => {
  await studio.open('#example=violation');
  await studio.button('Repair').click();
  await studio.button('Smallest').click();
  await expect(studio.inspector.locator('[aria-busy=true]')).toHaveCount(0);
  // Requests are held back until they are let go.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (...message: [unknown]) {
      held.push(() => post.apply(this, message));
    };
    addEventListener('letgo', () => {
      Worker.prototype.postMessage = post;
      held.forEach((send) => send());
    });
  });
  await studio.button('Keep the shape').click();
  await expect(studio.button('Keep the shape')).toHaveAttribute('aria-pressed', 'true');
  await studio.button('Apply').click();
  await studio.choose('Degree in s', '2');
  await studio.choose('Degree in t', '1');
  await expect(page.getByRole('combobox', { name: 'Degree in s' }).locator(':checked')).toHaveText(
    '2',
  );
  await page.getByRole('checkbox', { name: 'mirror image' }).check();
  await studio.type('Title', 'Typed');
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('Typed');
  await expect(studio.status).toContainText('violation');
  await page.evaluate(() => dispatchEvent(new Event('letgo')));
  expect(await studio.savedDocument()).toMatchObject({
    degree: [2, 1],
    mirrored: true,
    title: 'Typed',
  });

  await studio.inspector
    .getByRole('group', { name: 'Knots in s' })
    .getByRole('button')
    .first()
    .click();
  await studio.type('Value', '0.99');
  await expect(studio.messages).toContainText('must stay between its neighbours');
  await expect(page.getByRole('textbox', { name: 'Value' })).not.toHaveValue('0.99');
  await studio.type('Value', '1/16');
  await expect(page.getByRole('textbox', { name: 'Value' })).toHaveValue('0.0625');
});

test('a control point is typed, weighted and dragged by its gizmo', async ({ studio, page }) => {
  await studio.open();
  await studio.newGrid([2, 2], [1, 1]);
  await studio.button('Control net').click();
  const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
  const middle = [x + width / 2, y + height / 2] as const;
  await page.mouse.click(...middle);
  await expect(studio.inspector).toContainText('Control point 5');

  await page.mouse.move(middle[0] + 38, middle[1]);
  await page.mouse.move(middle[0] + 40, middle[1]);
  await page.mouse.down();
  await page.mouse.move(middle[0] + 100, middle[1], { steps: 3 });
  await page.mouse.up();
  await expect(studio.button('Undo')).toBeEnabled();
  await expect
    .poll(async () => (await studio.savedDocument()).controlPoints?.[4][0])
    .toBeGreaterThan(0.6);
  expect((await studio.savedDocument()).controlPoints[4].slice(1)).toEqual([0.5, 0, 1]);

  const flat = await studio.sceneView.screenshot();
  await studio.type('z', '1');
  await expect.poll(() => studio.difference(studio.sceneView, flat)).toBeGreaterThan(0.02);
  await studio.type('weight', '0');
  await expect(studio.messages).toContainText('must be above 0');
  await studio.type('weight', '5/2');
  await expect
    .poll(async () => (await studio.savedDocument()).controlPoints[4].slice(2))
    .toEqual([1, 2.5]);
});

test('a shortcut does not type into a list, and a refusal goes with the next change', async ({
  studio,
  page,
}) => {
  await studio.open();
  await studio.drag([6, 5], [6, 9]);
  await expect(studio.messages).toContainText('already a segment');
  await studio.choose('Degree in s', '4');
  await expect(studio.status).toContainText('p 4, q 3');
  await expect(studio.messages).not.toContainText('already a segment');
  await page.getByRole('combobox', { name: 'Degree in s' }).press('2');
  await expect(studio.button('Truncated')).toBeVisible();
  expect((await studio.savedDocument()).degree).toEqual([4, 3]);
});
