import { chromium } from '@playwright/test';
import { findBrowser } from './findBrowser';

// Software rendering gives WebGL 2 without a graphics card; the rest keep the browser off the network.
const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // The page around the canvases is drawn much faster without the emulated card.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export function launchOptions(...more: string[]) {
  // Playwright's workers inherit the answer, and do not search again.
  process.env.HASTS_BROWSER = findBrowser(chromium.executablePath());
  return { executablePath: process.env.HASTS_BROWSER, args: [...FLAGS, ...more] };
}
