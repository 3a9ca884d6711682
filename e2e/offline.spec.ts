import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { expect, test } from './support/fixtures';
import { Studio } from './support/studio';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

test.use({ serviceWorkers: 'allow' });

test('after one visit the studio opens offline, and a new release still reaches it', async ({
  page,
}) => {
  let release = 'first';
  const host = createServer(async (request, response) => {
    if (release === 'offline') return void request.socket.destroy();
    const file = request.url!.replace('/course/', '') || 'index.html';
    const bytes = await readFile(`dist/app/${file}`).catch(() => undefined);
    const marked = ['index.html', 'offline.js'].includes(file)
      ? String(bytes).replace('<title>', `$&${release} `).replace("VERSION = '", `$&${release}`)
      : bytes;
    response.writeHead(bytes ? 200 : 404, {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
    });
    response.end(marked);
  });
  await once(host.listen(0, '127.0.0.1'), 'listening');
  const studio = new Studio(
    page,
    `http://127.0.0.1:${(host.address() as AddressInfo).port}/course/`,
  );
  const isKept = (name: string) =>
    page.evaluate(async (own) => {
      const { active, installing, waiting } = await navigator.serviceWorker.ready;
      const hasCache = (await caches.keys()).some((key) => key.includes(own));
      return hasCache && active!.state === 'activated' && !installing && !waiting;
    }, name);
  try {
    await studio.open();
    await expect.poll(() => isKept('first')).toBe(true);
    release = 'offline';
    await page.goto('about:blank');
    await studio.open('#lesson=skew');
    await expect(page.getByRole('table', { name: 'Steps' })).toBeVisible();

    release = 'second';
    await page.reload();
    await expect(page).toHaveTitle(/^second/);
    await expect.poll(() => isKept('second')).toBe(true);
    release = 'offline';
    await page.reload();
    await expect(page).toHaveTitle(/^second/);
    await expect(studio.meshView).toBeVisible();
  } finally {
    host.closeAllConnections();
    host.close();
  }
});
