// What only a real process shows: pipes, signals and the server.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { createServer, type AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { RING, RING_GEOPDES, STRIP_BEXT, STRIP_IGA } from '../formats/fixtures';
import { load } from '../formats/support';
import { BUILT_CLI, workspace } from './support';

const LARGE = { ...RING, refined: Array(8).fill([[0, 1, 0, 1]]) };

function start(cwd: string, words: string[], cli = BUILT_CLI) {
  // With no PATH, --open finds no browser to start.
  const child = spawn(process.execPath, [cli, ...words], {
    cwd,
    env: { ...process.env, PATH: '' },
  });
  onTestFinished(() => void child.kill());
  return child;
}

it('reads standard input and writes standard output', () => {
  const { status, stdout } = spawnSync(process.execPath, [BUILT_CLI, 'convert', '-', '-'], {
    input: RING_GEOPDES,
  });
  expect(status).toBe(0);
  expect(load(stdout)).toEqual({ ...load(RING_GEOPDES), warnings: [] });
});

it('ends quietly when its reader leaves', async () => {
  const child = start(workspace({ 'large.json': LARGE }).folder, ['extract', 'large.json']);
  const [errors, exit] = [readAll(child.stderr), once(child, 'exit')];
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([await exit, await errors]).toEqual([[0, null], '']);
});

it.skipIf(process.platform === 'win32')(
  'leaves the old file, and no draft, when interrupted',
  async () => {
    const { folder, text } = workspace({ 'large.json': LARGE, 'out.iga': 'precious' });
    const child = start(folder, ['convert', 'large.json', 'out.iga']);
    await vi.waitUntil(() => readdirSync(folder).length > 2, { timeout: 60_000, interval: 5 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect([readdirSync(folder).sort(), text('out.iga')]).toEqual([
      ['large.json', 'out.iga'],
      'precious',
    ]);
  },
);

describe('studio', () => {
  /** A copy of the command line beside a one-page app, so that this does not depend on the real one. */
  function install() {
    const space = workspace({ 'ring.txt': RING_GEOPDES, 'package.json': { type: 'module' } });
    const built = dirname(BUILT_CLI);
    for (const name of readdirSync(built).filter((name) => name.endsWith('.js'))) {
      cpSync(join(built, name), space.path(name));
    }
    symlinkSync(join(built, '../node_modules'), space.path('node_modules'), 'junction');
    mkdirSync(space.path('app/assets'), { recursive: true });
    writeFileSync(space.path('app/index.html'), 'the page');
    writeFileSync(space.path('app/assets/main.js'), 'the script');
    return (...words: string[]) => start(space.folder, ['studio', ...words], space.path('cli.js'));
  }

  async function addressOf(child: ReturnType<typeof start>) {
    return new URL(String((await once(child.stdout, 'data'))[0]));
  }

  async function get(address: URL, path: string, options: RequestOptions = {}) {
    const [response] = (await once(request(address, { path, ...options }).end(), 'response')) as [
      IncomingMessage,
    ];
    return { status: response.statusCode, body: await readAll(response), ...response.headers };
  }

  it('serves the app and the file, and nothing else', async () => {
    const address = await addressOf(install()('ring.txt', '--port', '0', '--open'));
    expect(address.href).toBe(`http://127.0.0.1:${address.port}/?open=opened.hasts.json`);
    expect(await get(address, '/')).toMatchObject({
      status: 302,
      location: '/?open=opened.hasts.json',
    });
    expect(await get(address, '/?open=opened.hasts.json')).toMatchObject({
      status: 200,
      body: 'the page',
    });
    expect(await get(address, '/assets/main.js')).toMatchObject({
      'content-type': expect.stringContaining('javascript'),
    });
    expect(load((await get(address, '/opened.hasts.json')).body).document).toEqual(
      load(RING_GEOPDES).document,
    );

    for (const path of [
      '/../ring.txt',
      '/%2e%2e/ring.txt',
      '/assets/..%2f..%2fring.txt',
      '/assets',
      '/%',
      '/ring.txt',
    ]) {
      expect((await get(address, path)).status).toBe(404);
    }
    expect(
      (await get(address, '/opened.hasts.json', { headers: { host: 'localhost.example' } })).status,
    ).toBe(403);
    expect((await get(address, '/', { method: 'POST' })).status).toBe(405);
  });

  it('with --watch serves the file anew once it is rewritten, and keeps the last good one', async () => {
    const { path } = workspace({ 'my out.iga': STRIP_IGA });
    const address = await addressOf(install()(path('my out.iga'), '--port', '0', '--watch'));
    expect(address.search).toBe('?open=opened-my_out.iga&watch');
    const afterWriting = async (text?: string) => {
      if (text) writeFileSync(path('my out.iga'), text);
      await get(address, '/watched.json');
      const status = JSON.parse((await get(address, '/watched.json')).body);
      return [status, (await get(address, '/opened-my_out.iga')).body];
    };
    expect(await afterWriting()).toEqual([{ version: 0 }, STRIP_IGA]);
    expect(await afterWriting(STRIP_IGA.slice(0, 90))).toEqual([
      { version: 1, error: expect.stringMatching(/line \d/i) },
      STRIP_IGA,
    ]);
    expect(await afterWriting(STRIP_BEXT)).toEqual([{ version: 2 }, STRIP_BEXT]);
  });

  it('finds a free port by itself', async () => {
    const studio = install();
    const [first, second] = await Promise.all([studio(), studio()].map(addressOf));
    expect(first.port).not.toBe(second.port);
    for (const address of [first, second]) expect((await get(address, '/')).body).toBe('the page');
  });

  it('refuses a busy port that was asked for', async () => {
    const busy = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void busy.close());
    await once(busy, 'listening');
    const child = install()('--port', String((busy.address() as AddressInfo).port));
    const [errors, [status]] = await Promise.all([readAll(child.stderr), once(child, 'exit')]);
    expect([status, errors]).toEqual([
      1,
      expect.stringMatching(/^error: Cannot listen on port \d+: address already in use\.\n$/),
    ]);
  });
});
