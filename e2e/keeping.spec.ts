import { readFileSync } from 'node:fs';
import { LIGHT } from '../src/drawing/palette';
import { expect, test } from './support/fixtures';
import { startStudio } from './support/server';
import { Studio } from './support/studio';

const CASE = 'tests/fixtures/cases/hull-mesh.hasts.json';

async function retitle(studio: Studio, title: string) {
  await studio.type('Title', title);
  await expect(studio.status).toContainText(title);
}

async function recentTitles(studio: Studio) {
  await studio.button('Recent').click();
  const titles = studio.page.getByRole('list', { name: 'Recent documents' }).locator('li span');
  await expect(titles.first()).toBeVisible();
  return titles.allInnerTexts();
}

test('work comes back after a reload, and opening another document does not overwrite it', async ({
  studio,
  page,
}) => {
  await studio.open();
  await retitle(studio, '<b>Mine</b> & "more"');
  await studio.drag([6.5, 4], [6.5, 12]);
  await expect(studio.status).not.toContainText('97 control points');
  await expect(studio.status).toContainText('Autosaved');
  const mine = await studio.savedDocument();
  await page.reload();
  await expect(studio.status).toContainText('<b>Mine</b>');
  expect(await studio.savedDocument()).toEqual(mine);

  await studio.openFile(CASE);
  await expect(studio.status).toContainText('75 control points');
  await studio.openFile({ name: 'cut.json', text: '{"format": "hasts", "version": 3}' });
  await expect(studio.messages).toContainText(/cut\.json cannot be opened.*version/);
  await expect(studio.status).toContainText('75 control points');
  expect(await recentTitles(studio)).toEqual(['hull-mesh', mine.title]);
  await page.getByRole('button', { name: /^<b>Mine/ }).click();
  await expect(studio.status).toContainText('<b>Mine</b>');
  expect(await studio.savedDocument()).toEqual(mine);
});

test('two tabs on one document each keep their own changes', async ({
  studio,
  context,
  address,
}) => {
  await studio.open();
  await retitle(studio, 'Shared');
  await expect(studio.status).toContainText('Autosaved');
  const other = new Studio(await context.newPage(), address);
  await other.open();
  await expect(other.status).toContainText('Shared');

  await retitle(other, 'Second tab');
  await expect(other.status).toContainText('Autosaved');
  await retitle(studio, 'First tab');
  await expect(studio.messages).toContainText('Another tab');
  for (const [tab, title] of [
    [other, 'Second tab'],
    [studio, 'First tab'],
  ] as const) {
    await tab.page.reload();
    await expect(tab.status).toContainText(title);
  }
  expect(await recentTitles(studio)).toEqual(['First tab', 'Second tab']);
});

test('a share link carries the document and the view, and a damaged or overlong one says so', async ({
  studio,
  page,
  browser,
}) => {
  await studio.open();
  await studio.mode('Basis');
  await studio.click([6, 6]);
  await studio.button('Parameter space').click();
  const document = await studio.savedDocument();
  await studio.button('Share').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await page.keyboard.press('Escape');

  const reader = new Studio(await browser.newPage(), link);
  await reader.open();
  await expect(reader.inspector).toContainText('anchor (6, 6)');
  await expect(reader.button('Parameter space')).toHaveAttribute('aria-pressed', 'true');
  expect(await reader.savedDocument()).toEqual(document);
  await reader.page.goto(link.replace('#', '?embed#'));
  await expect(reader.sceneView).toContainText('The selected function');
  await expect(reader.page.getByRole('banner')).toHaveCount(0);
  await expect(reader.inspector).toHaveCount(0);
  await reader.page.close();

  await page.goto(link.slice(0, -40));
  await expect(studio.messages).toContainText('The link cannot be opened');
  const knots = Array.from({ length: 62 }, (_, k) => Math.min(1, Math.max(0, (k - 1) / 59)));
  const controlPoints = Array.from({ length: 3600 }, (_, k) => [
    k % 60,
    Math.floor(k / 60),
    Math.sin(k * k),
    1,
  ]);
  await studio.openFile({
    name: 'large.json',
    text: JSON.stringify({
      format: 'hasts',
      version: 1,
      degree: [1, 1],
      knots: { s: knots, t: knots },
      controlPoints,
    }),
  });
  await expect(studio.status).toContainText('3,600 control points');
  await studio.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large');
});

test('a killed worker takes neither the document nor its history with it', async ({
  studio,
  page,
}) => {
  await studio.open();
  await studio.drag([6.5, 4], [6.5, 12]);
  await expect(studio.status).not.toContainText('97 control points');
  const [worker] = page.workers();
  await Promise.all([
    worker.waitForEvent('close'),
    worker.evaluate(() => void setTimeout(() => self.close())),
  ]);

  await studio.button('Undo').click();
  await expect(studio.status).toContainText('97 control points');
  await studio.button('Redo').click();
  await expect(studio.status).not.toContainText('97 control points');
  expect(page.workers()).toHaveLength(1);
});

test.describe(() => {
  test.use({
    expectedNoise: /CONTEXT_LOST_WEBGL|WEBGL_lose_context|does not belong to this context/,
  });

  test('both views come back after their WebGL contexts are lost', async ({ studio, page }) => {
    await studio.open();
    await expect
      .poll(() => studio.pixelsOf(studio.meshView, LIGHT.faceExtension >>> 8))
      .toBeGreaterThan(100);
    const before = await studio.sceneView.screenshot();
    await page.evaluate(() => {
      for (const canvas of document.querySelectorAll('canvas')) {
        canvas.dataset.lost = 'true';
        canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext();
      }
    });
    await expect(page.locator('canvas:not([data-lost])')).toHaveCount(2);
    await expect
      .poll(() => studio.pixelsOf(studio.meshView, LIGHT.faceExtension >>> 8))
      .toBeGreaterThan(100);
    await expect.poll(() => studio.difference(studio.sceneView, before)).toBeLessThan(0.005);
  });
});

for (const [cause, name] of [
  ['full', 'QuotaExceededError'],
  ['blocked', 'SecurityError'],
]) {
  test(`a ${cause} store is reported, and undo still leads back to earlier work`, async ({
    studio,
    page,
  }) => {
    await page.addInitScript((error) => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('No', error);
      };
    }, name);
    await studio.open();
    await expect(studio.messages).toContainText(`storage is ${cause}`);
    await retitle(studio, 'Unsaved');
    await expect(studio.status).toContainText('Not autosaved');
    await studio.newGrid([2, 2], [2, 2]);
    await studio.button('Undo').click();
    await expect(studio.status).toContainText('Unsaved');
  });
}

test('the file given to "hasts studio" opens, and a reload keeps what was done to it', async ({
  studio,
  page,
}) => {
  const { address, stop } = await startStudio(CASE);
  try {
    await page.goto(address);
    await expect(studio.status).toContainText('75 control points');
    await retitle(studio, 'Changed');
    await expect(studio.status).toContainText('Autosaved');
    await page.reload();
    await expect(studio.status).toContainText('Changed');
  } finally {
    stop();
  }
});

test('a dropped file opens', async ({ studio, page }) => {
  await studio.open();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'DROPPED.JSON'));
      return transfer;
    },
    readFileSync(CASE, 'utf8'),
  );
  await studio.sceneView.dispatchEvent('drop', { dataTransfer });
  await expect(studio.status).toContainText('DROPPED');
});
