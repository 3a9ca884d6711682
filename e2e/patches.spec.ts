import { existsSync } from 'node:fs';
import { LIGHT } from '../src/drawing/palette';
import { expect, test } from './support/fixtures';

const TEAPOT = '../shared/samples/gismo/surfaces_teapot.xml';
const MOUSE = '../shared/samples/tsm/mouse.tsm';
const QUARTERS = 'tests/fixtures/cases/version-2/quarters.hasts.json';

// Where the samples are absent, a model of our own stands in. The join is one that faces the camera.
const [name, file, count, side] = existsSync(TEAPOT)
  ? ['the teapot', TEAPOT, 32, 'right']
  : ['a model of four patches', QUARTERS, 4, ''];

test(`${name} is refined across a join, shows one function on two patches, reloads and exports`, async ({
  studio,
  page,
}) => {
  const choice = page.getByRole('combobox', { name: 'Patch in the mesh view' }).locator(':checked');
  await studio.open();
  await studio.openFile(file);
  await expect(studio.status).toContainText(`${count} patches`);
  await expect
    .poll(() => studio.pixelsOf(studio.sceneView, LIGHT.freeSide >>> 8, 60))
    .toBeGreaterThan(100);
  const first = await choice.innerText();
  const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
  await page.mouse.click(x + width / 2 + 25, y + height / 2 + 25);
  await expect(choice).not.toHaveText(first);
  const clicked = await choice.innerText();
  const own = Number(/\d+/.exec(clicked)![0]) - 1;

  await studio.button('Parameter space').click();
  await studio.button('Mark by click').click();
  await studio.choose('Rings', '1');
  const label = studio.meshView.getByRole('button', { name: `Across the ${side}` }).first();
  const other = Number(/\d+/.exec(await label.innerText())![0]) - 1;
  const box = (await label.boundingBox())!;
  const view = (await studio.meshView.boundingBox())!;
  // `shift` pixels along the side from the label, and `depth` further into the patch.
  const bySide = (depth: number, shift: number) => {
    const [left, top] = [box.x + box.width / 2, box.y + box.height / 2];
    return box.height > box.width
      ? ([left + depth * Math.sign(view.x + view.width / 2 - left), top + shift] as const)
      : ([left + shift, top + depth * Math.sign(view.y + view.height / 2 - top)] as const);
  };
  const before = await studio.savedDocument();
  await page.mouse.click(...bySide(-14, 50));
  await expect(async () => {
    const { patches } = await studio.savedDocument();
    for (const k of [own, other]) expect(patches[k].refined).not.toEqual(before.patches[k].refined);
  }).toPass();

  await studio.mode('Basis');
  await studio.button('Colour').click();
  const across = page
    .getByRole('group', { name: 'Selection' })
    .getByRole('button', { name: `patch ${other + 1} (` });
  // Functions may share an anchor, and clicks go round them. Then it looks further along the side.
  let clicks = 0;
  await expect(async () => {
    await page.mouse.click(...bySide(-16, 12 * Math.floor(clicks++ / 3)));
    await expect(across.first()).toBeVisible({ timeout: 1000 });
  }).toPass({ intervals: [0] });
  await studio.moveAway();
  await expect(studio.sceneView).toContainText('The selected function');
  // With either patch hidden, the other still shows a part of it.
  const coloured = () => studio.pixelsOf(studio.sceneView, 0x5cc36c, 60);
  await expect.poll(coloured).toBeGreaterThan(20);
  const both = await coloured();
  await page.keyboard.press('h');
  await expect.poll(coloured).toBeLessThan(0.9 * both);
  expect(await coloured()).toBeGreaterThan(0.1 * both);
  await page.keyboard.press('h');
  await across.first().click();
  await expect(choice).not.toHaveText(clicked);

  const saved = await studio.savedDocument();
  await expect(studio.status).toContainText('Autosaved');
  await page.reload();
  await expect(studio.status).toContainText(`${count} patches`);
  expect(await studio.savedDocument()).toEqual(saved);
  await studio.button('Export').click();
  const { bytes } = await studio.download(() =>
    page.getByRole('menuitem', { name: 'Bézier extraction (JSON)' }).first().click(),
  );
  const { elements, functions } = JSON.parse(String(bytes));
  expect([elements.length, functions.length]).toEqual([
    await studio.count('element'),
    await studio.count('function'),
  ]);
});

test('a T-spline that is not four-sided shows its cage, and the document stays', async ({
  studio,
  page,
}) => {
  test.skip(!existsSync(MOUSE), 'The sample files are not beside this checkout.');
  await studio.open();
  await studio.openFile(MOUSE);
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('STEP, IGES or .3dm');
  await expect(dialog.getByRole('list')).toContainText('2 concave corners');
  const cage = dialog.getByRole('application');
  const before = await cage.screenshot();
  await cage.press('ArrowLeft');
  expect(await studio.difference(cage, before)).toBeGreaterThan(0.005);
  await page.keyboard.press('Escape');
  await expect(studio.status).toContainText('A first T-spline');
});
