// `npm run bench -- [--all] [--list] [--profile] [NAME ...]` prints a Markdown table.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'tsdown';
import { simdKernels } from '../wasm/plugin';
import type { Benchmark, Measurement } from './measure';
import { TABLE_HEAD, tableRow } from './table';

const SUITES = ['analysis', 'fitting', 'kernel', 'models'].filter((suite) =>
  existsSync(join(import.meta.dirname, `${suite}.ts`)),
);
const CACHE = join(import.meta.dirname, '../node_modules/.cache/bench');

interface Case extends Benchmark {
  readonly suiteUrl: string;
}

/** Bundles as the released library is: tsx wraps every closure, which would be timed as well. */
async function loadCases(outDir: string): Promise<Case[]> {
  await build({
    config: false,
    entry: ['child', ...SUITES].map((name) => join(import.meta.dirname, `${name}.ts`)),
    outDir,
    deps: { skipNodeModulesBundle: true },
    plugins: [simdKernels],
    dts: false,
    logLevel: 'error',
  });
  const cases: Case[] = [];
  for (const suite of SUITES) {
    const suiteUrl = pathToFileURL(join(outDir, `${suite}.mjs`)).href;
    const { benchmarks } = (await import(suiteUrl)) as { benchmarks: Benchmark[] };
    cases.push(...benchmarks.map((benchmark) => ({ ...benchmark, suiteUrl })));
  }
  return cases;
}

/** The cases whose names start with a prefix, or all but the long ones; and those they are compared with. */
function choose(cases: Case[], prefixes: string[]): Case[] {
  const named = prefixes.flatMap((prefix) => {
    const found = cases.filter(({ name }) => name.startsWith(prefix));
    if (found.length === 0) throw new Error(`No case starts with "${prefix}". Try --list.`);
    return found;
  });
  const wanted = prefixes.length > 0 ? named : cases.filter(({ runs }) => runs !== 1);
  const names = wanted.flatMap(({ name, relative = [] }) => [
    name,
    ...relative.flatMap(({ to }) => to),
  ]);
  return cases.filter(({ name }) => names.includes(name));
}

function runAlone({ name, suiteUrl }: Case, outDir: string, profile?: boolean): Measurement {
  const profiling = ['--cpu-prof', `--cpu-prof-dir=${CACHE}`, `--cpu-prof-name=${name}.cpuprofile`];
  const output = execFileSync(
    process.execPath,
    ['--expose-gc', ...(profile ? profiling : []), join(outDir, 'child.mjs'), suiteUrl, name],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] },
  );
  return JSON.parse(output.trimEnd().split('\n').at(-1)!) as Measurement;
}

function describeMachine(): string {
  const memory = Math.round(os.totalmem() / 2 ** 30);
  const system = `${os.type()} ${os.arch()}`;
  return `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${memory} GiB, ${system}, Node ${process.versions.node}.`;
}

const { values: flags, positionals } = parseArgs({
  options: { all: { type: 'boolean' }, list: { type: 'boolean' }, profile: { type: 'boolean' } },
  allowPositionals: true,
});
mkdirSync(CACHE, { recursive: true });
const outDir = mkdtempSync(join(CACHE, 'bundle-'));
try {
  const all = await loadCases(outDir);
  const cases = flags.all || flags.list ? all : choose(all, positionals);
  if (flags.list) {
    for (const { name, work } of cases) console.log(`${name.padEnd(24)}${work}`);
  } else {
    console.log(`${describeMachine()}\n\n${TABLE_HEAD}`);
    const measured = new Map<string, Measurement>();
    for (const chosen of cases) {
      measured.set(chosen.name, runAlone(chosen, outDir, flags.profile));
      console.log(tableRow(chosen, measured.get(chosen.name)!, measured));
    }
    if (flags.profile) console.log(`\nThe profiles are in ${CACHE}.`);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(outDir, { recursive: true });
}
