import { CircleCheck, Lightbulb, Target } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Step } from '../../exercises/exercise';
import { describeGoal, goalOf } from '../../exercises/goals';
import { counted } from '../../kernel/common/words';
import { LinkButton } from '../controls/LinkButton';
import { useDerived, useEditor } from '../editor/context';
import type { Visit } from '../editor/visit';
import { noteStep } from './progress';
import { KnotQuestion, StatusQuestion } from './Questions';
import { Prose } from './Typeset';

export function taskOf({ task, goals }: Step): string {
  return task ?? goals.map(describeGoal).join(' ');
}

function Hints({ visit, hints }: { visit: Visit; hints: readonly string[] }): ReactNode {
  const editor = useEditor();
  const [shown, setShown] = useState(0);
  const showNext = (): void => {
    setShown(shown + 1);
    if (visit.course.purpose !== 'review')
      noteStep(editor, visit, (old) => ({ hints: Math.max(old.hints ?? 0, shown + 1) }));
  };
  return (
    <>
      {hints.slice(0, shown).map((hint, k) => (
        <p key={k} className="lesson-hint" role="status">
          <Lightbulb size={13} />
          <span>
            <Prose text={hint} />
          </span>
        </p>
      ))}
      {shown < hints.length && (
        <button type="button" className="link lesson-more" onClick={showNext}>
          {shown === 0 ? 'Show a hint' : 'Show another hint'}
        </button>
      )}
    </>
  );
}

const NAMES_A_CONTROL = /inspector|\*\*/;

/** On a phone the inspector is a screen below the views. */
function Jumps(): ReactNode {
  const jump = (selector: string) => () => document.querySelector(selector)?.scrollIntoView();
  return (
    <div className="lesson-jumps">
      <LinkButton onClick={jump('.stage')}>To the views</LinkButton>
      <LinkButton onClick={jump('.inspector')}>To the inspector</LinkButton>
    </div>
  );
}

/** How things stand: what the goals remark, the moves against the teacher's, and the wrong picks. */
function useStanding(
  { course, step: number, findings = [], status }: Visit,
  { par, goals }: Step,
): string {
  const moves = useDerived(({ present }) => present!.moves?.length ?? 0);
  const misses = useDerived(({ progress }) => progress[course.id]?.steps[number]?.misses ?? 0);
  const isPicked = useDerived(
    ({ selection }) =>
      (selection?.kind === 'function' || selection?.kind === 'element') &&
      Boolean(goalOf(goals, selection.kind)),
  );
  const isCounted = course.purpose !== 'lesson' && (moves > 0 || par !== undefined);
  const against =
    par === undefined
      ? ''
      : `; ${course.purpose === 'practice' ? 'the fewest is' : 'the teacher took'} ${par}`;
  return [
    ...findings.map(({ remark }) => remark),
    isPicked && status === 'open' && misses > 0 && 'Not this one.',
    status === 'done' &&
      misses > 0 &&
      course.purpose !== 'lesson' &&
      `After ${counted(misses, 'wrong answer')}.`,
    isCounted && `${counted(moves, 'move')}${against}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function Task({ visit, step }: { visit: Visit; step: Step }): ReactNode {
  const { outcome, said } = visit;
  const status = step.goals.length === 0 && visit.status === 'done' ? 'open' : visit.status;
  const [task, standing] = [taskOf(step), useStanding(visit, step)];
  const question = status === 'loading' ? undefined : goalOf(step.goals, 'knotVector', 'status');
  const isUnkept = useDerived(({ progress }) => progress[visit.course.id]?.isUnkept);
  const Icon = status === 'done' ? CircleCheck : Target;
  if (!task) return null;
  return (
    <div className={`lesson-task ${status}`}>
      <div
        className="lesson-status"
        role="status"
        aria-label="Task"
        aria-busy={status === 'loading'}
      >
        <Icon size={15} />
        <div>
          <p>
            <strong className="lesson-verdict">{status === 'done' ? 'Done.' : 'Try it.'}</strong>{' '}
            <Prose text={(status === 'done' && outcome) || task} />
          </p>
          {status !== 'loading' && standing && <p className="note">{standing}</p>}
        </div>
      </div>
      {question?.kind === 'knotVector' && <KnotQuestion goal={question} said={said} />}
      {question?.kind === 'status' && <StatusQuestion goal={question} said={said} />}
      {status !== 'done' && step.hints && (
        <Hints visit={visit} hints={step.hints.filter(Boolean)} />
      )}
      {NAMES_A_CONTROL.test(task) && <Jumps />}
      {isUnkept && <p className="note">The browser does not keep your progress here.</p>}
    </div>
  );
}
