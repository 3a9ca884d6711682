// Which step is open. Each opens its example afresh, so the steps work in any order.
import type { Editor } from '../editor/editor';
import type { Visit } from '../editor/state';
import { openLastWork } from '../storage/autosave';
import { findLesson } from './catalogue';

/** `name` is a lesson's id or its number. */
export function openLesson(editor: Editor, name: string, step = 0): Promise<void> {
  const { id, title, steps } = findLesson(name);
  const { example, mode, tool, space, layers = {}, view, prepare } = steps[step].setting;
  const visit: Visit = { id, step, status: 'loading' };
  if (editor.state.lesson) editor.set({ lesson: visit });
  return editor.history.enterSandbox(
    async () => ({ ...(await editor.kernel.call((kernel) => kernel.example(example))), title }),
    () => {
      const { lesson } = editor.state;
      // Another step has been asked for meanwhile, and comes next.
      if (lesson?.status === 'loading' && lesson !== visit) return;
      editor.view.setMode(mode, tool);
      if (space) editor.view.setSpace(space);
      editor.view.setLayers(layers);
      editor.set({ ...view, lesson: { ...visit, status: 'open' } });
      prepare?.(editor);
    },
  );
}

/** A page that began with the lesson has no work to go back to. */
export function closeLesson(editor: Editor): Promise<void> {
  return editor.state.setAside?.present ? editor.history.leaveSandbox() : openLastWork(editor);
}

export function finishTask({ state, set }: Editor, visit: Visit, outcome: string): void {
  if (visit !== state.lesson) return;
  const done = new Set(state.doneSteps[visit.id]).add(visit.step);
  set({
    lesson: { ...visit, status: 'done', outcome },
    doneSteps: { ...state.doneSteps, [visit.id]: [...done] },
  });
}
