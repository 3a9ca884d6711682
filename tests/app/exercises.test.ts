import { beforeEach, expect, it, vi } from 'vitest';
import { isOnOffer } from '../../src/app/commands/command';
import { COMMAND_GROUPS } from '../../src/app/commands/commands';
import { parseNumbers } from '../../src/app/controls/parseNumber';
import { layersOf } from '../../src/app/editor/view';
import { LESSONS } from '../../src/app/lessons/catalogue';
import { packWork, takeUpWork } from '../../src/app/lessons/carrying';
import { checkAll, review } from '../../src/app/lessons/checking';
import { askClassroom } from '../../src/app/lessons/classroom';
import { exerciseOfLesson, followLink, openLesson } from '../../src/app/lessons/opening';
import { handInOf } from '../../src/app/lessons/progress';
import { closeLesson, openStep } from '../../src/app/lessons/visits';
import { answerWith } from '../../src/app/lessons/watch';
import {
  addStep,
  editStep,
  endPreview,
  goToStep,
  newDraft,
  preview,
  published,
} from '../../src/app/lessons/writing/drafts';
import {
  addGoal,
  replaceGoal,
  takeProblemMesh,
  takeTarget,
} from '../../src/app/lessons/writing/goalEdits';
import { GOAL_KINDS } from '../../src/app/lessons/writing/goalKinds';
import { openExample } from '../../src/app/storage/files';
import { greetAtFirstVisit } from '../../src/app/storage/firstVisit';
import { admitExercise, writtenExercise } from '../../src/exercises/admitExercise';
import { markAttempt } from '../../src/exercises/handIn';
import { packJson } from '../../src/formats/shareLink';
import { fileOf, stepOn } from '../exercises/support';
import { openEditor } from './testEditor';

let storage;
beforeEach(() => {
  storage = new Map();
  vi.stubGlobal('localStorage', {
    getItem: (key) => storage.get(key),
    setItem: (key, value) => storage.set(key, value),
  });
});

const kind = (label) => GOAL_KINDS.find((own) => own.label === label);
const statusOf = async (user) => (
  await user.idle(),
  await user.idle(),
  user.editor.state.lesson.status
);
const mend = (user) => user.drag([7, 7], [5, 7]);

async function studentOf(file) {
  const user = await openEditor([2, 2]);
  await followLink(user.editor, 'exercise', packJson(file, 'It'));
  return user;
}

function handInBy({ editor: { state } }, name) {
  const { course } = state.lesson;
  return JSON.parse(JSON.stringify(handInOf(course, state.progress[course.id], name)));
}

it('a teacher writes an exercise, a student solves it, and the check agrees', async () => {
  const teacher = await openEditor('near-miss');
  const { editor } = teacher;
  const own = teacher.document;
  await newDraft(editor);
  await openExample(editor, 'violation');
  addGoal(editor, kind('The mesh is suitable'));
  await addStep(editor);
  await openExample(editor, 'knots');
  addGoal(
    editor,
    kind('Type its knot vector'),
    await editor.kernel.ask('functionReport', teacher.document, 0, { level: 0, corner: [4, 3] }),
  );
  await goToStep(editor, 0);
  expect(teacher.summary.violations).toBe(1);

  await preview(editor);
  mend(teacher);
  expect(await statusOf(teacher)).toBe('done');
  await endPreview(editor);
  const file = await published(editor);
  expect(file.steps.map(({ par, document }) => [par, document.title])).toEqual([
    [1, 'An unsuitable mesh'],
    [undefined, 'Uneven knots'],
  ]);
  await closeLesson(editor);
  expect([teacher.document, editor.state.draft]).toEqual([own, undefined]);

  const student = await studentOf(file);
  expect(await statusOf(student)).toBe('open');
  mend(student);
  expect(await statusOf(student)).toBe('done');
  const halfway = handInBy(student, 'Half');
  await openStep(student.editor, student.editor.state.lesson.course, 1);
  for (const [t, status] of [
    [[0, 0.5, 0.8, 0.9], 'open'],
    [[0, 0.5, 0.8, 1], 'done'],
  ]) {
    answerWith(student.editor, { knots: { s: [0.1, 0.3, 0.6, 1], t } });
    expect(await statusOf(student)).toBe(status);
  }
  const whole = handInBy(student, 'Whole');
  expect(whole.steps[1].misses).toBe(1);

  const forged = {
    ...whole,
    steps: [{ moves: [{ kind: 'repair', smallest: true }] }, { moves: [] }],
  };
  const received = [whole, halfway, forged, 'nonsense'].map((value) => ({
    name: 'file',
    source: { value },
  }));
  let sheet;
  for await (sheet of checkAll(editor, received, admitExercise(file)));
  expect(sheet.rows.map(({ marks, note }) => note ?? marks.map(({ result }) => result))).toEqual([
    ['solved', 'solved'],
    ['solved', 'not tried'],
    ['refused', 'not solved'],
    expect.stringContaining('This is not a hand-in'),
  ]);
  await review(editor, sheet.exercise, sheet.rows[0], 0);
  expect(teacher.summary.violations).toBe(0);
  await teacher.ask('Undo');
  expect(teacher.summary.violations).toBe(1);
});

