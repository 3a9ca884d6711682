import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { OUTPUT_EXTENSIONS } from '../../src/formats/write';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { igesFile, RING, ringEntity } from '../formats/fixtures';
import { open } from '../formats/support';
import { caseDocument, readCaseFile } from '../support/cases';
import { assertNear, largestGap } from '../support/checks';
import { workspace } from './support';

const FILES = {
  'ring.json': RING,
  'grid.json': gridDocument([3, 3], [8, 8]),
  'crossed.json': caseDocument('p33-unsuitable'),
  'levels.json': caseDocument('p23-uneven'),
  'TWO.IGS': igesFile([
    ringEntity(),
    ringEntity([0.5, 1, 0, 2]),
    { parameters: [144, 3, 0, 0, 0] },
  ]),
};

function setUp() {
  const space = workspace(FILES);
  const counts = async (file: string) =>
    JSON.parse((await space.hasts(`info ${file} --json`)).stdout);
  return { ...space, counts };
}

it('info gives the known counts, as JSON and as a table', async () => {
  const { hasts, counts } = setUp();
  const { patches, joinedSides, freeSides, details, area, ...summary } =
    await counts('levels.json');
  expect([patches, joinedSides, freeSides, details, area > 0]).toEqual([1, 0, 4, 0, true]);
  expect(Object.keys(summary)).toHaveLength(8);
  expect(readCaseFile('expected.json')['p23-uneven']).toMatchObject(summary);
  expect((await hasts('info crossed.json')).stdout).toMatch(/^Analysis-suitable +no$/m);
});

it('eval prints each point at full precision', async () => {
  const { stdout } = await setUp().hasts('eval ring.json 1,0 0.25,1/3');
  const points = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  expect(points).toEqual([[5, 0, 0], new Model(RING).patches[0].pointAt([0.25, 1 / 3])]);
});

it('takes the first of several surfaces, and says how to pick another', async () => {
  const { hasts } = setUp();
  expect(await hasts('eval TWO.IGS 0,0')).toEqual({
    status: 0,
    stdout: '2 0 0\n',
    stderr: expect.stringMatching(/2 surfaces.*--patch/),
  });
  expect(await hasts('eval TWO.IGS 0,0 --patch 2')).toEqual({
    status: 0,
    stdout: '3.5 0 0\n',
    stderr: expect.stringMatching(/^warning: .*parameter range.*\nwarning: .*rescaled.*\n$/),
  });
});

it('repair keeps the surface, or says how far it moved', async () => {
  const { hasts, text } = setUp();
  const before = open(text('crossed.json'));
  expect((await hasts('repair crossed.json -o exact.json')).stderr).toMatch(/kept exactly/);
  expect(open(text('exact.json')).isSuitable).toBe(true);
  assertNear(largestGap(before, open(text('exact.json'))), 0);

  const { stderr } = await hasts('repair crossed.json -o small.json --smallest');
  const reported = Number(/moved by up to (\S+),/.exec(stderr)![1]);
  assertNear(largestGap(before, open(text('small.json')), 60) / reported, 1, 0.2);
});

describe('refine', () => {
  it.each([
    ['--all --times 2', [0, 0, 1024]],
    ['--box 0,0.5,0,0.25', [56, 32]],
    ['--box 0,0.1,0,0.1 --rings 1', [60, 16]],
    ['--curve "0,0.05 0.3,0.05 0.3,0.2"', [60, 16]],
  ])('%s', async (flags, elements) => {
    const { hasts, counts } = setUp();
    expect(await hasts(`refine grid.json -o out.json ${flags}`)).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect((await counts('out.json')).levels).toMatchObject(
      elements.map((count) => ({ elements: count })),
    );
  });

  it('says when it adds no function, and widens only when asked', async () => {
    const { hasts, counts } = setUp();
    expect((await hasts('refine grid.json --curve 0.45,0.45 -o thin.json')).stderr).toMatch(
      /warning: .*no function/,
    );
    expect((await counts('thin.json')).functions).toBe(121);
    expect(
      (await hasts('refine grid.json --curve 0.45,0.45 --widen -o wide.json')).stderr,
    ).not.toMatch(/warning/);
    expect((await counts('wide.json')).functions).toBeGreaterThan(121);
  });

  it('says when nothing is marked', async () => {
    expect(await setUp().hasts('refine grid.json --box 0,0.01,0,0.01 -o out.json')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/marks no element/),
    });
  });

  it('keeps a grading, and coarsen does too', async () => {
    const { hasts, text } = setUp();
    const spread = async (file: string) => {
      const { functions, elements } = JSON.parse((await hasts(`extract ${file}`)).stdout);
      const levelsOn = ({ functions: ids }: { functions: number[] }) =>
        functions[ids.at(-1)!].level - functions[ids[0]].level + 1;
      return Math.max(...elements.map(levelsOn));
    };
    await hasts('refine grid.json --curve 0,0 --times 3 -o free.json');
    await hasts('refine grid.json --curve 0,0 --times 3 --graded 2 -o graded.json');
    await hasts('coarsen graded.json --all --graded 2 -o merged.json');
    expect([
      await spread('free.json'),
      await spread('graded.json'),
      await spread('merged.json'),
    ]).toEqual([4, 2, 2]);
    expect(text('merged.json')).not.toBe(text('graded.json'));
  });

  it('on a single level accounts for each new control point', async () => {
    const { hasts, counts } = setUp();
    const { stderr } = await hasts(
      'refine grid.json --curve "0.1,0.2 0.6,0.7" --method single-level --times 2 -o out.json',
    );
    const [asked, propagated] = /(\d+) asked for, (\d+) propagated/
      .exec(stderr)!
      .slice(1)
      .map(Number);
    expect(await counts('out.json')).toMatchObject({
      analysisSuitable: true,
      controlPoints: 121 + asked + propagated,
      levels: [{}],
    });
  });
});

