import { expect, test, vi } from 'vitest';
import { openFile } from '../../src/app/storage/files';
import { evaluate } from '../../src/index';
import { openEditor } from './testEditor';

const bump = (x: number, y: number) => 0.2 * Math.exp(-40 * ((x - 0.5) ** 2 + (y - 0.5) ** 2));

function table(separator = ',') {
  const rows = Array.from({ length: 900 }, (_, k) => [(k % 30) / 29, Math.floor(k / 30) / 29]);
  return new Blob([rows.map(([x, y]) => [x, y, bump(x, y)].join(separator)).join('\n')]);
}

test('dropped points are fitted step by step, into a new document that one undo leaves', async () => {
  const user = await openEditor('welcome');
  const { editor, document: before } = user;
  await openFile(editor, table(), 'scan.csv');
  expect(editor.state).toMatchObject({
    mode: 'shape',
    shapePage: 'Fit',
    fit: { cloud: { count: 900 } },
  });
  await editor.fitting.run();

  const { steps, errors, ending } = editor.state.fit;
  expect(steps.length).toBeGreaterThan(1);
  expect(ending).toEqual({ text: 'Every point is within the tolerance.', isError: false });
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect(user.document).toMatchObject({ title: 'Fit to scan.csv', version: 2 });
  expect(user.summary.functions).toBe(steps.at(-1).functions);

  await editor.history.undo();
  expect(user.document).toBe(before);
  expect(editor.state.fit.errors).toBeUndefined();
});

test('a fit from the open surface is one step of undo, and Stop keeps the last step', async () => {
  const user = await openEditor([3, 4]);
  const { editor } = user;
  await openFile(editor, table(' '), 'scan.txt');
  editor.fitting.set({ usesDocument: true, tolerance: 1e-5 });
  const running = editor.fitting.run();
  const unsubscribe = editor.store.subscribe(
    ({ fit }) => fit.steps.length === 2 && editor.fitting.stop(),
  );
  await running;
  unsubscribe();
  expect(editor.state.fit).toMatchObject({
    isRunning: false,
    steps: { length: 2 },
    ending: { text: expect.stringContaining('Stopped') },
  });
  expect(evaluate(user.document, [[0.5, 0.5]])[0][2]).toBeCloseTo(0.2, 1);
  expect(editor.state.past).toHaveLength(1);

  editor.fitting.set({ tolerance: 0.01 });
  await editor.fitting.run();
  expect(editor.state.fit.ending.text).toContain('within the tolerance');
});

test('points in a line, and a file that is neither model nor points, are refused with their cause', async () => {
  const user = await openEditor('welcome');
  const { editor, document: before } = user;
  await openFile(editor, new Blob(['hello']), 'notes.txt');
  expect(user.said).toMatch(/notes.txt cannot be opened/);
  expect(editor.state.fit).toBeUndefined();

  await openFile(
    editor,
    new Blob([Array.from({ length: 50 }, (_, k) => `${k} ${k} 0`).join('\n')]),
    'line.xyz',
  );
  await editor.fitting.run();
  await vi.waitUntil(() => editor.state.fit.ending);
  expect(editor.state.fit.ending).toEqual({ text: expect.stringContaining('line'), isError: true });
  expect(user.document).toBe(before);
});
