import { expect, test } from './support/fixtures';

test('a hull shows stripes, curvature, sections to export, and during a pull its distance from a pin', async ({
  studio,
  page,
}) => {
  await studio.open('#example=hull');
  await studio.mode('Shape');
  await studio.button('Fairness').click();
  const pixelsOf = (colour: number, tolerance: number) =>
    expect.poll(() => studio.pixelsOf(studio.sceneView, colour, tolerance));

  await pixelsOf(0x14171f, 14).toBeLessThan(2000);
  await studio.choose('Colour by', 'Zebra stripes');
  await pixelsOf(0x14171f, 14).toBeGreaterThan(8000);

  await studio.choose('Colour by', 'Gaussian curvature');
  await expect(page.getByText(/^Gaussian curvature: from -/)).toBeVisible();
  await expect(page.getByRole('img', { name: /^Colour scale from -/ })).toBeVisible();

  await studio.choose('Colour by', 'Levels');
  await studio.type('Planes across x', '9');
  await pixelsOf(0xdc1f2e, 70).toBeGreaterThan(300);
  const { name, bytes } = await studio.download(() => studio.button('Export SVG').click());
  expect(name).toMatch(/-sections\.svg$/);
  expect(new Set(String(bytes).match(/<title>x = [^<]*/g)).size).toBe(9);
  await studio.type('Planes across x', '0');

  await studio.button('Pin this shape').click();
  await studio.choose('Colour by', 'Distance from the pin');
  const caption = page.getByText(/^Distance from the pinned shape/);
  await expect(caption).toHaveText(/up to 0\.$/);

  await studio.button('Pull the surface').click();
  const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
  await page.mouse.move(x + 0.3 * width, y + 0.53 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.36 * width, y + 0.46 * height, { steps: 2 });
  await expect(caption).toHaveText(/up to [1-9]/);
  await page.keyboard.press('Escape');
  await expect(caption).toHaveText(/up to 0\.$/);
});
