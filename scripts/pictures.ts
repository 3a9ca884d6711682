// Takes every picture of the gallery and the manual from the built app. Run `npm run build` first.
import { chromium } from '@playwright/test';
import { launchOptions } from '../e2e/support/browser';
import { startStudio } from '../e2e/support/server';
import { Studio } from '../e2e/support/studio';
import { EXAMPLES } from '../src/examples/catalogue';
import { GALLERY_WINDOW, takeGalleryPicture } from './galleryPictures';
import { MANUAL_PICTURES, MANUAL_WINDOW, takeManualPicture } from './manualPictures';

const jobs = [
  ...EXAMPLES.map(({ id }) => ({
    name: id,
    window: GALLERY_WINDOW,
    take: (studio: Studio) => takeGalleryPicture(studio, id),
  })),
  ...Object.keys(MANUAL_PICTURES).map((name) => ({
    name,
    window: MANUAL_WINDOW,
    take: (studio: Studio) => takeManualPicture(studio, name),
  })),
];

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !jobs.some((job) => job.name === name));
if (unknown) {
  const names = jobs.map(({ name }) => name).join(', ');
  throw new Error(`There is no picture called "${unknown}". The pictures are: ${names}.`);
}

const browser = await chromium.launch(await launchOptions());
const { address, stop } = await startStudio();
try {
  for (const { name, window, take } of jobs) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const page = await browser.newPage(window);
    page.setDefaultTimeout(180_000);
    console.log(await take(new Studio(page, address)));
    await page.close();
  }
} finally {
  stop();
  await browser.close();
}
