import { test as base, expect } from '@playwright/test';
import { startStudio } from './server';
import { SKIP_GREETING, Studio } from './studio';

/** The driver's remark on screenshots under software rendering, and Playwright's own. */
const NOT_OURS = /GPU stall due to ReadPixels|Service Worker registration blocked by Playwright/;

/** Every test also checks that the console stays clean and that no request leaves the app. */
export const test = base.extend<
  { studio: Studio; expectedNoise: RegExp; isFirstVisit: boolean },
  { address: string }
>({
  expectedNoise: [NOT_OURS, { option: true }],
  isFirstVisit: [false, { option: true }],
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
    async ({}, use) => {
      const { address, stop } = await startStudio();
      await use(address);
      stop();
    },
    { scope: 'worker' },
  ],
  studio: async ({ page, context, address, expectedNoise, isFirstVisit }, use) => {
    if (!isFirstVisit) await context.addInitScript(SKIP_GREETING);
    const faults: string[] = [];
    context.on('weberror', (error) => faults.push(String(error.error())));
    context.on('console', (message) => {
      const isLoud = ['error', 'warning'].includes(message.type());
      if (isLoud && ![NOT_OURS, expectedNoise].some((noise) => noise.test(message.text())))
        faults.push(message.text());
    });
    context.on('request', (request) => {
      if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
        faults.push(`A request to ${request.url()}`);
    });
    await use(new Studio(page, address));
    expect(faults).toEqual([]);
  },
});

export { expect };
