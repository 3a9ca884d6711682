import { expect, test } from 'vitest';
import { caseDocument } from '../support/cases';
import { workspace } from '../cli/support';
import { grid, posed, quarterAnnulus } from './fixtures';

test('N steps give N + 1 solves, and probes read the last', async () => {
  const { status, stdout, stderr } = await workspace().hasts(
    'solve --problem l-shape --degree 2 --steps 2 --json --probe -0.5,0.5 --probe 1/2,0',
  );
  expect([status, stderr]).toEqual([0, '']);
  const { steps, probes } = JSON.parse(stdout);
  expect(steps.map(({ levels }: { levels: number }) => levels)).toEqual([1, 2, 3]);
  expect(Object.keys(steps[0])).toEqual([
    'elements',
    'functions',
    'levels',
    'estimate',
    'min',
    'max',
    'errorL2',
    'errorH1',
    'distance',
  ]);
  expect(probes).toEqual([expect.closeTo(Math.cbrt(0.5), 2), expect.closeTo(0, 3)]);
});

test('errors that are not known are null, and without --steps there is one solve', async () => {
  const { stdout } = await workspace().hasts('solve --problem skew --json');
  expect(JSON.parse(stdout).steps).toMatchObject([{ errorL2: null, errorH1: null }]);
});

test('the table shows rates, and an early stop is explained', async () => {
  const { stdout, stderr } = await workspace().hasts(
    'solve --problem poisson-sine --degree 1 --steps 5 --uniform --level-limit 2',
  );
  const [head, first, second] = stdout.trimEnd().split('\n');
  expect(head).toMatch(/^step +elements +functions .* H1 error +rate$/);
  expect(first).toMatch(/^ +0 +64 +81 +1 .* -$/);
  expect(second).toMatch(/^ +1 +256 +289 +2 .* 0\.5\d$/);
  expect(stderr).toBe('Stopped after step 1. The limit of 2 levels is reached.\n');
});

test('a run that uses up its steps says that the tolerance is not met', async () => {
  const { stderr } = await workspace().hasts('solve --problem poisson-sine --degree 1 --steps 1');
  expect(stderr).toMatch(/step limit is reached before the tolerance is met/);
});

test("the saved mesh keeps the file's problem, and solves to the same result", async () => {
  const { document } = posed(quarterAnnulus(2, 1, 2), { exact: 'log(x^2 + y^2)' });
  const { hasts } = workspace({ 'ring.hasts.json': document });
  const first = await hasts(
    'solve ring.hasts.json --problem document --degree 2 --steps 3 --json -o fine.hasts.json',
  );
  const second = await hasts('solve fine.hasts.json --problem document --json');
  const last = JSON.parse(first.stdout).steps[3];
  expect(JSON.parse(second.stdout).steps).toMatchObject([
    { functions: last.functions, errorH1: expect.closeTo(last.errorH1, 12) },
  ]);
});

test('a .vtu file holds the solution', async () => {
  const { hasts, text } = workspace({ 'square.json': grid(2, 2).document });
  await hasts('solve square.json --problem patch -o patch.vtu');
  const values = text('patch.vtu')
    .match(/Name="solution"[^>]*>([^<]*)/)![1]
    .trim()
    .split(/\s+/)
    .map(Number);
  expect([Math.min(...values), Math.max(...values)]).toEqual([
    expect.closeTo(-2, 9),
    expect.closeTo(3, 9),
  ]);
});

test.each<[string, number, RegExp]>([
  ['unsuitable.json --problem patch', 1, /Repair it first/],
  [
    'square.json --problem patch --degree 3',
    1,
    /--degree 3 cannot change the mesh's degrees, 2 and 2/,
  ],
  ['square.json --problem document', 1, /no problem of its own/],
  ['square.json --problem patch --probe 2,0', 1, /\(2, 0\) is outside/],
  ['--problem skew --tolerance -1', 2, /0 or more/],
  ['--problem skew --fraction 2', 2, /above 0 and at most 1/],
  ['--problem document', 2, /needs a file/],
  ['--problem heat', 2, /skew, poisson-sine/],
  ['--problem skew --probe 1', 2, /x,y/],
  ['--steps 1', 2, /--problem/],
])('solve %s is refused with status %i, and writes nothing', async (line, expected, message) => {
  const { hasts, text } = workspace({
    'square.json': grid(2, 2).document,
    'unsuitable.json': caseDocument('p22-unsuitable'),
  });
  const { status, stdout, stderr } = await hasts(`solve ${line} -o out.vtu`);
  expect([status, stdout]).toEqual([expected, '']);
  expect(stderr).toMatch(message);
  expect(() => text('out.vtu')).toThrow(/ENOENT/);
});
