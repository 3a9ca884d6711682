import { PerspectiveCamera } from 'three';
import { expect, it, vi } from 'vitest';
import { solutionScale } from '../../src/app/sceneView/contents/solution';
import type { Shading } from '../../src/worker/shading';
import { changeProblem, problemOf, withCondition } from '../../src/app/editor/problems';
import { shownStep, STARTING_SOLVE, stepTitle } from '../../src/app/editor/solve';
import { Lens } from '../../src/app/sceneView/lens';
import { drawnSides } from '../../src/app/sceneView/lifted';
import { openExample } from '../../src/app/storage/files';
import { thickRing } from '../../src/examples/solved';
import { conditionOn } from '../../src/kernel/document/problem';
import { patchesOf } from '../../src/kernel/document/patches';
import { SolverApi } from '../../src/worker/solverApi';
import { openEditor } from './testEditor';

async function solved(start, steps = 2) {
  const user = await openEditor(start, new SolverApi());
  const { editor } = user;
  editor.view.setMode('solve');
  editor.solver.setUp({
    settings: { ...editor.state.solve.settings, steps },
    comparesUniform: false,
  });
  await editor.solver.run('all');
  return { user, editor, now: () => editor.state.solve };
}

it('picks a free side by a click, but not a joined one', async () => {
  const user = await openEditor('plate-with-hole');
  user.editor.view.setMode('solve');
  user.drag([8, 5]);
  expect(user.editor.state.selection).toEqual({ kind: 'side', patch: 0, side: 1 });
  user.drag([5.5, 5.999]);
  expect(user.editor.state.selection.kind).toBe('element');
});

it('changes the condition of one side and leaves the others', async () => {
  const user = await openEditor('bracket');
  const [zero, one] = ['0', '1'].map((value) => ({ kind: 'dirichlet', value }) as const);
  const sides = { left: one, right: zero, bottom: zero, top: zero };
  await changeProblem(user.editor, () => ({ diffusivity: '1', sides }));
  const flux = { kind: 'flux', value: '2' } as const;
  await changeProblem(user.editor, (now, document) =>
    withCondition(now, document, { patch: 2, side: 0 }, flux),
  );
  const problem = problemOf(user.document);
  expect([0, 2].map((patch) => conditionOn(problem, { patch, side: 0 }))).toMatchObject([
    one,
    flux,
  ]);
  expect(conditionOn(problem, { patch: 1, side: 0 })).toBeUndefined();
});

it('probes a point, and reads along a line, which leaves the body', async () => {
  const { user, editor, now } = await solved('thick-ring', 3);
  const { document, solution } = now().steps[3];
  await user.ask('Probe');
  user.drag([5, 6]);
  const { point, values } = await editor.kernel.ask('readAt', document, solution, now().probe);
  expect(point[0]).toBeCloseTo(1.5 / Math.SQRT2, 6);
  expect(values[4]).toBeCloseTo(-4 / (3 * 1.5 ** 2), 2);

  await user.ask('Plot along a line');
  user.drag([4.2, 4.1]);
  user.drag([4.2, 7.9]);
  const line = await editor.kernel.ask('readAlong', document, solution, now().line);
  expect([line[0], line[100], line[200]].map(Boolean)).toEqual([true, false, true]);
});

it('keeps the last curve through a change of degree, but not for another problem', async () => {
  const { editor, now } = await solved('cook');
  const first = now().steps.map(({ summary }) => summary);
  await editor.history.commit(() => ({ kind: 'elevate', degree: [4, 4] }));
  expect(now().steps).toEqual([]);
  await editor.solver.run('all');
  expect(now().previous).toEqual(first);
  editor.solver.setUp({ problem: 'skew' });
  expect(now().previous).toBeUndefined();
});

it('a rehearsal shows nothing, and leaves a run that starts meanwhile its own steps', async () => {
  const { editor, now } = await solved(thickRing());
  const [before, next] = [now(), vi.spyOn(SolverApi.prototype, 'next')];
  editor.solver.rehearse();
  await vi.waitUntil(() => next.mock.calls.length === 3, { timeout: 20_000 });
  await next.mock.results[2].value;
  next.mockRestore();
  expect(now()).toBe(before);
  editor.solver.rehearse();
  await editor.solver.run('all');
  expect(now().steps.map(({ summary }) => summary)).toEqual(
    before.steps.map(({ summary }) => summary),
  );
});

