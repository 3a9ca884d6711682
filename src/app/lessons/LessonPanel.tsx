import { Check, CircleCheck, RotateCcw, Target, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Scroller } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { attempt } from '../state/notices';
import { IS_EMBEDDED } from '../storage/address';
import { headingOf, LESSONS } from './catalogue';
import { closeLesson } from './closeLesson';
import type { Lesson } from './lesson';
import './lessons.css';
import { openLesson } from './openLesson';
import { useProgress, visitStep, type Visit } from './progress';
import { Formula, Prose } from './Typeset';
import { useTaskCheck } from './useTaskCheck';

function goTo(lesson: Lesson, number: number): Promise<void> {
  return attempt(() => visitStep(lesson, number));
}

function Task({ visit }: { visit: Visit }): ReactNode {
  useTaskCheck(visit);
  const { lesson, number, status, outcome } = visit;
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
        <Prose text={outcome ?? lesson.steps[number].task} />
      </p>
    </div>
  );
}

function StepMarks({ visit: { lesson, number } }: { visit: Visit }): ReactNode {
  const doneSteps = useProgress((progress) => progress.doneSteps);
  return (
    <div className="lesson-marks">
      {lesson.steps.map((step, k) => (
        <button
          key={step.title}
          type="button"
          title={step.title}
          aria-label={`Step ${k + 1}${doneSteps.has(step) ? ', done' : ''}: ${step.title}`}
          aria-current={k === number ? 'step' : undefined}
          onClick={() => goTo(lesson, k)}
        >
          {doneSteps.has(step) ? <Check size={13} className="good" /> : k + 1}
        </button>
      ))}
    </div>
  );
}

/** An embedded page has no work to go back to, so nothing follows the last lesson there. */
function wayOn({ lesson, number }: Visit): { label: string; go: () => Promise<void> } | undefined {
  if (number + 1 < lesson.steps.length)
    return { label: 'Next', go: () => goTo(lesson, number + 1) };
  const next = LESSONS.at(LESSONS.indexOf(lesson) + 1);
  if (next) return { label: 'Next lesson', go: () => attempt(() => openLesson(next.id)) };
  return IS_EMBEDDED ? undefined : { label: 'Finish', go: closeLesson };
}

export default function LessonPanel(): ReactNode {
  const visit = useProgress((progress) => progress.visit);
  if (!visit) return null;
  const { lesson, number, status } = visit;
  const { title, text, formula } = lesson.steps[number];
  const onward = wayOn(visit);
  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-head">
        <h2>{headingOf(lesson)}</h2>
        <IconButton
          icon={RotateCcw}
          label="Start this step again"
          onClick={() => goTo(lesson, number)}
        />
        {!IS_EMBEDDED && <IconButton icon={X} label="Close the lesson" onClick={closeLesson} />}
      </div>
      <Scroller key={title} label="Explanation">
        <h3>{title}</h3>
        <p>
          <Prose text={text} />
        </p>
        <Formula source={formula} isBlock />
      </Scroller>
      <Task visit={visit} />
      <div className="lesson-foot">
        <button
          type="button"
          aria-disabled={number === 0}
          onClick={() => number > 0 && goTo(lesson, number - 1)}
        >
          Back
        </button>
        <StepMarks visit={visit} />
        {onward && (
          <button
            type="button"
            className={status === 'done' ? 'primary' : undefined}
            onClick={onward.go}
          >
            {onward.label}
          </button>
        )}
      </div>
    </section>
  );
}