it("the teacher's count of moves goes with the document, and a target leaves the start as it was", async () => {
  const { editor } = await openEditor('elements');
  await newDraft(editor);
  const stepNow = () => editor.state.draft.exercise.steps[0];
  addGoal(editor, kind('Near a target shape'));
  const start = stepNow().document;
  editStep(editor, { par: 1 });
  editStep(editor, { text: 'Lift a corner.' });
  expect(stepNow().par).toBe(1);
  await editor.history.commit(() => ({ kind: 'point', id: 0, point: [0, 0, 1, 1] }));
  expect(stepNow().par).toBeUndefined();
  await takeTarget(editor, 0, start);
  expect(stepNow().document).toBe(start);
  expect(stepNow().goals[0].target.controlPoints[0]).toEqual([0, 0, 1, 1]);
});

it("a teacher is told of a goal that cannot be judged, and takes the problem's own mesh", async () => {
  const { editor } = await openEditor('welcome');
  const doubts = () => askClassroom(editor, 'doubts', editor.state.draft.exercise);
  await newDraft(editor);
  addGoal(editor, kind('An error under a bound'));
  expect(await doubts()).toEqual([expect.stringMatching(/^Step 1 cannot be judged.*flat/)]);
  await takeProblemMesh(editor, 'l-shape');
  const goal = { kind: 'error', problem: 'l-shape', measure: 'errorH1' };
  replaceGoal(editor, 0, { ...goal, under: 0.08 });
  expect(await doubts()).toEqual(['Step 1 starts with its goal met.']);
  replaceGoal(editor, 0, { ...goal, under: 0.05 });
  expect(await doubts()).toEqual([]);

  const student = await studentOf(await published(editor));
  expect(await statusOf(student)).toBe('open');
  student.editor.view.setMode('refine', 'rectangle');
  await student.drag([6.1, 4], [12.9, 6]);
  await vi.waitFor(async () => expect(await statusOf(student)).toBe('done'), 10_000);
});

it('what a step leaves out is off: its commands, keys, modes, layers and changes', async () => {
  const allowed = { tools: ['resize'], panels: [], layers: ['mesh'] };
  const user = await studentOf(
    fileOf(stepOn('violation', [{ kind: 'suitable' }], [], { allowed })),
  );
  const { editor } = user;
  const before = user.document;
  for (const name of [
    'X',
    'X',
    'J',
    'D',
    'A',
    'T',
    '2',
    '4',
    '5',
    'Ctrl+S',
    'Step through the repair',
    'Layer: Violations',
    'Export: IGES',
  ]) {
    editor.notices.dismissRemarks();
    await user.ask(name);
    expect(user.said, name).toBe('This step does not allow that.');
  }
  await editor.history.commit(() => ({ kind: 'repair', smallest: false }));
  expect(user.document).toBe(before);
  expect(editor.state).toMatchObject({
    mode: 'mesh',
    tool: 'resize',
    player: undefined,
    proposal: undefined,
  });
  expect(Object.entries(layersOf(editor.state)).filter(([, isOn]) => isOn)).toEqual([
    ['mesh', true],
  ]);
  const offered = (group) =>
    COMMAND_GROUPS[group].filter((own) => isOnOffer(editor.state, own)).map(({ label }) => label);
  expect(['Tools', 'Actions', 'Export'].map(offered)).toEqual([
    ['Select', 'Lengthen or shorten'],
    [],
    [],
  ]);
  await closeLesson(editor);
  expect(offered('Actions')).toHaveLength(COMMAND_GROUPS.Actions.length);
});

