import type { Page, PageScreenshotOptions } from '@playwright/test';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

const QUIET_MILLISECONDS = 700;
const MOST_TRIES = 30;

/** The views fill in as the worker answers, so this waits until two screenshots agree. */
export async function stillPicture(
  page: Page,
  options: PageScreenshotOptions = {},
): Promise<Buffer> {
  let earlier: Buffer | undefined;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    await page.waitForTimeout(QUIET_MILLISECONDS);
    const picture = await page.screenshot(options);
    if (earlier?.equals(picture)) return picture;
    earlier = picture;
  }
  throw new Error(`The page at ${page.url()} does not come to rest.`);
}

/** Gives a line for the terminal. */
export async function savePicture(path: string, bytes: Buffer): Promise<string> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, bytes);
  return `${path}: ${Math.ceil(bytes.length / 1000)} kB`;
}
