// Takes every picture of the gallery and the manual from the built app. Run `npm run build` first.
// Names on the command line limit it to those pictures.
import { chromium } from '@playwright/test';
import { launchOptions } from '../e2e/support/browser';
import { startStudio } from '../e2e/support/server';
import { SKIP_GREETING, Studio } from '../e2e/support/studio';
import { EXAMPLES } from '../src/examples/catalogue';
import { takeExamplePicture, takeFlowPicture } from './galleryPictures';
import { takeHullPictures } from './hullWalk';
import { MANUAL_PICTURES, takeManualPicture } from './manualPictures';
import { takeMovingPicture } from './movingPicture';

const WINDOW = { width: 1440, height: 810 };

const jobs: { name: string; take: (studio: Studio, name: string) => Promise<string> }[] = [
  ...EXAMPLES.map(({ id }) => ({
    name: id,
    take: (studio: Studio) => takeExamplePicture(studio, id),
  })),
  { name: 'tour', take: takeMovingPicture },
  { name: 'first-hull', take: takeHullPictures },
  { name: 'skew-flow', take: takeFlowPicture },
  ...Object.keys(MANUAL_PICTURES).map((name) => ({ name, take: takeManualPicture })),
];

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !jobs.some((job) => job.name === name));
if (unknown) {
  const names = jobs.map(({ name }) => name).join(', ');
  throw new Error(`There is no picture called "${unknown}". The pictures are: ${names}.`);
}

const browser = await chromium.launch(launchOptions());
const { address, stop } = await startStudio();
try {
  for (const { name, take } of jobs) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const page = await browser.newPage({ viewport: WINDOW });
    await page.addInitScript(SKIP_GREETING);
    page.setDefaultTimeout(180_000);
    console.log(await take(new Studio(page, address), name));
    await page.close();
  }
} finally {
  stop();
  await browser.close();
}
