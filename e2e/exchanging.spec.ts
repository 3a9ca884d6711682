import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { EXPORT_FORMATS } from '../src/formats/catalogue';
import { expect, test } from './support/fixtures';
import type { Studio } from './support/studio';

async function exported(studio: Studio, label: string) {
  await studio.button('Export').click();
  return studio.download(() =>
    studio.page
      .getByRole('menuitem')
      .filter({ has: studio.page.getByText(label, { exact: true }) })
      .click(),
  );
}

test('every format is exported, and those that can be read open again', async ({ studio }) => {
  await studio.open('#example=elements');
  const controlPoints = await studio.count('control point');
  for (const { label, extension } of EXPORT_FORMATS) {
    const { name, bytes } = await exported(studio, label);
    expect(name.endsWith(extension)).toBe(true);
    expect(bytes.length).toBeGreaterThan(1000);
    if (extension !== '.tsm') continue;
    await studio.openFile({ name: 'again.tsm', text: String(bytes) });
    await expect(studio.status).toContainText('again');
    expect(await studio.count('control point')).toBe(controlPoints);
  }
});

test('figures show the layers that are on', async ({ studio, page }) => {
  await studio.open();
  expect(String((await exported(studio, 'Mesh view as SVG')).bytes)).toContain('#129a4c');
  await studio.button('Layers').click();
  await page.getByRole('menuitemcheckbox', { name: 'Extensions' }).click();
  await page.keyboard.press('Escape');
  for (const label of ['Mesh view as SVG', 'Mesh view as TikZ']) {
    const text = String((await exported(studio, label)).bytes);
    expect(text).toContain('9ba1aa');
    expect(text).not.toContain('129a4c');
  }
  for (const label of ['Mesh view as PNG', 'Scene view as PNG']) {
    const { data } = PNG.sync.read((await exported(studio, label)).bytes);
    const bluish = data.filter((red, at) => at % 4 === 0 && data[at + 2] - red > 60).length;
    expect(bluish).toBeGreaterThan(1000);
  }
});

test('an export says where the file falls short', async ({ studio, page }) => {
  await studio.open();
  const text = readFileSync('tests/fixtures/faults/far-from-origin.hasts.json', 'utf8');
  await studio.openFile({ name: 'far.hasts.json', text });
  await expect(studio.status).toContainText('9 control points');
  await exported(studio, 'STL');
  await expect(page.getByText(/too far from the origin/)).toBeVisible();
});
