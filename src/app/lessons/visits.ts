// Opens a step. Each has its own document and view, so the steps work in any order.
import { askedFunctions, type Anchored } from '../../exercises/goals';
import { GROUPS, modesOf, permits } from '../../exercises/permissions';
import { uniqueId } from '../common/uniqueId';
import type { Editor } from '../editor/editor';
import { messageOf } from '../editor/notices';
import type { Course, Visit } from '../editor/visit';
import { openLastWork } from '../storage/autosave';
import { askClassroom } from './classroom';
import { noteStep, resume } from './progress';
import { arrange } from './stepView';
import { watch } from './watch';

/** Without `step`, the one that was open last. */
export function openCourse(editor: Editor, course: Course, step?: number): Promise<void> {
  const last = resume(editor, course);
  return openStep(editor, course, step ?? last);
}

/** The student's earlier moves are made again, unless `isAfresh`. */
export async function openStep(
  editor: Editor,
  course: Course,
  number: number,
  isAfresh = false,
): Promise<void> {
  const step = course.exercise.steps[number];
  const modes = [...modesOf(step)].map((mode) => `${mode} mode`);
  const visit: Visit = {
    course,
    step: number,
    key: uniqueId(),
    status: 'loading',
    allowed: new Set([
      ...GROUPS.flatMap((group): readonly string[] => step.allowed[group]),
      ...modes,
    ]),
    permits: (change) => permits(step, change),
  };
  const isCurrent = (): boolean => editor.state.lesson?.key === visit.key;
  if (editor.state.lesson) editor.set({ lesson: visit });
  await editor.history.enterSandbox(
    async () => ({ ...step.document, title: course.exercise.title }),
    () => {
      // Another step has been asked for meanwhile, and comes next.
      if (editor.state.lesson?.status === 'loading' && !isCurrent()) return;
      editor.set({ lesson: visit, ...(course.purpose !== 'preview' && { draft: undefined }) });
      arrange(editor, step, 'student');
    },
  );
  if (!isCurrent()) return;
  const { patch = 0, camera, selection } = step.view ?? {};
  if (patch > 0) await editor.history.redraw({ patch });
  if (patch > 0 && camera) editor.set({ camera });
  noteStep(editor, visit, () => (isAfresh ? { moves: [], answer: undefined } : {}), true);
  const { moves, answer } = editor.state.progress[course.id]!.steps[number]!;
  try {
    const made =
      moves.length > 0 &&
      (await askClassroom(
        editor,
        'replay',
        { ...step, document: editor.state.present!.document },
        moves,
      ));
    if (made && isCurrent()) await editor.history.retrace(made);
  } catch (error) {
    editor.notices.say(`The moves cannot be made again. ${messageOf(error)}`, 'warning');
  }
  if (!isCurrent()) return;
  const [asked] = step.goals.flatMap(askedFunctions);
  if (asked && !selection) await showFunction(editor, asked);
  if (course.purpose === 'review' && answer?.picked) {
    const { patch: own, ...picked } = answer.picked;
    await editor.view.showPatch(own, picked);
  }
  if (!isCurrent()) return;
  editor.set({
    lesson: {
      ...visit,
      status: 'open',
      said: answer && { knots: answer.knots, statuses: answer.statuses },
    },
  });
  watch(editor, visit.key);
}

export function showFunction(
  { view }: Editor,
  { patch = 1, level, anchor: [i, j] }: Anchored,
): Promise<void> {
  return view.showPatch(patch - 1, { kind: 'function', level: level - 1, corner: [i - 1, j - 1] });
}

/** A page that began with the lesson has no work to go back to. */
export function closeLesson(editor: Editor): Promise<void> {
  if (editor.state.setAside?.present) return editor.history.leaveSandbox();
  editor.set({ draft: undefined });
  return openLastWork(editor);
}
