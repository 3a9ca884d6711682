import { LIGHT } from '../src/drawing/palette';
import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in any mode, ${colorScheme}`, async ({ studio, page }) => {
    await page.emulateMedia({ colorScheme });
    await studio.open('#example=violation');
    await expectAccessible(studio);
    await studio.button('Repair').click();
    await studio.button('Apply').click();
    await studio.mode('Basis');
    await studio.click([5.5, 5.5]);
    await studio.button('Constant s').click();
    await studio.button('Verify').click();
    await expect(studio.inspector).toContainText('Partition of unity');
    await expectAccessible(studio);
    await studio.mode('Refine');
    await studio.choose('Method', 'Compare both methods');
    await studio.click([5.5, 5.5]);
    await expect(page.getByRole('table', { name: 'Comparison' })).toBeVisible();
    await expectAccessible(studio);
    await studio.mode('Solve');
    await studio.button('One step').click();
    await expect(page.getByRole('table', { name: 'Steps' })).toBeVisible();
    await expectAccessible(studio);
    for (const name of colorScheme === 'light'
      ? ['Examples', 'Recent', 'Find a command']
      : ['New', 'Share', 'Help and shortcuts']) {
      await studio.button(name).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      await expectAccessible(studio);
      await page.keyboard.press('Escape');
    }
  });
}

test('a violation is made, repaired and refined over with the keyboard alone', async ({
  studio,
  page,
}) => {
  const press = async (keys: string) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await studio.open();
  await studio.newGrid([3, 3], [6, 6]);
  await press('m ArrowLeft ArrowLeft Space ArrowUp ArrowUp Space');
  await expect(studio.status).toContainText('2 T-junctions');
  await press('ArrowDown ArrowLeft Space ArrowRight ArrowRight ArrowRight Space');
  await expect(studio.status).toContainText('violation');
  await press('x');
  await expect(studio.button('Apply')).toBeFocused();
  await press('Enter');
  await expect(studio.status).toContainText('Analysis-suitable');

  await press('Control+k');
  await page.getByPlaceholder('Type to search').fill('all mark');
  await press('Enter');
  await expect(studio.status).toContainText('2 levels');
});

test.describe(() => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1180 } });

  test('a finger draws, and two fingers zoom without drawing', async ({ studio }) => {
    await studio.open();
    await studio.touch(
      await Promise.all([4, 8, 12].map(async (j) => [await studio.pixelOf([6.5, j])])),
    );
    await expect(studio.status).not.toContainText('97 control points');
    const drawn = await studio.savedDocument();

    const [x, y] = await studio.pixelOf([8, 8]);
    await studio.touch([20, 40, 70].map((gap) => [[x - gap, y] as const, [x + gap, y] as const]));
    await expect(studio.meshView.locator('[data-ruler=s] [data-index="2"]')).toHaveCount(0);
    expect(await studio.savedDocument()).toEqual(drawn);
  });
});

test('without WebGL the scene says that it is off, and a lesson can be done in the mesh view', async ({
  studio,
  page,
}) => {
  await page.addInitScript(() => {
    const get = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind: string) {
      return kind === '2d' ? get.call(this, kind) : null;
    };
  });
  await studio.open('#lesson=suitability');
  await expect(studio.sceneView).toContainText('no WebGL 2');
  await studio.page.getByRole('button', { name: /Break it/ }).click();
  await expect(page.getByRole('status', { name: 'Task' })).toContainText(/Try it. Click/);
  await expect(page.getByRole('status', { name: 'Task' })).toHaveAttribute('aria-busy', 'false');
  await expect(studio.sceneView).toContainText('sum to 1 everywhere');
  const pixels = (colour: number) => studio.pixelsOf(studio.meshView, colour >>> 8);
  expect(await pixels(LIGHT.faceExtension)).toBeGreaterThan(100);
  expect(await pixels(LIGHT.violation)).toBe(0);
  await studio.click([5, 7]);
  await expect(page.getByRole('status', { name: 'Task' })).toContainText('Done.');
  expect(await pixels(LIGHT.violation)).toBeGreaterThan(10);
});

test('the built app runs from a sub-path of a static host', async ({
  studio,
  page,
  context,
  address,
}) => {
  const asked: string[] = [];
  await context.route('**', async (route) => {
    const { pathname } = new URL(route.request().url());
    asked.push(pathname);
    const path = `dist/app/${pathname.replace('/course/week-3/', '') || 'index.html'}`;
    await route.fulfill({ path });
  });
  await page.goto(`${address}course/week-3/#example=hull`);
  await expect(studio.status).toContainText('75 control points');
  expect(asked.filter((path) => !path.startsWith('/course/week-3/'))).toEqual([]);
  expect(asked.some((path) => path.includes('kernel.worker'))).toBe(true);
});
