import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Step } from '../../exercises/exercise';

interface Props {
  steps: readonly Step[];
  current: number;
  isDone?: (step: number) => boolean;
  goTo: (step: number) => unknown;
}

export function StepMarks({ steps, current, isDone, goTo }: Props): ReactNode {
  return (
    <div className="lesson-marks">
      {steps.map(({ title }, k) => (
        <button
          key={k}
          type="button"
          title={title}
          aria-label={`Step ${k + 1}${isDone?.(k) ? ', done' : ''}: ${title}`}
          aria-current={k === current ? 'step' : undefined}
          onClick={() => goTo(k)}
        >
          {isDone?.(k) ? <Check size={13} className="good" /> : k + 1}
        </button>
      ))}
    </div>
  );
}
