// Writing an exercise. What the studio shows is how the open step starts.
import { exerciseOf, type Exercise, type Step } from '../../../exercises/exercise';
import { sameJson } from '../../../kernel/common/sameJson';
import { uniqueId } from '../../common/uniqueId';
import type { Editor } from '../../editor/editor';
import type { EditorState } from '../../editor/state';
import type { Course, Draft } from '../../editor/visit';
import { askClassroom } from '../classroom';
import { freshProgress, setProgress } from '../progress';
import { putOnShelf, takeFromShelf } from '../shelf';
import { arrange, viewOf } from '../stepView';
import { closeLesson, openStep } from '../visits';
import { ONLY_LOOKING } from './goalKinds';

const UNKEPT =
  "The browser's storage is full or blocked, so this exercise is not kept. Save it as a file under Share.";

function keep(editor: Editor, draft: Draft): void {
  editor.set({ draft });
  void putOnShelf(draft.id, draft.exercise, true).then((isKept) => {
    if (!isKept && !editor.state.notices.some(({ text }) => text === UNKEPT))
      editor.notices.say(UNKEPT, 'lasting');
  });
}

export function editExercise(editor: Editor, fields: Partial<Exercise>): void {
  const draft = editor.state.draft!;
  keep(editor, { ...draft, exercise: { ...draft.exercise, ...fields } });
}

export function stepOf({ exercise, step }: Draft): Step {
  return exercise.steps[step];
}

/** The teacher's count of moves goes when the task that it was made on does. */
export function editStep(editor: Editor, fields: Partial<Step>): void {
  const { exercise, step: number } = editor.state.draft!;
  const { steps } = exercise;
  const isOtherTask =
    fields.document ??
    fields.goals ??
    (fields.allowed && !sameJson(fields.allowed.tools, steps[number].allowed.tools));
  editExercise(editor, {
    steps: steps.with(number, {
      ...steps[number],
      ...(isOtherTask && { par: undefined }),
      ...fields,
    }),
  });
}

/** Copies the document and the view into the step as they change, until the desk is another. */
function followDesk(editor: Editor, { id, step }: Draft): void {
  const opened = editor.state.present!.work;
  const isOpen = ({ draft, lesson, past, present }: EditorState): boolean =>
    draft?.id === id &&
    draft.step === step &&
    !lesson &&
    present !== undefined &&
    (past.length > 0 || present.work === opened);
  const follow = (): void => {
    const { state } = editor;
    if (!isOpen(state)) return stop();
    const own = stepOf(state.draft!);
    const [{ document }, view] = [state.present!, viewOf(state, own.view)];
    if (document !== own.document) editStep(editor, { document, view });
    else if (!sameJson(view, own.view)) editStep(editor, { view });
  };
  const stop = editor.store.subscribe(follow);
}

async function openDraft(editor: Editor, draft: Draft): Promise<void> {
  const step = stepOf(draft);
  await editor.history.enterSandbox(
    async () => step.document,
    () => {
      editor.set({ lesson: undefined });
      keep(editor, draft);
      arrange(editor, step, 'teacher');
    },
  );
  const { patch, camera } = step.view ?? {};
  if (patch) await editor.history.redraw({ patch, ...(camera && { camera }) });
  if (editor.state.draft?.id === draft.id) followDesk(editor, draft);
}

export async function reopenDraft(editor: Editor, id: string): Promise<void> {
  return openDraft(editor, { id, exercise: await takeFromShelf(editor, id, true), step: 0 });
}

export function copyAsDraft(editor: Editor, exercise: Exercise): Promise<void> {
  return openDraft(editor, { id: uniqueId(), exercise, step: 0 });
}

async function stepOnScreen(editor: Editor, number: number): Promise<Step> {
  const document = await editor.history.settled();
  return {
    title: `Step ${number + 1}`,
    goals: [],
    allowed: ONLY_LOOKING,
    view: viewOf(editor.state),
    document,
  };
}

export async function newDraft(editor: Editor): Promise<void> {
  // It would hand a student the step's document with every tool.
  if (editor.state.lesson?.course.purpose === 'exercise') await closeLesson(editor);
  return copyAsDraft(editor, exerciseOf('A new exercise', [await stepOnScreen(editor, 0)]));
}

/** Puts other steps in the exercise, and opens one of them. */
function rearrange(editor: Editor, steps: readonly Step[], step: number): Promise<void> {
  const draft = editor.state.draft!;
  return openDraft(editor, { ...draft, exercise: { ...draft.exercise, steps }, step });
}

export function goToStep(editor: Editor, step: number): Promise<void> {
  return rearrange(editor, editor.state.draft!.exercise.steps, step);
}

/** After the open one, and on the same document. */
export async function addStep(editor: Editor): Promise<void> {
  const at = editor.state.draft!.step + 1;
  const added = await stepOnScreen(editor, at);
  return rearrange(editor, editor.state.draft!.exercise.steps.toSpliced(at, 0, added), at);
}

export function deleteStep(editor: Editor): Promise<void> {
  const { exercise, step } = editor.state.draft!;
  return rearrange(editor, exercise.steps.toSpliced(step, 1), Math.max(0, step - 1));
}

export function moveStep(editor: Editor, by: -1 | 1): Promise<void> {
  const {
    exercise: { steps },
    step,
  } = editor.state.draft!;
  return rearrange(
    editor,
    steps.with(step, steps[step + by]).with(step + by, steps[step]),
    step + by,
  );
}

/** As it is written to a file or a link. It refuses what a student's studio would. */
export async function published(editor: Editor): Promise<object> {
  await editor.history.settled();
  return askClassroom(editor, 'publish', editor.state.draft!.exercise);
}

export async function preview(editor: Editor): Promise<void> {
  const { exercise } = await askClassroom(editor, 'readExercise', {
    value: await published(editor),
  });
  const course: Course = { exercise, purpose: 'preview', id: 'preview' };
  setProgress(editor, course, freshProgress(course));
  return openStep(editor, course, editor.state.draft!.step);
}

/** What the teacher has solved as a student becomes the count of moves to match. */
export function endPreview(editor: Editor): Promise<void> {
  const { draft, lesson, progress } = editor.state;
  const steps = draft!.exercise.steps.map((step, k) => {
    const moves = progress.preview!.steps[k]?.solved?.moves.length;
    return moves ? { ...step, par: Math.min(moves, step.par ?? moves) } : step;
  });
  return rearrange(editor, steps, lesson!.step);
}
