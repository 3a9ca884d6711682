// `npm run bench -- [--all] [--list] [--profile] [--repeats N] [--against COMMIT] [NAME ...]` prints a Markdown table.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'tsdown';
import { simdKernels } from '../wasm/plugin';
import { median, type Benchmark, type Measurement } from './measure';
import { tableHead, tableRow } from './table';

const ROOT = join(import.meta.dirname, '..');
const CACHE = join(ROOT, 'node_modules/.cache/bench');
const SUITES = ['analysis', 'fitting', 'kernel', 'models', 'verify'];

interface Case extends Benchmark {
  readonly suiteUrl: string;
}

/** Bundles as the released library is: tsx wraps every closure, which would be timed as well. */
async function loadCases(root: string, outDir: string): Promise<Case[]> {
  const files = [...SUITES, 'child', '../src/cli/helperThread']
    .map((name) => join(root, 'bench', `${name}.ts`))
    .filter((file) => existsSync(file));
  const entry = Object.fromEntries(files.map((file) => [basename(file, '.ts'), file]));
  await build({
    config: false,
    entry,
    outDir,
    fixedExtension: false,
    deps: { skipNodeModulesBundle: true },
    plugins: [simdKernels],
    dts: false,
    logLevel: 'error',
  });
  writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }');
  const cases: Case[] = [];
  for (const suite of SUITES.filter((name) => name in entry)) {
    const suiteUrl = pathToFileURL(join(outDir, `${suite}.js`)).href;
    const { benchmarks } = (await import(suiteUrl)) as { benchmarks: Benchmark[] };
    cases.push(...benchmarks.map((benchmark) => ({ ...benchmark, suiteUrl })));
  }
  return cases;
}

/** The cases as an earlier commit has them, run on that commit's code. */
async function loadEarlier(commit: string, outDir: string): Promise<Case[]> {
  const root = mkdtempSync(join(os.tmpdir(), 'hasts-'));
  try {
    const archive = join(root, 'source.tar');
    execFileSync(
      'git',
      ['archive', '-o', archive, commit, 'src', 'bench', 'tests', 'tsconfig.json'],
      { cwd: ROOT },
    );
    execFileSync('tar', ['xf', archive], { cwd: root });
    return await loadCases(root, outDir);
  } finally {
    rmSync(root, { recursive: true });
  }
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

function runAlone({ name, suiteUrl }: Case, child: string, isFirstOnly: boolean): Measurement {
  const profiling = ['--cpu-prof', `--cpu-prof-dir=${CACHE}`];
  const output = execFileSync(
    process.execPath,
    [
      '--expose-gc',
      ...(flags.profile ? profiling : []),
      child,
      suiteUrl,
      name,
      ...(isFirstOnly ? ['1'] : []),
    ],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] },
  );
  return JSON.parse(output.trimEnd().split('\n').at(-1)!) as Measurement;
}

/** The two take turns, so that a busy minute on the machine falls on both. */
function runBeside(own: Case, earlier: Case | undefined, child: string) {
  const [ours, theirs]: Measurement[][] = [[], []];
  for (let k = 0; k < (own.runs === 1 || flags.profile ? 1 : Number(flags.repeats)); k++) {
    ours.push(runAlone(own, child, k > 0));
    if (earlier) theirs.push(runAlone(earlier, child, true));
  }
  const first = (list: Measurement[]) =>
    median(list.map(({ firstMilliseconds }) => firstMilliseconds));
  return {
    ...ours[0],
    firstMilliseconds: first(ours),
    earlierMilliseconds: earlier && first(theirs),
  };
}

function describeMachine(): string {
  const memory = Math.round(os.totalmem() / 2 ** 30);
  const system = `${os.type()} ${os.arch()}`;
  return `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${memory} GiB, ${system}, Node ${process.versions.node}.`;
}

const { values: flags, positionals } = parseArgs({
  options: {
    all: { type: 'boolean' },
    list: { type: 'boolean' },
    profile: { type: 'boolean' },
    repeats: { type: 'string', default: '3' },
    against: { type: 'string' },
  },
  allowPositionals: true,
});
mkdirSync(CACHE, { recursive: true });
const outDir = mkdtempSync(join(CACHE, 'bundle-'));
try {
  if (!(Number(flags.repeats) >= 1)) throw new Error('--repeats needs a number, 1 or more.');
  const all = await loadCases(ROOT, outDir);
  const cases = flags.all || flags.list ? all : choose(all, positionals);
  if (flags.list) {
    for (const { name, work } of cases) console.log(`${name.padEnd(24)}${work}`);
  } else {
    const earlier = flags.against ? await loadEarlier(flags.against, join(outDir, 'earlier')) : [];
    console.log(`${describeMachine()}\n\n${tableHead(flags.against)}`);
    const measured = new Map<string, Measurement>();
    for (const own of cases) {
      const twin = earlier.find(({ name }) => name === own.name);
      const result = runBeside(own, twin, join(outDir, 'child.js'));
      measured.set(own.name, result);
      console.log(tableRow(own, result, measured, flags.against));
    }
    if (flags.profile) console.log(`\nThe profiles are in ${CACHE}.`);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(outDir, { recursive: true });
}
