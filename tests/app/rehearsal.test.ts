import { expect, test, vi } from 'vitest';
import { rehearseWhenIdle } from '../../src/app/editor/rehearsal';
import { openEditor } from './testEditor';

async function rehearsing(start) {
  const user = await openEditor(start);
  const previews = vi.spyOn(user.editor.preview, 'resultOf');
  rehearseWhenIdle(user.editor);
  return { user, previews };
}

test.each([
  ['mesh', 'erase', 'edit'],
  ['refine', 'brush', 'refine'],
  ['shape', 'box', 'moveHandles'],
])(
  'an idle kernel tries what %s mode may ask, unseen, and then rests',
  async (mode, tool, kind) => {
    const { user, previews } = await rehearsing('hull-refined');
    const { editor } = user;
    // Each run seems to take a third of a second, which ends the rehearsal after a few.
    const clock = vi.spyOn(performance, 'now');
    clock.mockImplementation(() => 333 * previews.mock.calls.length);
    editor.view.setMode(mode, tool);
    await user.idle();
    const { state } = editor;
    await vi.waitUntil(() => previews.mock.calls.length === 5, { timeout: 20_000 });
    await user.idle();
    await new Promise((resume) => setTimeout(resume, 250));
    clock.mockRestore();
    expect(previews.mock.calls.map(([, change]) => change.kind)).toEqual(Array(5).fill(kind));
    const results = await Promise.all(previews.mock.results.map(({ value }) => value));
    for (const { picture } of results) expect(picture.document).not.toEqual(user.document);
    expect(editor.state).toBe(state);
  },
);

test('a small model is not rehearsed on', async () => {
  const { user, previews } = await rehearsing('welcome');
  user.editor.view.setMode('refine');
  await new Promise((resume) => setTimeout(resume, 250));
  expect(previews).not.toHaveBeenCalled();
});
