// Serves the built app to this machine, and nothing else to anyone.
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { WATCH_ADDRESS } from '../formats/catalogue';
import { HastsError } from '../kernel/common/errors';
import type { ServedFile } from './servedFile';
import { attempt } from './systemErrors';

export const DEFAULT_PORT = 5260;
const LOOPBACK = '127.0.0.1';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.ttf': 'font/ttf',
};

/** By URL path. Requests only ever look here, so no path can lead out of the folder. */
type Files = Map<string, Buffer>;

/** Returns the address to open. Without a port it takes the default, or else any free one. */
export async function serveApp(
  folder: string,
  port?: number,
  served?: ServedFile,
): Promise<string> {
  const files: Files = new Map(await filesUnder(folder, '').catch(() => []));
  if (!files.has('/index.html')) {
    throw new HastsError('The app has not been built. Run "npm run build" first.');
  }

  const server = createServer(
    (request, response) => void respond(files, served, request, response),
  );
  const listen = (number: number): Promise<unknown> =>
    attempt(`listen on port ${number}`, () => once(server.listen(number, LOOPBACK), 'listening'));
  await (port === undefined ? listen(DEFAULT_PORT).catch(() => listen(0)) : listen(port));
  const address = server.address() as AddressInfo;
  return `http://${address.address}:${address.port}${served ? startWith(served) : '/'}`;
}

function startWith({ name, isWatched }: ServedFile): string {
  return `/?open=${name}${isWatched ? '&watch' : ''}`;
}

async function filesUnder(folder: string, prefix: string): Promise<[string, Buffer][]> {
  const files: [string, Buffer][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [path, url] = [join(folder, entry.name), `${prefix}/${encodeURI(entry.name)}`];
    if (entry.isDirectory()) files.push(...(await filesUnder(path, url)));
    else if (entry.isFile()) files.push([url, await readFile(path)]);
  }
  return files;
}

async function respond(
  files: Files,
  served: ServedFile | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (
    status: number,
    body: string | Uint8Array,
    headers: Record<string, string> = {},
  ): void => {
    response.writeHead(status, {
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Length': Buffer.byteLength(body),
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      ...headers,
    });
    response.end(body);
  };
  // Another site can point its own name at this machine, but cannot hide that name here.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) {
    return send(403, 'Only 127.0.0.1 and localhost are served.\n');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return send(405, 'Only GET and HEAD are served.\n', { Allow: 'GET, HEAD' });
  }
  if (request.url === '/' && served) {
    return send(302, '', { Location: startWith(served) });
  }
  const [asked] = request.url!.split('?');
  const path = asked === '/' ? '/index.html' : asked;
  if (served?.isWatched && path === `/${WATCH_ADDRESS}`) {
    return send(200, JSON.stringify(await served.look()), {
      'Content-Type': CONTENT_TYPES['.json'],
    });
  }
  const file = served && path === `/${served.name}` ? served.contents : files.get(path);
  if (!file) return send(404, 'Not found.\n');
  send(200, file, { 'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream' });
}
