import { mkdirSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { LIGHT } from '../src/drawing/palette';
import {
  cornerDocument,
  extractionText,
  spoilEntry,
  SPOILT_ELEMENT,
} from '../tests/support/faultyExtraction';
import { expect, test } from './support/fixtures';
import { startStudio } from './support/server';
import { Studio } from './support/studio';

const SPOILT = extractionText(cornerDocument(), spoilEntry);

test('a faulty extraction is dropped, and a click on the failure gives the reason', async ({
  studio,
  page,
}) => {
  await studio.open();
  await studio.openFile({ name: 'corner.hasts.json', text: JSON.stringify(cornerDocument()) });
  await expect(studio.status).toContainText('Corner');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'theirs.json'));
    return transfer;
  }, SPOILT);
  await studio.sceneView.dispatchEvent('drop', { dataTransfer });

  await studio.inspector.getByRole('button', { name: 'Partition of unity' }).click();
  const selection = studio.inspector.getByRole('group', { name: 'Selection' });
  await expect(selection.getByRole('heading')).toHaveText(`Element ${SPOILT_ELEMENT}`);
  await expect(selection).toContainText(/Fails "Partition of unity".*0\.01/);
  for (const view of [studio.sceneView, studio.meshView]) {
    await expect.poll(() => studio.pixelsOf(view, LIGHT.selection >>> 8, 40)).toBeGreaterThan(50);
  }

  await studio.button('Compare with the open document').click();
  await studio.inspector
    .getByRole('list', { name: 'Operators that differ' })
    .getByRole('button')
    .click();
  await expect(studio.inspector).toContainText('is off by up to 0.01');
  await expect(
    page.getByRole('table', { name: "The document's rows" }).locator('.marked'),
  ).toHaveCount(1);

  await studio.button('Functions').click();
  await studio.type('Go to', '60');
  await expect(page.locator('tr[aria-current=true] th')).toHaveText('60');
  await studio.button('Back to the document').click();
  await expect(studio.status).toContainText('Analysis-suitable');
});

test('a figure has the size and the ground that were chosen, with its key', async ({
  studio,
  page,
}) => {
  await studio.open('#example=hierarchy');
  await studio.button('Colour').click();
  await page.getByRole('img', { name: /Colour scale/ }).waitFor();
  await studio.button('Export').click();
  await page.getByRole('menuitem', { name: /^Figure/ }).click();
  await studio.type('Width in pixels', '900');
  await studio.type('Height in pixels', '700');
  for (const [ground, alpha] of [
    ['White', 255],
    ['Transparent', 0],
  ] as const) {
    await studio.button(ground).click();
    const { width, height, data } = PNG.sync.read(
      (await studio.download(() => studio.button('Save as PNG').click())).bytes,
    );
    expect([width, height, data[3]]).toEqual([900, 700, alpha]);
    const aboveKey = data.subarray(0, 4 * width * 500);
    const bluish = aboveKey.filter((red, at) => at % 4 === 0 && aboveKey[at + 2] - red > 40);
    expect(bluish.length).toBeGreaterThan(3000);
  }
  const svg = String((await studio.download(() => studio.button('Save as SVG').click())).bytes);
  for (const part of ['>x<', '>0.5<', 'fill="rgb(']) expect(svg).toContain(part);
});

test('a watched file is shown again when it is rewritten', async ({ page }, { outputDir }) => {
  const file = `${outputDir}/out.json`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(file, SPOILT);
  const { address, stop } = await startStudio(file, '--watch');
  try {
    const studio = new Studio(page, address);
    await studio.open();
    await studio.inspector.getByRole('button', { name: 'Partition of unity' }).click();
    writeFileSync(file, SPOILT.slice(0, 500));
    await expect(studio.messages).toContainText('cut short');
    writeFileSync(file, extractionText(cornerDocument()));
    await expect(studio.inspector).toContainText('Every check passed');
    await expect(studio.inspector).toContainText(`Element ${SPOILT_ELEMENT}`);
  } finally {
    stop();
  }
});
