// The ways into a course: a lesson's name, a seed, a link or a file.
import { DRILLS, type Drill } from '../../exercises/drills';
import { exerciseOf, fingerprintOf, type Exercise } from '../../exercises/exercise';
import { HastsError } from '../../kernel/common/errors';
import { quoted } from '../../kernel/common/words';
import type { Editor } from '../editor/editor';
import type { Received } from '../editor/visit';
import type { ClassroomKind } from '../storage/classroomFiles';
import { findLesson } from './catalogue';
import { askClassroom } from './classroom';
import type { Lesson } from './lesson';
import { putOnShelf, takeFromShelf } from './shelf';
import { openCourse } from './visits';

export async function exerciseOfLesson(
  editor: Editor,
  { title, steps }: Lesson,
): Promise<Exercise> {
  const ids = [
    ...new Set(steps.map(({ document }) => document).filter((own) => typeof own === 'string')),
  ];
  const examples = await askClassroom(editor, 'examples', ids);
  return exerciseOf(
    title,
    steps.map(({ document, ...step }) => ({
      ...step,
      document: typeof document === 'string' ? examples[ids.indexOf(document)] : document,
    })),
  );
}

/** `name` is a lesson's id or its number. */
export async function openLesson(editor: Editor, name: string, step?: number): Promise<void> {
  const lesson = findLesson(name);
  const exercise = await exerciseOfLesson(editor, lesson);
  return openCourse(
    editor,
    { exercise, purpose: 'lesson', id: lesson.id, address: `lesson=${lesson.id}` },
    step,
  );
}

export function drillOf(id: string): Drill {
  return id.replace('practice-', '') as Drill;
}

export async function openPractice(
  editor: Editor,
  drill: Drill,
  seed = Math.floor(Math.random() * 1e6),
): Promise<void> {
  const exercise = await askClassroom(editor, 'practice', drill, seed);
  return openCourse(editor, {
    exercise,
    purpose: 'practice',
    id: `practice-${drill}`,
    address: `practice=${drill}-${seed}`,
  });
}

function openExercise(editor: Editor, exercise: Exercise, address?: string): Promise<void> {
  return openCourse(editor, {
    exercise,
    purpose: 'exercise',
    id: fingerprintOf(exercise),
    address,
  });
}

export function receive({ state, set }: Editor, more: readonly Received[]): void {
  set({ dialog: 'marks', handIns: [...(state.handIns ?? []), ...more] });
}

export async function followLink(editor: Editor, key: string, value: string): Promise<void> {
  if (key === 'lesson') return openLesson(editor, value);
  if (key === 'kept')
    return openExercise(editor, await takeFromShelf(editor, value), `kept=${value}`);
  if (key === 'draft') return (await import('./writing/drafts')).reopenDraft(editor, value);
  if (key === 'handin') return receive(editor, [{ name: 'link', source: { link: value } }]);
  if (key === 'practice') {
    const [, drill, seed] = /^(\w+?)(?:-(\d{1,9}))?$/.exec(value) ?? [];
    if (Object.hasOwn(DRILLS, drill))
      return openPractice(editor, drill as Drill, seed ? Number(seed) : undefined);
    throw new HastsError(
      `There is no practice called ${quoted(value)}. The kinds are: ${Object.keys(DRILLS).join(', ')}.`,
    );
  }
  const { exercise, warnings } = await askClassroom(editor, 'readExercise', { link: value });
  await openExercise(editor, exercise, `exercise=${value}`);
  editor.notices.warn(warnings);
}

/** An exercise alone is to be done. With hand-ins among the files, they are to be checked. */
export async function takeFiles(
  editor: Editor,
  files: readonly { contents: Blob; name: string; kind?: ClassroomKind }[],
): Promise<void> {
  const given = files.find(({ kind }) => kind === 'exercise');
  const others = files.filter((file) => file !== given);
  const isChecking =
    editor.state.dialog === 'marks' || others.some(({ kind }) => kind === 'hand-in');
  if (given) {
    const { exercise, warnings } = await askClassroom(editor, 'readExercise', {
      file: given.contents,
    });
    const id = fingerprintOf(exercise);
    const isKept = await putOnShelf(id, exercise, false);
    if (!isChecking) await openExercise(editor, exercise, isKept ? `kept=${id}` : undefined);
    editor.notices.warn(warnings);
  }
  if (isChecking)
    receive(
      editor,
      others.map(({ name, contents }) => ({ name, source: { file: contents } })),
    );
}
