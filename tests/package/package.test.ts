import { execFileSync, execSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { afterAll, beforeAll, expect, it } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const home = mkdtempSync(join(tmpdir(), 'hasts-'));
const installed = join(home, 'node_modules/hasts');
const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: home, encoding: 'utf8' });

// The packed files, outside the checkout, beside nothing but the declared dependencies.
beforeAll(() => {
  // Packing the checkout itself would build again under the other tests.
  const source = join(home, 'source');
  mkdirSync(source);
  cpSync('dist', join(source, 'dist'), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  execSync('npm pack --silent --pack-destination ..', { cwd: source });
  execFileSync('tar', ['xzf', `hasts-${manifest.version}.tgz`], { cwd: home });
  mkdirSync(join(home, 'node_modules'));
  renameSync(join(home, 'package'), installed);
  for (const name of Object.keys(manifest.dependencies)) {
    symlinkSync(resolve('node_modules', name), join(home, 'node_modules', name), 'junction');
  }
});

afterAll(() => rmSync(home, { recursive: true }));

it('the package holds the command line and the app', () => {
  const document = resolve('tests/fixtures/cases/hull-mesh.hasts.json');
  expect(
    JSON.parse(node(join(installed, manifest.bin.hasts), 'info', document, '--json')).controlPoints,
  ).toBe(75);
  expect(existsSync(join(installed, 'dist/app/index.html'))).toBe(true);
});

function scriptsHolding(pattern: RegExp) {
  return readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.endsWith('.js') && pattern.test(readFileSync(join('dist', name), 'utf8')),
  );
}

it("the library and each worker hold the vector kernels, and the page's script does not", () => {
  const holders = scriptsHolding(/\[\s*0,\s*97,\s*115,\s*109,/);
  const inApp = holders.filter((name) => name.startsWith('app'));
  expect(holders.length - inApp.length).toBe(1);
  const workers = scriptsHolding(/./).filter((name) => /\.worker-/.test(name));
  expect(workers.length).toBeGreaterThan(1);
  for (const worker of workers) {
    const text = readFileSync(join('dist', worker), 'utf8');
    expect(inApp.filter((name) => text.includes(basename(name)))).toHaveLength(1);
  }
  const page = readFileSync('dist/app/index.html', 'utf8');
  expect(inApp.filter((name) => page.includes(basename(name)))).toEqual([]);
});

it("nothing imports from a worker's script, which WebKit would then run twice", () => {
  expect(scriptsHolding(/(from|import)\s*["'`]\.\/\w+\.worker-/)).toEqual([]);
});

// A run does without a helper that fails, so no result would show it.
it("the command line's helper thread starts, and answers", async () => {
  const { port1, port2 } = new MessageChannel();
  const script = join(installed, 'dist/helperThread.js');
  const worker = new Worker(script, { workerData: port2, transferList: [port2] });
  const knots = [0, 0, 0, 0.5, 1, 1, 1];
  const document = { format: 'hasts', version: 1, degree: [2, 2], knots: { s: knots, t: knots } };
  port1.postMessage({
    number: 7,
    problem: 'poisson-sine',
    document,
    task: { kind: 'assemble' },
    slices: [0],
  });
  const [[reply]] = [await once(port1, 'message'), await worker.terminate()];
  expect([reply.number, reply.index, reply.slice.loads.length]).toEqual([7, 0, 4]);
});

it('the library loads without React or three, and has types', () => {
  writeFileSync(
    join(home, 'use.mts'),
    "import * as hasts from 'hasts';\nconsole.log(typeof hasts.refine);\n// @ts-expect-error\nhasts.noSuchThing;\n",
  );
  node(resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.mts');
  expect(node('use.mjs')).toBe('function\n');
});

it('the types name no generic typed array, which TypeScript has only from 5.7', () => {
  const types = readFileSync(join(installed, manifest.exports['.'].types), 'utf8');
  expect(types.replace(/\/\*.*?\*\//gs, '')).not.toMatch(/\dArray</);
});