it('progress outlasts the page: the step, the moves with their undo, and the best solution', async () => {
  const file = fileOf(stepOn('knots', []), stepOn('violation', [{ kind: 'suitable' }], ['resize']));
  const first = await studentOf(file);
  await openStep(first.editor, first.editor.state.lesson.course, 1);
  mend(first);
  await statusOf(first);
  first.drag([5, 7], [7, 7]);
  await statusOf(first);

  const second = await studentOf(file);
  expect([
    await statusOf(second),
    second.editor.state.lesson.step,
    second.editor.state.past.length,
  ]).toEqual(['open', 1, 2]);
  expect(second.document).toEqual(first.document);
  expect(handInBy(second, 'A').steps.map(({ moves }) => moves.length)).toEqual([0, 1]);
  await openStep(second.editor, second.editor.state.lesson.course, 1, true);
  expect([await statusOf(second), second.editor.state.past]).toEqual(['open', []]);

  const [[key, kept]] = storage;
  storage.set(
    key,
    JSON.stringify({
      ...JSON.parse(kept),
      steps: [null, { moves: [{ kind: 'repair', smallest: true }] }],
    }),
  );
  const third = await studentOf(file);
  expect([third.said, await statusOf(third)]).toEqual([
    expect.stringContaining('cannot be made again'),
    'open',
  ]);
  storage.set(key, '{"steps": 5');
  expect((await studentOf(file)).editor.state.lesson.step).toBe(0);
});

it('the link out of a frame carries the step, the ticks and the moves', async () => {
  const step = stepOn('violation', [{ kind: 'suitable' }], ['resize']);
  const file = fileOf(step, step);
  const framed = await studentOf(file);
  framed.editor.view.setMode('mesh', 'resize');
  await mend(framed);
  expect(await statusOf(framed)).toBe('done');
  await openStep(framed.editor, framed.editor.state.lesson.course, 1);
  await framed.drag([7, 7], [6, 7]);
  expect(await statusOf(framed)).toBe('open');
  const work = await packWork(framed.editor, framed.editor.state.lesson);

  storage.clear();
  const user = await studentOf(file);
  await takeUpWork(user.editor, work);
  expect(await statusOf(user)).toBe('open');
  const { lesson, progress } = user.editor.state;
  expect([lesson.step, user.document]).toEqual([1, framed.document]);
  expect(progress[lesson.course.id].steps.map(({ solved }) => solved?.moves.length)).toEqual([
    1,
    undefined,
  ]);

  const other = await studentOf(fileOf(step));
  await takeUpWork(other.editor, work);
  expect(other.said).toContain('another version');
});

it('blocked storage is noted beside the task, and covers nothing', async () => {
  vi.stubGlobal('localStorage', undefined);
  const user = await studentOf(fileOf(stepOn('violation', [{ kind: 'suitable' }], ['resize'])));
  const { progress, lesson } = user.editor.state;
  expect([user.said, progress[lesson.course.id].isUnkept]).toEqual(['', true]);
});

