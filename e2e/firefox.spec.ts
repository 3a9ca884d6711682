// Playwright drives only its own build of Firefox, so an installed one is driven by Puppeteer.
import { expect, test } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { LIGHT } from '../src/drawing/palette';
import { findFirefox } from './support/findBrowser';
import { startStudio } from './support/server';
import { countPixels } from './support/studio';

test('in Firefox a segment is drawn, refined, solved on and reloaded', async () => {
  const executablePath = findFirefox();
  test.skip(!executablePath, 'Firefox is not installed.');
  const { address, stop } = await startStudio();
  // Without a window it may have no WebGL 2, and the mesh view is then painted plainly.
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    headless: !process.env.HASTS_FIREFOX_WINDOW,
    defaultViewport: { width: 1366, height: 768 },
  });
  try {
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on('pageerror', (error) => faults.push(error));
    const textOf = (selector: string) =>
      page.evaluate((own) => document.querySelector<HTMLElement>(own)?.innerText ?? '', selector);
    const expectText = (selector: string, text: string) =>
      expect.poll(() => textOf(selector)).toContain(text);
    const press = (name: string) => page.locator(`button::-p-text(${name})`).click();
    const moveTo = async (...place: number[]) => {
      const [x, y] = await page.$eval(
        '.mesh-view',
        (view, indices) =>
          ['s', 't'].map((name, axis) => {
            const [low, high] = [Math.floor, Math.ceil].map((round) => {
              const tick = `[data-ruler=${name}] [data-index="${round(indices[axis])}"]`;
              return Number(view.querySelector<SVGElement>(tick)!.dataset.pixel);
            });
            return view.getBoundingClientRect()[axis ? 'top' : 'left'] + (low + high) / 2;
          }),
        place,
      );
      await page.mouse.move(x, y, { steps: 3 });
    };

    await page.goto(`${address}#example=knots`);
    await page.waitForSelector('.mesh-view canvas[style*=width]');
    await page.keyboard.press('d');
    await moveTo(4.5, 3);
    await page.mouse.down();
    await moveTo(4.5, 5);
    await page.mouse.up();
    await expectText('footer', '1 T-junction');
    await expect
      .poll(async () => {
        const clip = (await (await page.$('.mesh-view'))!.boundingBox())!;
        return countPixels(Buffer.from(await page.screenshot({ clip })), LIGHT.faceExtension >>> 8);
      })
      .toBeGreaterThan(50);
    await page.keyboard.press('c');
    await moveTo(3.5, 3.5);
    await page.mouse.down();
    await page.mouse.up();
    await expectText('footer', '2 levels');
    const [functions] = /\d+ functions/.exec(await textOf('footer'))!;

    await page.keyboard.press('4');
    const mesh = await page.waitForSelector('::-p-xpath(//select[option="The open document"])');
    await mesh!.select('1');
    await press('One step');
    await expectText('.run-state', 'Paused after step 0');
    await expectText('footer', functions);
    await expectText('footer', 'Autosaved');
    await page.reload();
    await expectText('footer', functions);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    stop();
  }
});
