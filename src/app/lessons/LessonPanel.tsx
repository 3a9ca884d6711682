import { Check, CircleCheck, RotateCcw, Target, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Scroller } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { useEditor, useEditorState } from '../editor/context';
import type { Editor } from '../editor/editor';
import type { Visit } from '../editor/state';
import { findLesson, headingOf, LESSONS } from './catalogue';
import type { Lesson, Step } from './lesson';
import './lessons.css';
import { closeLesson, openLesson } from './progress';
import './screens.css';
import { Formula, Prose } from './Typeset';
import { useTaskCheck } from './useTaskCheck';

function Task({ visit, step }: { visit: Visit; step: Step }): ReactNode {
  useTaskCheck(visit, step);
  const { status, outcome } = visit;
  const Icon = status === 'done' ? CircleCheck : Target;
  return (
    <div
      className={`lesson-task ${status}`}
      role="status"
      aria-label="Task"
      aria-busy={status === 'loading'}
    >
      <Icon size={15} />
      <p>
        <strong className="lesson-verdict">{status === 'done' ? 'Done.' : 'Try it.'}</strong>{' '}
        <Prose text={outcome ?? step.task} />
      </p>
    </div>
  );
}

/** An embedded page has no work to go back to, so nothing follows the last lesson there. */
function wayOn(
  editor: Editor,
  lesson: Lesson,
  number: number,
): { label: string; go: () => Promise<void> } | undefined {
  if (number + 1 < lesson.steps.length)
    return { label: 'Next', go: () => openLesson(editor, lesson.id, number + 1) };
  const next = LESSONS.at(LESSONS.indexOf(lesson) + 1);
  if (next) return { label: 'Next lesson', go: () => openLesson(editor, next.id) };
  return editor.state.isEmbedded ? undefined : { label: 'Finish', go: () => closeLesson(editor) };
}

export default function LessonPanel({ visit }: { visit: Visit }): ReactNode {
  const editor = useEditor();
  const { doneSteps, isEmbedded } = useEditorState('doneSteps', 'isEmbedded');
  const { id, step: number, status } = visit;
  const lesson = findLesson(id);
  const { title, text, formula } = lesson.steps[number];
  const onward = wayOn(editor, lesson, number);
  const goTo = (step: number): unknown =>
    editor.notices.attempt(() => openLesson(editor, id, step));
  const isDone = (step: number): boolean | undefined => doneSteps[id]?.includes(step);
  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-head">
        <h2>{headingOf(lesson)}</h2>
        <IconButton icon={RotateCcw} label="Start this step again" onClick={() => goTo(number)} />
        {!isEmbedded && (
          <IconButton icon={X} label="Close the lesson" onClick={() => closeLesson(editor)} />
        )}
      </div>
      <Scroller key={title} label="Explanation">
        <h3>{title}</h3>
        <p>
          <Prose text={text} />
        </p>
        <Formula source={formula} isBlock />
      </Scroller>
      <Task visit={visit} step={lesson.steps[number]} />
      <div className="lesson-foot">
        <button
          type="button"
          aria-disabled={number === 0}
          onClick={() => number > 0 && goTo(number - 1)}
        >
          Back
        </button>
        <div className="lesson-marks">
          {lesson.steps.map((step, k) => (
            <button
              key={step.title}
              type="button"
              title={step.title}
              aria-label={`Step ${k + 1}${isDone(k) ? ', done' : ''}: ${step.title}`}
              aria-current={k === number ? 'step' : undefined}
              onClick={() => goTo(k)}
            >
              {isDone(k) ? <Check size={13} className="good" /> : k + 1}
            </button>
          ))}
        </div>
        {onward && (
          <button
            type="button"
            className={status === 'done' ? 'primary' : undefined}
            onClick={() => editor.notices.attempt(onward.go)}
          >
            {onward.label}
          </button>
        )}
      </div>
    </section>
  );
}