it('the greeting outlasts a click, and goes for good when a tool is taken', async () => {
  const user = await openEditor([2, 2]);
  const { editor } = user;
  await openExample(editor, 'knots');
  greetAtFirstVisit(editor);
  user.drag([4.5, 4.5]);
  expect(editor.state).toMatchObject({ isGreeting: true, selection: { kind: 'function' } });
  await user.ask('D');
  greetAtFirstVisit(editor);
  expect(editor.state).toMatchObject({ isGreeting: undefined, tool: 'draw' });
});

it('keeping a compared result is moves that replay to the same document', async () => {
  const goals = [{ kind: 'count', of: 'controlPoints', is: 'atLeast', value: 31 }];
  const step = stepOn('knots', goals, ['everywhere'], {
    view: { mode: 'refine', method: 'compare' },
  });
  const user = await studentOf(fileOf(step));
  await user.ask('A');
  await user.editor.comparison.keep(1);
  expect(await statusOf(user)).toBe('done');
  const [attempt] = handInBy(user, 'A').steps;
  expect(await markAttempt(step, attempt)).toMatchObject({ result: 'solved', moves: 1 });
});

it('every lesson is a valid exercise, and no step starts with its goal met', async () => {
  const { editor } = await openEditor([2, 2]);
  for (const lesson of LESSONS) {
    const exercise = await exerciseOfLesson(editor, lesson);
    const file = JSON.parse(JSON.stringify(writtenExercise(exercise)));
    await expect(askClassroom(editor, 'pack', file)).resolves.toBeTypeOf('string');
    for (const step of admitExercise(file, expect.unreachable).steps)
      expect((await markAttempt(step, { moves: [] })).result, step.title).toBe('not solved');
  }
  expect(LESSONS.slice(0, 7).map(({ id }) => id)).toEqual([
    'knots',
    'anchors',
    'suitability',
    'extraction',
    'hierarchy',
    'hull',
    'skew',
  ]);
});

it('shaping is handed in as moves, and is measured against the target', async () => {
  const user = await openEditor([2, 2]);
  const { editor } = user;
  for (const step of [2, 3]) await openLesson(editor, 'detail', step);
  await user.idle();
  editor.shaper.choose([24]);
  for (const status of ['open', 'done']) {
    await editor.shaper.commit((choice) => ({
      kind: 'moveHandles',
      ...choice,
      motion: { kind: 'shift', by: [0, 0, 0.25] },
    }));
    expect(await statusOf(user)).toBe(status);
  }
  const step = editor.state.lesson.course.exercise.steps[3];
  expect(await markAttempt(step, handInBy(user, 'A').steps[3])).toMatchObject({
    result: 'solved',
    moves: 2,
  });
});

it('a lesson says what was reached, and a practice counts each question once', async () => {
  const user = await openEditor([2, 2]);
  const { editor } = user;
  await openLesson(editor, '3', 3);
  user.drag([8.5, 7.5]);
  expect([await statusOf(user), editor.state.lesson.outcome]).toEqual([
    'done',
    expect.stringContaining('This one has 17.'),
  ]);

  await expect(followLink(editor, 'practice', 'toString-1')).rejects.toThrow(
    'The kinds are: knots, spot',
  );
  for (const seed of [1, 1, 2]) {
    await followLink(editor, 'practice', `knots-${seed}`);
    const {
      knots: [s, t],
    } = await editor.kernel.ask('functionReport', user.document, 0, editor.state.selection);
    answerWith(editor, { knots: { s, t } });
    expect(await statusOf(user)).toBe('done');
  }
  expect(editor.state.progress['practice-knots'].tally).toBe(2);
});

it.each([
  ['0, 0.25, 1/2', [0, 0.25, 0.5]],
  ['[0,0,0.5,1]', [0, 0, 0.5, 1]],
  ['0,0,1,1', [0, 0, 1, 1]],
  ['0; 0,25; 0,5', [0, 0.25, 0.5]],
  ['0 0,25 1 / 2', [0, 0.25, 0.5]],
  ['0, 0, 1', [0, 0, 1]],
  ['0, a', undefined],
  ['', undefined],
])('the list "%s" is read', (text, numbers) => expect(parseNumbers(text)).toEqual(numbers));
