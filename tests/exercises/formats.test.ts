import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { admitExercise, writtenExercise } from '../../src/exercises/admitExercise';
import { fingerprintOf } from '../../src/exercises/exercise';
import { admitHandIn, markAttempt } from '../../src/exercises/handIn';
import { markSheet } from '../../src/exercises/markSheet';
import { HastsError } from '../../src/kernel/common/errors';
import { fileOf, NOTHING, refining, SHORTEN, stepOn } from './support';

const SUITABLE = [{ kind: 'suitable' }];
const stored = (name) => JSON.parse(readFileSync(`tests/fixtures/classroom/${name}.json`, 'utf8'));

it('files of version 1 open, and their hand-in earns the marks that it first did', async () => {
  const exercise = admitExercise(stored('version-1.exercise'), expect.unreachable);
  const handIn = admitHandIn(stored('version-1.hand-in'));
  expect(fingerprintOf(exercise)).toBe(handIn.exercise.fingerprint);
  const marks = await Promise.all(
    exercise.steps.map((step, k) => markAttempt(step, handIn.steps[k])),
  );
  expect(marks.map(({ result }) => result)).toEqual([
    ...Array(7).fill('solved'),
    'seen',
    'not tried',
  ]);
});

it('a document is written once for the steps that share it, and wording is no part of the fingerprint', () => {
  const exercise = admitExercise(
    fileOf(stepOn('violation', SUITABLE), stepOn('violation', []), stepOn('knots', [])),
  );
  const written = JSON.parse(JSON.stringify(writtenExercise(exercise)));
  expect(written.steps.map((step) => 'document' in step)).toEqual([true, false, true]);
  expect(admitExercise(written)).toEqual(exercise);
  const changed = (fields) =>
    fingerprintOf({
      ...exercise,
      steps: exercise.steps.with(0, { ...exercise.steps[0], ...fields }),
    });
  expect(changed({ text: 'Other words', hints: ['A hint'] })).toBe(fingerprintOf(exercise));
  expect(changed({ goals: [] })).not.toBe(fingerprintOf(exercise));
  expect(changed({ document: exampleDocument('near-miss') })).not.toBe(fingerprintOf(exercise));
});

it.each([
  [{ hint: 'Misspelt' }, 'Step 1: must have no field "hint"'],
  [{ document: undefined }, 'Step 1: document: is missing'],
  [{ document: { format: 'hasts', version: 1 } }, 'Step 1: degree: is missing'],
  [{ text: 'x'.repeat(5001) }, 'at most 5,000 characters'],
  [{ goals: [{ kind: 'constructor' }] }, 'goals, entry 1.kind: must be one of suitable'],
  [{ goals: [{ kind: 'count', of: 'moves', is: 'atMost', value: -1 }] }, 'value: must be from 0'],
  [
    { goals: [{ kind: 'knotVector', function: { level: 1, anchor: [90, 5] }, axes: ['s'] }] },
    'no function at level 1, anchor (90, 5)',
  ],
  [
    { goals: [{ kind: 'status', functions: [{ level: 20, anchor: [5, 5] }] }] },
    'no function at level 20',
  ],
  [{ goals: [{ kind: 'function' }, { kind: 'element', is: 'cut' }] }, 'only one may ask'],
  [
    { goals: [{ kind: 'shape', target: 5, within: 1 }] },
    'The target: This is not a HASTS document',
  ],
  [
    { goals: [{ kind: 'error', problem: 'document', measure: 'estimate', under: 1 }] },
    'no problem of its own',
  ],
  [{ view: { browsedLevel: 20 } }, 'names a level far below'],
  [{ view: { patch: 3 } }, 'patch 4'],
  [{ view: { selection: { kind: 'knot', axis: 0, index: 99 } } }, 'no such knot'],
])('an exercise with %j is refused', (fields, message) => {
  expect(() => admitExercise(fileOf(stepOn('knots', [], [], fields)))).toThrow(message);
});

it('a later version is refused by name, and a tool of one is said to be missing', () => {
  const file = fileOf(stepOn('knots', [], ['draw', 'laser']));
  expect(() => admitExercise({ ...file, version: 2 })).toThrow('Update the program');
  expect(() => admitHandIn({ format: 'hasts-hand-in', version: 2 })).toThrow('Update the program');
  expect(() => admitHandIn(file)).toThrow('This is not a hand-in');
  const warnings = [];
  expect(admitExercise(file, (text) => warnings.push(text)).steps[0].allowed.tools).toEqual([
    'draw',
  ]);
  expect(warnings).toEqual(['Step 1: It allows tools that this program lacks: "laser".']);
});