it('solves again on the refined mesh when the shape changes, and leaves the document its own', async () => {
  const { user, editor, now } = await solved(thickRing());
  const before = now().steps[2].summary;
  const thicker = patchesOf(user.document)[0].controlPoints!.map(([x, y, z, w], k) => {
    const factor = k % 5 === 4 ? 1.2 : 1;
    return [factor * x, factor * y, z, w] as const;
  });
  await editor.history.setFields(() => ({ controlPoints: thicker }), 'Thicken');
  await vi.waitUntil(() => now().steps.length === 1, { timeout: 20_000 });
  const [{ summary }] = now().steps;
  expect(summary.functions).toBe(before.functions);
  expect(summary.peakStress).toBeLessThan(0.95 * before.peakStress);
  expect(now().peakBefore).toBe(before.peakStress);
  expect(now().ending!.text).toMatch(/exact solution as written, which may not hold/);
  expect(user.summary.levels).toHaveLength(1);

  await editor.history.setFields(() => ({ controlPoints: thicker.with(12, [9, 9, 0, 1]) }), 'Fold');
  await vi.waitUntil(() => now().steps.length === 0, { timeout: 20_000 });
  expect(user.said).toMatch(/not solved on.*folded/);
  await editor.history.undo();
  await vi.waitUntil(() => now().steps.length === 1, { timeout: 20_000 });
  expect(now().steps[0].summary.peakStress).toBeCloseTo(summary.peakStress, 9);
});

it('solves while a handle is dragged, and keeps the run if the drag is dropped', async () => {
  const { editor, now } = await solved('plate-with-hole');
  const { steps } = now();
  const motion = { kind: 'shift', by: [0.2, 0, 0] } as const;
  const change = { kind: 'moveHandles', level: 0, handles: [0], falloff: 0, motion } as const;
  const dragged = async () => {
    editor.preview.show(editor.state.picture, change);
    const live = () => now().live !== steps[2] && now().live;
    return (await vi.waitUntil(live, { timeout: 20_000 })).summary;
  };
  const { peakStress, functions } = await dragged();
  expect(functions).toBe(steps[2].summary.functions);
  expect(Math.abs(peakStress - steps[2].summary.peakStress)).toBeGreaterThan(1e-3);
  editor.preview.clear();
  expect([now().live, now().steps]).toEqual([undefined, steps]);

  await dragged();
  await editor.history.commit(() => change);
  expect(now().live).toBeDefined();
  await vi.waitUntil(() => !now().live, { timeout: 20_000 });
  expect(now().steps.map(({ summary }) => summary.peakStress)).toEqual([peakStress]);
});

it('opens an elastic example solved, with its signs on the deformed sides', async () => {
  const { editor } = await openEditor('welcome', new SolverApi());
  editor.solver.set({ comparesUniform: false });
  await openExample(editor, 'thick-ring');
  await vi.waitUntil(() => editor.state.solve.steps.length > 2, { timeout: 20_000 });
  editor.solver.cancel();
  const { document, solution } = shownStep(editor.state);
  const inner = (await editor.kernel.ask('sideOutlines', document, problemOf(document)))[0];
  const [readings] = await editor.kernel.ask('readSides', document, solution, [inner]);
  const lift = {
    vectors: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    base: 0,
  } as const;
  for (const point of drawnSides([{ ...inner, readings }], lift)[0].points)
    expect(Math.hypot(...point)).toBeCloseTo(1 + 5.9 / 3, 2);
});

it('keeps a drag in the plane of a flat model, from wherever it is seen', () => {
  for (const eye of [
    [0, -1, 5],
    [3, -5, 0.1],
  ] as const) {
    const camera = new PerspectiveCamera();
    camera.up.set(0, 0, 1);
    camera.position.set(...eye);
    camera.lookAt(0, 0, 0);
    const lens = new Lens(camera, [400, 400]);
    const move = lens.dragOf([0, 0, 0], [200, 200], [230, 160], [0, 0, 1]);
    expect(Math.abs(move[2])).toBe(0);
    expect(Math.hypot(...move)).toBeLessThan(1);
    expect(lens.pixelOf(move)[0]).toBeCloseTo(230, 0);
  }
});

it('the colour bar leaves out a stress peak that only a speck reaches', () => {
  // A triangle of side 1 at a stress of 1, and one of side `size` at -16.
  const scaleOf = (size: number) =>
    solutionScale('sxx', {
      positions: Float32Array.from([1, size].flatMap((side) => [0, 0, 0, side, 0, 0, 0, side, 0])),
      samples: Float32Array.from([1, 1, 1, -16, -16, -16].flatMap((value) => [0, 0, value])),
      indices: Uint32Array.of(0, 1, 2, 3, 4, 5),
      valueRange: [-16, 1],
    } as Partial<Shading> as Shading);
  expect(scaleOf(0.01)).toMatchObject({ usedRange: [-1, 1], isCutOff: [true, false] });
  expect(scaleOf(0.2)).toMatchObject({ usedRange: [-16, 1], isCutOff: [false, false] });
});

it("names a step's files after the model that was solved on", () => {
  const titleOf = (problem, start) =>
    stepTitle({ ...STARTING_SOLVE, problem, shown: 4, request: { problem, start } });
  expect(titleOf('document', { title: 'Hull' })).toBe('Hull, step 4');
  expect(titleOf('patch', { title: 'Hull' })).toBe('Hull, Patch test, step 4');
  expect(titleOf('patch', 2)).toBe('Patch test, step 4');
  expect(titleOf('document', {})).toBe('Your own problem, step 4');
});
