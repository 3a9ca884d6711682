import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const INSTALLED = [
  '/usr/bin/google-chrome',
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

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

async function findBrowser() {
  if (process.env.HASTS_BROWSER) return process.env.HASTS_BROWSER;
  const found = [...INSTALLED, chromium.executablePath()].find((path) => existsSync(path));
  if (found) return found;
  if (process.platform === 'linux' && process.arch === 'x64') {
    // Only its program is used: its own flags would turn web security off.
    const path = await (await import('@sparticuz/chromium')).default.executablePath();
    // A bare Linux lacks the NSS libraries, which the package brings too.
    if (spawnSync('ldd', [path], { encoding: 'utf8' }).stdout?.includes('not found')) {
      const libraries = mkdtempSync(join(tmpdir(), 'hasts-browser-'));
      const input = brotliDecompressSync(
        readFileSync('node_modules/@sparticuz/chromium/bin/al2023.tar.br'),
      );
      spawnSync('tar', ['x', '-C', libraries], { input });
      process.env.LD_LIBRARY_PATH = join(libraries, 'lib');
    }
    return path;
  }
  throw new Error(
    'No browser was found. Install Chrome, run "npx playwright install chromium", or set HASTS_BROWSER.',
  );
}

export async function launchOptions() {
  return { executablePath: await findBrowser(), args: FLAGS };
}
