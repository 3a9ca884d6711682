import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  forbidOnly: true,
  use: {
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
    actionTimeout: 30_000,
    // Smoothing the scene's edges takes much of the time in software, and no test looks at them.
    launchOptions: launchOptions('--webgl-antialiasing-mode=none'),
  },
});
