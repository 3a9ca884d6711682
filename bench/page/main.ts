// `npm run bench:page -- [NAME ...]` drives the built app in Chromium, and prints a Markdown table.
import { chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/support/browser';
import { startStudio } from '../../e2e/support/server';
import { CASES } from './cases';
import { ProbedStudio } from './probedStudio';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = names.find((name) => !(name in CASES));
if (unknown)
  throw new Error(
    `There is no case "${unknown}". The cases are: ${Object.keys(CASES).join(', ')}.`,
  );

const server = await startStudio();
const browser = await chromium.launch(launchOptions());
try {
  console.log(
    `Chromium ${browser.version()}.\n\n| Measure | Figure | Target |\n| --- | --- | --- |`,
  );
  for (const name of names) {
    const studio = await ProbedStudio.start(browser, server.address);
    for (const [measure, figure, target, isMet] of await CASES[name](studio)) {
      console.log(`| ${measure} | ${figure} | ${target}: ${isMet ? 'met' : '**missed**'} |`);
    }
    await studio.page.close();
  }
} finally {
  await browser.close();
  server.stop();
}
