import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { LIGHT } from '../src/drawing/palette';
import { expect, test } from './support/fixtures';

test('Share gives a QR code of the link, and a frame that shows both views and can be reset', async ({
  studio,
  page,
}) => {
  await studio.open('#example=near-miss');
  await studio.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('works on this machine only');
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  const { data, width, height } = PNG.sync.read(
    await page.getByRole('img', { name: 'QR code' }).screenshot(),
  );
  expect(jsQR(new Uint8ClampedArray(data), width, height)?.data).toBe(link);

  await page.setContent(await page.getByRole('textbox', { name: 'Frame' }).inputValue());
  const frame = page.frameLocator('iframe');
  for (const view of ['Mesh view', 'Scene view'])
    await expect(frame.getByRole('application', { name: view })).toBeInViewport({ ratio: 1 });
  const space = frame.getByRole('button', { name: 'Parameter space' });
  await space.click();
  await frame.getByRole('button', { name: 'Reset' }).click();
  await expect(space).toHaveAttribute('aria-pressed', 'false');
  await expect(frame.getByRole('link', { name: 'Open in the studio' })).toHaveJSProperty(
    'href',
    link,
  );
});

test('presenting enlarges type and lines, and the pointer still draws where it is', async ({
  studio,
  page,
}) => {
  await studio.open('#example=near-miss');
  await studio.button('Present: large type and thick lines').click();
  await expect(page.locator('#root')).toHaveCSS('transform', /1\.35/);
  await page.keyboard.press('l');
  await studio.meshView.screenshot();
  await studio.click([5, 7]);
  await expect(studio.status).toContainText('1 violation');
  await expect
    .poll(() => studio.pixelsOf(studio.meshView, LIGHT.violation >>> 8))
    .toBeGreaterThan(10);
});

test.describe(() => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

  test('on a phone a swipe scrolls and draws nothing, and a finger that rests first draws', async ({
    studio,
    page,
  }) => {
    const stroke = () =>
      Promise.all([4, 6, 9, 12].map(async (j) => [await studio.pixelOf([6.5, j])]));
    const scrolled = () => page.getByRole('main').evaluate((main) => main.scrollTop);
    await studio.open('#example=welcome');
    await expect(page.getByText('Hold, then drag across cells')).toBeVisible();
    await studio.touch(await stroke(), 400);
    await expect(studio.status).not.toContainText('97 control points');
    expect(await scrolled()).toBe(0);
    await studio.button('Undo').tap();
    await expect(studio.status).toContainText('97 control points');
    const before = await studio.savedDocument();
    await studio.touch(await stroke());
    await expect.poll(scrolled).toBeGreaterThan(50);
    expect(await studio.savedDocument()).toEqual(before);

    await studio.open('#lesson=suitability');
    const task = page.getByRole('status', { name: 'Task' });
    await studio.page.getByRole('button', { name: /Break it/ }).tap();
    await expect(task).toContainText('Tap the T-junction');
    await expect(task).toHaveAttribute('aria-busy', 'false');
    await expect(studio.sceneView).toContainText('sum to 1');
    await expect(task).toBeInViewport({ ratio: 1 });
    await studio.meshView.evaluate((view) => view.scrollIntoView({ block: 'center' }));
    await page.touchscreen.tap(...(await studio.pixelOf([5, 7])));
    await expect(task).toContainText('Done.');
    await studio.inspector.locator('.term').first().tap();
    await expect(page.getByRole('tooltip')).toBeAttached();
  });
});
