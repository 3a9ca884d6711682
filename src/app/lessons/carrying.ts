// A frame on another site has storage of its own, or none. So the link out of it carries the work.
import type { Editor } from '../editor/editor';
import type { Visit } from '../editor/visit';
import { askClassroom } from './classroom';
import { handInOf, setProgress } from './progress';
import { openStep } from './visits';

/** The open step's number, a dot, and the work packed as a hand-in. */
export async function packWork(editor: Editor, { course, step }: Visit): Promise<string> {
  const work = handInOf(course, editor.state.progress[course.id]!, 'Student');
  return `${step}.${await askClassroom(editor, 'pack', work)}`;
}

/** Into the course that is open. The moves are checked again, as a hand-in's are. */
export async function takeUpWork(editor: Editor, packed: string): Promise<void> {
  const [number, link = ''] = packed.split('.');
  const { course } = editor.state.lesson!;
  const work = await askClassroom(editor, 'readHandIn', { link });
  const own = editor.state.progress[course.id]!;
  if (work.exercise.fingerprint !== own.fingerprint)
    return editor.notices.say('The work in the link is for another version, and is left out.');
  const marks = await askClassroom(editor, 'mark', course.exercise, work);
  const steps = own.steps.map((here, k) => {
    const carried = work.steps[k];
    if (!carried || here?.solved) return here;
    const { moves, answer } = carried;
    const isDone = ['solved', 'seen'].includes(marks[k].result);
    return { ...carried, solved: isDone ? { moves, answer } : undefined };
  });
  setProgress(editor, course, { ...own, steps });
  return openStep(editor, course, Object.hasOwn(steps, Number(number)) ? Number(number) : own.step);
}
