import { expect, it } from 'vitest';
import { GENERAL } from '../../src/app/commands/general';
import { REFINE } from '../../src/app/commands/refine';
import { openLesson } from '../../src/app/lessons/opening';
import { closeLesson } from '../../src/app/lessons/visits';
import { SolverApi } from '../../src/worker/solverApi';
import { openEditor } from './testEditor';

async function pausedRun() {
  const user = await openEditor([2, 2], new SolverApi());
  user.editor.solver.setUp({ problem: 'skew', degree: 1 });
  await user.editor.solver.run('step');
  expect(user.editor.state.solve.status).toBe('paused');
  return user;
}

it('two editors do not touch each other', async () => {
  const [one, other] = await Promise.all([openEditor([2, 4]), openEditor('violation')]);
  const before = other.editor.state;
  one.drag([3.5, 3], [3.5, 7]);
  await Promise.all(['A', 'Zoom in', 'J'].map(one.ask));
  await openLesson(one.editor, 'knots');
  await closeLesson(one.editor);
  expect(other.editor.state).toBe(before);

  await Promise.all([other.ask('X'), one.ask('Undo'), other.ask('X')]);
  expect([one.summary.elements, one.editor.state.future.length]).toEqual([20, 1]);
  expect([other.summary.violations, other.editor.state.future.length]).toEqual([0, 0]);
});

it('commands say when they apply, and why not', async () => {
  const user = await openEditor([2, 2]);
  const applying = () =>
    [GENERAL.undo, GENERAL.redo, REFINE.unrefine].map(({ applies }) => applies(user.editor.state));
  expect(applying()).toEqual([false, false, false]);
  await user.ask('A');
  expect(applying()).toEqual([true, false, true]);
  await user.ask('Undo');
  expect(applying()).toEqual([false, true, false]);
  await user.ask('X');
  expect(user.said).toContain('no violation');
  expect(user.editor.state.proposal).toBeUndefined();
});

it("the kernel's worker may die in the middle of an edit", async () => {
  const user = await openEditor([2, 2]);
  const refining = user.ask('A');
  await new Promise((sent) => user.editor.kernel.requests.subscribe((count) => count && sent()));
  user.workers.kernel.kill();
  await refining;
  expect([user.summary.elements, user.said]).toEqual([16, '']);
});

it("the solver's death in a pause is said, and the next run starts afresh", async () => {
  const { editor, workers } = await pausedRun();
  workers.solver.kill();
  expect(editor.state.solve).toMatchObject({
    status: 'idle',
    steps: { length: 1 },
    ending: { text: expect.stringContaining('stopped unexpectedly'), isError: true },
  });
  await editor.solver.run('step');
  expect(editor.state.solve).toMatchObject({ status: 'paused', steps: { length: 1 } });
});

it('results outlast the adoption of a step, and go with its undoing', async () => {
  const user = await pausedRun();
  const { steps } = user.editor.state.solve;
  await user.editor.solver.adoptStep();
  expect(user.summary.elements).toBe(steps[0].summary.elements);
  expect(user.editor.state.solve.steps).toBe(steps);
  await user.ask('Undo');
  expect(user.editor.state.solve).toMatchObject({ status: 'idle', steps: [] });
});

it('a lesson starts on a fresh desk, and gives the old one back', async () => {
  const user = await pausedRun();
  const { editor } = user;
  await Promise.all(['A', 'Cut along a line', 'Zoom in'].map(user.ask));
  const before = editor.state;
  await openLesson(editor, 'anchors');
  expect(editor.state).toMatchObject({ past: [], camera: { zoom: 1 }, solve: { steps: [] } });
  await Promise.all([openLesson(editor, 'anchors', 1), openLesson(editor, 'anchors', 2)]);
  expect(editor.state.lesson).toMatchObject({ course: { id: 'anchors' }, step: 2, status: 'open' });
  await user.idle();
  await closeLesson(editor);
  expect(editor.state).toEqual({
    ...before,
    isStudying: false,
    progress: { anchors: expect.anything() },
    solve: { ...before.solve, status: 'idle' },
  });
});
