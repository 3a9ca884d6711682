import { RotateCcw, Send, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Scroller } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import type { Editor } from '../editor/editor';
import type { Course, Progress, Visit } from '../editor/visit';
import { findLesson, headingOf, LESSONS } from './catalogue';
import { drillOf, openLesson, openPractice } from './opening';
import { StepMarks } from './StepMarks';
import { Styles } from './Styles';
import { Task } from './Task';
import { Paragraphs } from './Typeset';
import { closeLesson, openStep } from './visits';

interface Way {
  readonly label: string;
  readonly go: () => unknown;
}

function wayOut(editor: Editor, { purpose }: Course): Way {
  if (purpose === 'preview')
    return {
      label: 'Back to writing',
      go: async () => (await import('./writing/drafts')).endPreview(editor),
    };
  if (purpose !== 'review') return { label: `Close the ${purpose}`, go: () => closeLesson(editor) };
  const { handIns } = editor.state;
  return {
    label: 'Back to the marks',
    go: () => closeLesson(editor).then(() => editor.set({ dialog: 'marks', handIns })),
  };
}

/** An embedded page has no work to go back to, so nothing follows the last lesson there. */
function wayOn(editor: Editor, { course, step }: Visit): Way | undefined {
  const { exercise, purpose, id } = course;
  if (step + 1 < exercise.steps.length)
    return { label: 'Next', go: () => openStep(editor, course, step + 1) };
  if (purpose === 'practice')
    return { label: 'Another', go: () => openPractice(editor, drillOf(id)) };
  if (purpose === 'exercise')
    return { label: 'Hand in', go: () => editor.set({ dialog: 'handIn' }) };
  if (purpose !== 'lesson') return wayOut(editor, course);
  const next = LESSONS.at(LESSONS.indexOf(findLesson(id)) + 1);
  if (next) return { label: 'Next lesson', go: () => openLesson(editor, next.id, 0) };
  return editor.state.isEmbedded ? undefined : { label: 'Finish', go: () => closeLesson(editor) };
}

function titleOf({ exercise: { title }, purpose, id }: Course, progress?: Progress): string {
  if (purpose === 'lesson') return headingOf(findLesson(id));
  if (purpose === 'preview') return `Preview: ${title}`;
  return progress?.tally ? `${title}: ${progress.tally} solved` : title;
}

export default function LessonPanel({ visit }: { visit: Visit }): ReactNode {
  const editor = useEditor();
  const { course, step: number, status, key } = visit;
  const { isEmbedded } = useEditorState('isEmbedded');
  const progress = useDerived((state) => state.progress[course.id]);
  const { steps } = course.exercise;
  const step = steps[number];
  const [onward, out] = [wayOn(editor, visit), wayOut(editor, course)];
  const attempt = (action: () => unknown) => () => editor.notices.attempt(action);
  const goTo = (other: number): unknown =>
    editor.notices.attempt(() => openStep(editor, course, other));
  const isHandedIn = course.purpose === 'exercise' || course.purpose === 'lesson';
  return (
    <section className="lesson" aria-label="Lesson">
      <Styles />
      <div className="lesson-head">
        <h2>{titleOf(course, progress)}</h2>
        {isHandedIn && (
          <IconButton
            icon={Send}
            label="Hand in your work"
            onClick={() => editor.set({ dialog: 'handIn' })}
          />
        )}
        {course.purpose !== 'review' && (
          <IconButton
            icon={RotateCcw}
            label="Start this step again"
            onClick={attempt(() => openStep(editor, course, number, true))}
          />
        )}
        {!isEmbedded && <IconButton icon={X} label={out.label} onClick={attempt(out.go)} />}
      </div>
      <Scroller key={number} label="Explanation">
        <h3>{step.title}</h3>
        {step.text && <Paragraphs text={step.text} />}
      </Scroller>
      <Task key={key} visit={visit} step={step} />
      <div className="lesson-foot">
        {steps.length > 1 && (
          <>
            <button
              type="button"
              aria-disabled={number === 0}
              onClick={() => number > 0 && goTo(number - 1)}
            >
              Back
            </button>
            <StepMarks
              steps={steps}
              current={number}
              isDone={(k) => Boolean(progress?.steps[k]?.solved)}
              goTo={goTo}
            />
          </>
        )}
        {onward && (
          <button
            type="button"
            className={status === 'done' ? 'primary' : undefined}
            onClick={attempt(onward.go)}
          >
            {onward.label}
          </button>
        )}
      </div>
    </section>
  );
}
