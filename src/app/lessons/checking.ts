// The teacher's side of hand-ins: which exercise they answer, their marks, and a look at the moves.
import { fingerprintOf, type Exercise, type HandIn } from '../../exercises/exercise';
import type { Row } from '../../exercises/markSheet';
import { quoted } from '../../kernel/common/words';
import type { Editor } from '../editor/editor';
import { messageOf } from '../editor/notices';
import type { Course, Received } from '../editor/visit';
import { LESSONS } from './catalogue';
import { askClassroom } from './classroom';
import { exerciseOfLesson } from './opening';
import { freshProgress, setProgress } from './progress';
import { listShelf, takeFromShelf } from './shelf';
import { openStep } from './visits';

/** One hand-in must not hold up the rest of the class. */
const MOST_SECONDS = 60;

async function readReceived(editor: Editor, { name, source }: Received): Promise<Row> {
  try {
    return { source: name, handIn: await askClassroom(editor, 'readHandIn', source) };
  } catch (error) {
    return { source: name, note: messageOf(error) };
  }
}

/** The teacher's own copy of what a hand-in answers: a kept exercise, or a lesson. */
async function findExercise(
  editor: Editor,
  { exercise: { title, fingerprint } }: HandIn,
): Promise<Exercise | undefined> {
  const kept = await listShelf();
  const same = kept.find(({ exercise }) => fingerprintOf(exercise) === fingerprint);
  if (same) return takeFromShelf(editor, same.id);
  const [namesake, lesson] = [
    kept.find(({ exercise }) => exercise.title === title),
    LESSONS.find((own) => own.title === title),
  ];
  return namesake ? takeFromShelf(editor, namesake.id) : lesson && exerciseOfLesson(editor, lesson);
}

async function markRow(editor: Editor, exercise: Exercise, row: Row): Promise<Row> {
  const { handIn } = row;
  if (!handIn) return row;
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    editor.kernel.cancel();
  }, 1000 * MOST_SECONDS);
  try {
    const { title, fingerprint } = handIn.exercise;
    const other =
      title === exercise.title
        ? 'another version of this exercise'
        : `another exercise, ${quoted(title)}`;
    const note = fingerprint === fingerprintOf(exercise) ? undefined : `It was made for ${other}.`;
    return { ...row, note, marks: await askClassroom(editor, 'mark', exercise, handIn) };
  } catch (error) {
    return {
      ...row,
      note: isLate ? `Its check was stopped after ${MOST_SECONDS} seconds.` : messageOf(error),
    };
  } finally {
    clearTimeout(timer);
  }
}

export interface Sheet {
  readonly exercise?: Exercise;
  readonly rows: readonly Row[];
}

/** Gives the sheet again after each hand-in. Without `chosen`, the exercise is the one that most of them name. */
export async function* checkAll(
  editor: Editor,
  received: readonly Received[],
  chosen?: Exercise,
): AsyncGenerator<Sheet> {
  yield { rows: [] };
  const read: Row[] = [];
  for (const own of received) read.push(await readReceived(editor, own));
  const handIns = read.flatMap(({ handIn }) => handIn ?? []);
  const votes = ({ exercise }: HandIn): number =>
    handIns.filter((other) => other.exercise.fingerprint === exercise.fingerprint).length;
  const usual = handIns.toSorted((a, b) => votes(b) - votes(a)).at(0);
  const exercise = chosen ?? (usual && (await findExercise(editor, usual)));
  let rows: Row[] = [];
  for (const row of read) {
    rows = [...rows, exercise ? await markRow(editor, exercise, row) : row];
    yield { exercise, rows };
  }
}

/** Opens a step with the student's moves made, for undo and redo to go through. */
export function review(
  editor: Editor,
  exercise: Exercise,
  { handIn, marks }: Row,
  step: number,
): Promise<void> {
  const course: Course = {
    exercise: { ...exercise, title: `${handIn!.name}: ${exercise.title}` },
    purpose: 'review',
    id: 'review',
  };
  const steps = exercise.steps.map((_, k) => {
    const attempt = handIn!.steps[k] ?? null;
    return attempt && { ...attempt, solved: marks![k].result === 'solved' ? attempt : undefined };
  });
  setProgress(editor, course, { ...freshProgress(course), steps });
  return openStep(editor, course, step);
}