it('coarsen undoes refine, once', async () => {
  const { hasts, counts } = setUp();
  await hasts('refine grid.json --all --times 2 -o out.json');
  await hasts('coarsen out.json --all -o out.json');
  await hasts('coarsen out.json --box 0,0.5,0,1 -o out.json');
  expect((await counts('out.json')).levels).toMatchObject([{ elements: 32 }, { elements: 128 }]);
  expect((await hasts('coarsen grid.json --all -o out.json')).stderr).toMatch(/nothing was merged/);
});

it('extract writes the same to a file as to standard output, in either basis', async () => {
  const { hasts, text } = setUp();
  const { stdout } = await hasts('extract levels.json --basis truncated');
  await hasts('extract levels.json --basis truncated -o out.json');
  expect(text('out.json')).toBe(stdout);
  const [truncated, plain] = [stdout, (await hasts('extract levels.json')).stdout].map((json) =>
    JSON.parse(json),
  );
  expect([truncated.basis, plain.basis]).toEqual(['truncated', 'hierarchical']);
  expect(truncated.functions).toEqual(plain.functions);
  expect(truncated.elements).not.toEqual(plain.elements);
});

it('convert and -o write every format', async () => {
  const { hasts, text } = setUp();
  for (const extension of OUTPUT_EXTENSIONS) {
    expect(await hasts(`convert grid.json out${extension.toUpperCase()}`)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(text(`out${extension.toUpperCase()}`).length).toBeGreaterThan(100);
  }
  expect((await hasts('refine ring.json --all --basis hierarchical -o fine.iga')).stderr).toMatch(
    /has the truncated basis/,
  );
  expect(text('fine.iga')).toMatch(/^type plane\nnodeN 12\nelemN 4\n/);
});

it('verify fails where a check does', async () => {
  const { hasts } = setUp();
  expect(await hasts('verify ring.json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^passed/),
  });
  const { status, stdout } = await hasts('verify ring.json --against grid.json --json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).checks).toContainEqual(
    expect.objectContaining({ name: 'Surface unchanged', outcome: 'failed' }),
  );
});

describe('failure', () => {
  it.each([
    ['info missing.json', /Cannot read missing.json: no such file/],
    ['info .', /Cannot read .: it is a directory/],
    ['info TWO.IGS --patch 3', /no patch 3.*2 surfaces/],
    ['eval ring.json 0,0 1.5,0', /outside the parametric domain/],
    ['refine crossed.json --all -o out.json', /not analysis-suitable.*Repair/],
    ['coarsen crossed.json --all -o out.json', /not analysis-suitable/],
    ['extract crossed.json', /not analysis-suitable/],
    ['refine grid.json --all --times 15 -o out.json', /elements; the limit/],
    ['refine grid.json --curve "0,0 1,1" --times 17 -o out.json', /elements; the limit/],
    ['refine grid.json --curve 0,0 --times 99 -o out.json', /levels are too many/],
    ['convert ring.json out.dwg', /"out.dwg" names no format/],
    ['convert ring.json grid.json/out.iga', /Cannot write/],
    ['convert ring.json out.tsm', /bicubic/],
  ])('of "%s" is one message, status 1 and no file', async (line, message) => {
    const { hasts, folder } = setUp();
    const { status, stdout, stderr } = await hasts(line);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^error: [^\n]+\n$/);
    expect(stderr).toMatch(message);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
  });

  it.each([
    '',
    'polish ring.json',
    'info',
    'info ring.json --fast',
    'info ring.json --patch 0',
    'eval ring.json',
    'eval ring.json 0.5',
    'eval ring.json 0.5,',
    'repair ring.json',
    'refine ring.json -o out.json',
    'refine ring.json -o out.json --all --box 0,1,0,1',
    'refine ring.json -o out.json --box 1,0,0,1',
    'refine ring.json -o out.json --curve ""',
    'refine ring.json -o out.json --all --times 1.5',
    'refine ring.json -o out.json --all --graded 1',
    'refine ring.json -o out.json --all --method single-level --graded 2',
    'extract ring.json --basis plain',
    'studio --port 70000',
  ])('of usage, in "%s", is status 2', async (line) => {
    expect(await setUp().hasts(line)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/error|Usage/),
    });
  });
});

describe('an existing file', () => {
  it('is left as it was by a refusal', async () => {
    const { hasts, text } = workspace({ ...FILES, 'out.iga': 'precious' });
    expect((await hasts('convert crossed.json out.iga')).status).toBe(1);
    expect(text('out.iga')).toBe('precious');
  });

  it.skipIf(process.platform === 'win32')('keeps its mode, and the links to it', async () => {
    const { hasts, path, text } = setUp();
    chmodSync(path('grid.json'), 0o600);
    symlinkSync('grid.json', path('link.json'));
    await hasts('convert ring.json link.json');
    expect(JSON.parse(text('grid.json'))).toEqual(RING);
    expect(lstatSync(path('link.json')).isSymbolicLink()).toBe(true);
    expect(statSync(path('grid.json')).mode & 0o777).toBe(0o600);
  });
});
