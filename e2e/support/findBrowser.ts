import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const ON_PATH = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const ADVICE = `The browser tests need Chrome or Chromium, and none was found. Do one of these:
  - install Chrome, or Chromium (on Debian: sudo apt-get install chromium)
  - run: npx playwright install --with-deps chromium
  - set HASTS_BROWSER to a browser's path
"npm run test:unit" runs the tests that need no browser.`;

/** The path of a browser. `playwrights` is where Playwright keeps its own, if it has fetched it. */
export function findBrowser(playwrights: string): string {
  const chosen = process.env.HASTS_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`HASTS_BROWSER names no file: ${chosen}`);
  const search = () => [...ON_PATH.flatMap(onPath), ...ELSEWHERE, playwrights].find(starts);
  const found = chosen || search() || (installWithApt() && search());
  if (!found) throw new Error(ADVICE);
  return found;
}

/** An installed Firefox, if there is one. */
export function findFirefox(): string | undefined {
  const elsewhere = [
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
  ];
  return [...['firefox-esr', 'firefox'].flatMap(onPath), ...elsewhere].find(starts);
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).filter((path) => existsSync(path));
}

/** On Linux the file may be a stub that only points to a snap, or lack its libraries. */
function starts(path: string): boolean {
  if (process.platform !== 'linux') return existsSync(path);
  return spawnSync(path, ['--version']).status === 0;
}

/** Only as root, or where sudo asks for no password. */
function installWithApt(): boolean {
  if (process.platform !== 'linux' || onPath('apt-get').length === 0) return false;
  const asRoot = process.getuid!() === 0 ? [] : ['sudo', '-n'];
  const apt = (stdio: 'ignore' | number, ...words: string[]) => {
    const [command, ...rest] = [...asRoot, 'apt-get', ...words];
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    return spawnSync(command, rest, { env, stdio: ['ignore', 'ignore', stdio] }).status === 0;
  };
  if (!apt('ignore', '--version')) return false;
  console.error('No browser was found, so the package "chromium" is being installed with apt.');
  // One unreachable source fails the update, and the package may still be had.
  apt(2, 'update');
  return apt(
    2,
    '-o',
    'DPkg::Lock::Timeout=120',
    'install',
    '-y',
    '--no-install-recommends',
    'chromium',
  );
}
