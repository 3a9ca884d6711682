import { expect, test } from './support/fixtures';

test('a hull shows stripes, curvature and sections, and the sections are exported', async ({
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
});
