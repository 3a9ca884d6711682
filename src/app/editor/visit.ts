// What the studio knows of a lesson or an exercise. All that acts on it is in `lessons`, and is fetched late.
import type { Answer, Attempt, Exercise } from '../../exercises/exercise';
import type { Finding } from '../../exercises/judge';
import type { Permission } from '../../exercises/permissions';
import type { Change } from '../../kernel/changes/change';
import type { AnyDocument } from '../../kernel/document/document';
import type { Source } from '../../worker/classroom';
import type { Mode } from './modes';

export const NOT_ALLOWED = 'This step does not allow that.';

/** No step allows 'own work': it is for what has no place in any lesson. */
export type Need = Permission | `${Mode} mode` | 'own work';

/** An exercise, and why it is open. */
export interface Course {
  readonly exercise: Exercise;
  readonly purpose: 'lesson' | 'exercise' | 'practice' | 'preview' | 'review';
  /** Names its progress. */
  readonly id: string;
  /** What follows # in the page's address. */
  readonly address?: string;
}

/** One try at one step. */
export interface Visit {
  readonly course: Course;
  readonly step: number;
  /** Tells this try from the next at the same step. */
  readonly key: string;
  /** 'loading': the step's document is not shown yet, so the check must wait. */
  readonly status: 'loading' | 'open' | 'done';
  readonly allowed: ReadonlySet<string>;
  readonly permits: (change: Change) => boolean;
  readonly said?: Pick<Answer, 'knots' | 'statuses'>;
  readonly findings?: readonly Finding[];
  readonly outcome?: string;
}

export interface StepProgress extends Attempt {
  /** The solution with the fewest moves so far. `moves` are those of the work as it was left. */
  readonly solved?: Pick<Attempt, 'moves' | 'answer'>;
}

export interface Progress {
  readonly fingerprint: string;
  readonly step: number;
  readonly steps: readonly (StepProgress | null)[];
  /** How many questions of a practice have been solved. */
  readonly tally?: number;
  /** The browser's storage is full or blocked. */
  readonly isUnkept?: boolean;
}

/** An exercise that is being written. The studio shows how its step starts. */
export interface Draft {
  readonly id: string;
  readonly exercise: Exercise;
  readonly step: number;
}

export interface Received {
  readonly name: string;
  readonly source: Source;
}

/** The shape that the step being done or written asks for. */
export function targetOf({
  lesson,
  draft,
}: {
  lesson?: Visit;
  draft?: Draft;
}): AnyDocument | undefined {
  const step = lesson
    ? lesson.course.exercise.steps[lesson.step]
    : draft?.exercise.steps[draft.step];
  return step?.goals.find((goal) => goal.kind === 'shape')?.target;
}

/** Outside a lesson, everything is allowed. */
export function allows({ lesson }: { lesson?: Visit }, need?: Need): boolean {
  return !need || !lesson || lesson.allowed.has(need);
}
