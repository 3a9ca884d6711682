// How far the student has come in each course. The browser keeps it, so that it outlasts a reload.
import { fingerprintOf, type HandIn } from '../../exercises/exercise';
import type { Editor } from '../editor/editor';
import type { Course, Progress, StepProgress } from '../editor/visit';
import { readSetting, writeSetting } from '../storage/settings';

const PREFIX = 'hasts-progress-';

/** Only its outline is tested here. The worker admits the moves when it replays them. */
function stored(id: string): Progress | undefined {
  try {
    const progress = JSON.parse(readSetting(PREFIX + id)!) as Progress;
    const isWhole = progress.steps.every((own) => own === null || Array.isArray(own.moves));
    return isWhole && Number.isInteger(progress.step) ? progress : undefined;
  } catch {
    return undefined;
  }
}

export function progressOf({ state }: Editor, id: string): Progress | undefined {
  return state.progress[id] ?? stored(id);
}

export function setProgress(editor: Editor, { id, purpose }: Course, progress: Progress): void {
  const isPassing = purpose === 'preview' || purpose === 'review';
  const isUnkept =
    !isPassing && !writeSetting(PREFIX + id, JSON.stringify({ ...progress, isUnkept: undefined }));
  editor.set((state) => ({ progress: { ...state.progress, [id]: { ...progress, isUnkept } } }));
}

export function freshProgress({ exercise }: Course): Progress {
  return { fingerprint: fingerprintOf(exercise), step: 0, steps: exercise.steps.map(() => null) };
}

/** Takes up the stored progress, if it is of this very exercise. Gives the step that was open last. */
export function resume(editor: Editor, course: Course): number {
  const [old, fresh] = [progressOf(editor, course.id), freshProgress(course)];
  const fits =
    old?.fingerprint === fresh.fingerprint &&
    old.steps.length === fresh.steps.length &&
    old.step in fresh.steps;
  const progress = fits ? old : { ...fresh, tally: old?.tally };
  setProgress(editor, course, progress);
  return progress.step;
}

/** A step that another tab has solved must not be written over. */
function withOtherTabs({ id }: Course, progress: Progress): Progress {
  const other = stored(id);
  if (other?.fingerprint !== progress.fingerprint) return progress;
  const steps = progress.steps.map((own, k) =>
    !own?.solved && other.steps[k]?.solved ? other.steps[k] : own,
  );
  return { ...progress, steps };
}

/** With `isOpened`, it becomes the step that a reload comes back to. */
export function noteStep(
  editor: Editor,
  { course, step }: { course: Course; step: number },
  change: (old: StepProgress) => Partial<StepProgress>,
  isOpened = false,
): void {
  const progress = withOtherTabs(course, editor.state.progress[course.id]!);
  const old = progress.steps[step] ?? { moves: [] };
  const now = { ...old, ...change(old) };
  const tally =
    course.purpose === 'practice' && now.solved && !old.solved
      ? (progress.tally ?? 0) + 1
      : progress.tally;
  setProgress(editor, course, {
    ...progress,
    ...(isOpened && { step }),
    tally,
    steps: progress.steps.with(step, now),
  });
}

export function solvedCount(progress?: Progress): number {
  return progress?.steps.filter((step) => step?.solved).length ?? 0;
}

/** For each step the best solution, or else the work as it was left. */
export function handInOf(
  { exercise: { title } }: Course,
  { fingerprint, steps }: Progress,
  name: string,
): HandIn {
  return {
    format: 'hasts-hand-in',
    version: 1,
    name,
    exercise: { title, fingerprint },
    steps: steps.map((own) => {
      if (!own) return null;
      const { solved, ...left } = own;
      return { ...left, ...solved };
    }),
  };
}