it('any one value spoilt in a stored file gives a clear refusal or a mark', async () => {
  const places = (value, path = []) =>
    typeof value !== 'object' || !value || ['document', 'target'].includes(path.at(-1))
      ? [path]
      : [path, ...Object.keys(value).flatMap((key) => places(value[key], [...path, key]))];
  const spoilt = (file) =>
    fc
      .tuple(
        fc.constantFrom(...places(file).slice(1)),
        fc.constantFrom(null, -1, 0, 2.5, 1e9, 1e300, '', [], {}, true),
      )
      .map(([path, value]) => {
        const copy = structuredClone(file);
        path.slice(0, -1).reduce((held, key) => held[key], copy)[path.at(-1)] = value;
        return [copy, Number(path[1])];
      });
  const admitted = (admit, value) => {
    try {
      return admit(value);
    } catch (error) {
      expect(error).toBeInstanceOf(HastsError);
    }
  };
  const { steps } = admitExercise(stored('version-1.exercise'));
  fc.assert(
    fc.property(
      spoilt(stored('version-1.exercise')),
      ([file]) => void admitted(admitExercise, file),
    ),
    { numRuns: 30, seed: 1 },
  );
  await fc.assert(
    fc.asyncProperty(spoilt(stored('version-1.hand-in')), async ([file, k]) => {
      const attempt = admitted(admitHandIn, file)?.steps[k];
      if (attempt)
        expect((await markAttempt(steps[k], attempt)).remark).not.toBe('Its moves cannot be made.');
    }),
    { numRuns: Math.ceil(100 * Number(process.env.HASTS_TRIALS ?? 1)), seed: 1 },
  );
});

it.each([
  [
    'a tool that the step leaves out',
    [{ kind: 'repair', smallest: false }],
    'Move 1: This step does not allow it.',
  ],
  [
    'a mesh of its own',
    [{ kind: 'fields', fields: { segments: null } }],
    'must have no field "segments"',
  ],
  ['refinement of its own', [{ kind: 'fields', fields: { refined: [] } }], 'does not allow it'],
  [
    'a setting that the step fixes',
    [SHORTEN, refining([0, 1, 0, 1], { widen: false })],
    'does not allow it',
  ],
  [
    'another way of marking',
    [SHORTEN, { ...refining(), region: { kind: 'all' } }],
    'does not allow it',
  ],
  [
    'a line outside the mesh',
    [{ ...SHORTEN, edit: { ...SHORTEN.edit, line: 5000 } }],
    'outside the mesh',
  ],
  ['a move that cannot be made', [SHORTEN, SHORTEN], 'Move 2: There is no segment end here.'],
])('a hand-in is refused for %s', async (_, moves, remark) => {
  const step = stepOn('violation', SUITABLE, ['resize', 'rectangle']);
  expect(await markAttempt(step, { moves: [SHORTEN, refining([0, 1, 0, 1])] })).toEqual({
    result: 'solved',
    moves: 2,
  });
  expect(await markAttempt(step, { moves })).toEqual({
    result: 'refused',
    remark: expect.stringContaining(remark),
  });
});

it('a move is one round, however many it claims', async () => {
  const step = stepOn(
    'knots',
    [{ kind: 'count', of: 'levels', is: 'exactly', value: 2 }],
    ['rectangle'],
  );
  expect(
    (await markAttempt(step, { moves: [{ ...refining([0, 1, 0, 1]), times: 9 }] })).result,
  ).toBe('solved');
});

it('the example of the manual opens', () => {
  const [, text] = /```json\n([^`]+)```/.exec(readFileSync('docs/teaching.md', 'utf8'));
  expect(admitExercise(JSON.parse(text), expect.unreachable).steps).toHaveLength(1);
});

it("the sheet keeps students' text as text", () => {
  const exercise = { steps: [{ par: 1, allowed: NOTHING }] };
  const handIn = { name: '=HYPERLINK("x");@a,\n+b', steps: [{ hints: 2, misses: 0 }] };
  const rows = [
    { source: '-a.json', handIn, marks: [{ result: 'solved', moves: 3 }] },
    { source: 'b.json', note: 'Cut short.' },
  ];
  expect(markSheet(exercise, rows).split('\r\n').slice(1)).toEqual([
    `"'=HYPERLINK(""x"");'@a, +b","'-a.json",1,1,"solved",3,1,2,0,,`,
    ',"b.json",,1,,,1,,,,"Cut short."',
    '',
  ]);
});
