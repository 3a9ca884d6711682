import { existsSync } from 'node:fs';
import { PNG } from 'pngjs';
import { LIGHT } from '../src/drawing/palette';
import { expect, test } from './support/fixtures';

test('the skew benchmark is run, cancelled midway and run again', async ({ studio, page }) => {
  const state = page.getByRole('status', { name: 'State of the run' });
  const rows = page.getByRole('table', { name: 'Steps' }).locator('tbody tr');
  await studio.open();
  await studio.mode('Solve');
  await studio.choose('Degree', '3');
  await studio.type('Steps', '12');
  await studio.button('Run').click();
  await expect(rows.nth(1)).toBeVisible();
  await studio.button('Cancel').click();
  await expect(state).toHaveText('Cancelled.');
  expect(await rows.count()).toBeLessThan(13);

  await studio.choose('Degree', '2');
  await studio.type('Steps', '5');
  await studio.button('Run').click();
  await expect(state).toContainText('Finished after 5 steps', { timeout: 90_000 });
  expect((await studio.download(() => studio.button('Save CSV').click())).name).toMatch(
    /^Advection-skew/,
  );
  const csv = String((await studio.download(() => studio.button('Save CSV').click())).bytes);
  const [head, ...lines] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const distances = lines
    .filter(([run]) => run === 'adaptive')
    .map((line) => Number(line[head.indexOf('distance')]));
  expect(distances).toHaveLength(6);
  distances.forEach((distance, k) => {
    expect(distance).toBeGreaterThan(0);
    expect(distance).toBeLessThan(distances[k - 1] ?? 1);
  });
  expect(lines.filter(([run]) => run === 'uniform').length).toBeGreaterThan(3);

  await studio.button('Colour map').click();
  const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
  for (const [shift, value] of [
    [60, /φ = (1|0\.99\d*|1\.00\d*)x/],
    [-80, /φ = -?(0|0\.00\d*|[\d.]+e-\d+)x/],
  ] as const) {
    await expect(async () => {
      await page.mouse.move(x + width / 2 + shift, y + height / 2 + shift, { steps: 2 });
      await expect(studio.sceneView).toContainText(value, { timeout: 3000 });
    }).toPass();
  }

  await page.getByRole('slider', { name: 'Timeline' }).fill('2');
  await studio.button('Use this mesh').click();
  await expect(studio.messages).toContainText('is now the document');
  await studio.mode('Mesh');
  await expect(studio.status).toContainText('3 levels');
  expect(await studio.count('element')).toBe(Number(lines[2][head.indexOf('elements')]));
});

test("the user's own problem is typed, checked, stepped and saved", async ({ studio, page }) => {
  const state = page.getByRole('status', { name: 'State of the run' });
  await studio.open();
  await studio.mode('Solve');
  await studio.choose('Problem', 'Your own problem');
  await studio.button('Elasticity').click();
  await studio.button('Run').click();
  await expect(state).toContainText('planar');

  await studio.open('#example=quarter-annulus');
  await expect(studio.status).toContainText('Quarter annulus');
  await studio.button('One step').click();
  await expect(state).toHaveText('Paused after step 0.');
  await studio.button('One step').click();
  await expect(state).toHaveText('Paused after step 1.');
  await expect(page.getByRole('table', { name: 'Steps' })).toContainText('H1 error');

  await studio.type('Source f', '2*sinn(x)');
  await expect(studio.inspector.getByRole('alert')).toContainText('sinn');
  await studio.button('Continue').click();
  await expect(studio.messages).toContainText('Correct the marked field');
  await expect(state).toHaveText('Paused after step 1.');
  await studio.type('Source f', '2*sin(x)');
  await expect(page.getByRole('table', { name: 'Steps' })).toBeHidden();
  expect((await studio.savedDocument()).problem.source).toBe('2*sin(x)');

  for (const side of ['s = 0', 's = 1', 't = 0', 't = 1'])
    await studio.choose(`Side ${side}`, 'Flux');
  await studio.button('Run').click();
  await expect(state).toContainText('Dirichlet');
});

const YETI = '../shared/samples/gismo/domain2d_yeti_mp2.xml';
const [name, file] = existsSync(YETI)
  ? ['the yeti footprint', YETI]
  : ['a model of four patches', 'tests/fixtures/cases/version-2/quarters.hasts.json'];

test(`${name} is held and loaded by clicks, solved and probed`, async ({ studio, page }) => {
  await studio.open();
  await studio.openFile(file);
  await expect(studio.status).toContainText('patches');
  await studio.mode('Solve');
  await studio.choose('Problem', 'Your own problem');
  await studio.button('Elasticity').click();

  const view = (await studio.sceneView.boundingBox())!;
  const colour = LIGHT.freeSide >>> 8;
  await expect.poll(() => studio.pixelsOf(studio.sceneView, colour, 60)).toBeGreaterThan(100);
  // Where the middle column of the view meets free sides, from the top down.
  const { data, width, height } = PNG.sync.read(await page.screenshot({ clip: view }));
  const column = Math.floor(0.47 * width);
  const rows = Array.from({ length: height }, (_, row) => row).filter((row) =>
    [16, 8, 0].every(
      (shift, k) => Math.abs(data[4 * (row * width + column) + k] - ((colour >> shift) & 255)) < 60,
    ),
  );
  const condition = page.getByRole('combobox', { name: 'Condition' });
  for (const [row, kind] of [
    [rows.at(-1)!, 'Held'],
    [rows[0], 'Pressure'],
  ] as const) {
    await page.mouse.click(view.x + column, view.y + row);
    await expect(condition.locator(':checked')).toHaveText('Free');
    await condition.selectOption({ label: kind });
    await expect(
      studio.inspector.getByRole('textbox', { name: /^Condition/ }).first(),
    ).toBeVisible();
  }
  expect((await studio.savedDocument()).problem.boundary).toMatchObject([
    { kind: 'displacement' },
    { kind: 'pressure', value: '1' },
  ]);
  for (const key of ['Boundary', 'Held', 'Load'])
    await expect(page.getByRole('list', { name: 'Levels' })).toContainText(key);

  await studio.type('Steps', '3');
  await studio.inspector.getByRole('checkbox', { name: 'Compare with uniform' }).uncheck();
  await studio.button('Run').click();
  await expect(page.getByRole('status', { name: 'State of the run' })).toContainText(
    'Finished after 3 steps',
    { timeout: 60_000 },
  );
  await studio.type('Scale', '0');
  await studio.button('Probe').click();
  const read = async (name: string) =>
    Number(
      await studio.inspector.locator(`dt:text-is("${name}") + dd`).innerText({ timeout: 1500 }),
    );
  // The footprint has holes, so the click moves up until it meets the body.
  let share = 0.85;
  await expect(async () => {
    const now = (await studio.sceneView.boundingBox())!;
    await page.mouse.click(now.x + now.width / 2, now.y + (share -= 0.05) * now.height);
    await read('σxx');
  }).toPass({ timeout: 30_000 });
  const [xx, yy, xy, vonMises] = await Promise.all(['σxx', 'σyy', 'σxy', 'Von Mises'].map(read));
  expect(vonMises).toBeGreaterThan(1e-3);
  expect(Math.sqrt(xx * xx - xx * yy + yy * yy + 3 * xy * xy) / vonMises).toBeCloseTo(1, 3);
});
