// What teachers and students exchange. Every later release must open version 1 of both formats.
import type { ProblemName } from '../analysis/settings';
import type { Change } from '../kernel/changes/change';
import type { Axis, Pair } from '../kernel/common/axis';
import type { AnyDocument } from '../kernel/document/document';
import type { FunctionStatus } from '../kernel/hierarchy/hierarchy';
import type { ElementRef, FunctionRef } from '../kernel/inspect/references';
import type { Goal, Look } from './goals';
import type { Allowed } from './permissions';

export const MOST = {
  steps: 40,
  goals: 8,
  hints: 8,
  asked: 12,
  moves: 1000,
  title: 120,
  text: 5000,
} as const;

export type Picked =
  ({ readonly kind: 'function' } & FunctionRef) | ({ readonly kind: 'element' } & ElementRef);

/** How the studio stands when a step begins. It counts from 0. What is absent is as in a fresh studio. */
export interface StepView {
  readonly mode?: string;
  readonly tool?: string;
  readonly patch?: number;
  readonly space?: 'index' | 'parameter';
  readonly layers?: Readonly<Partial<Record<string, boolean>>>;
  readonly camera?: { readonly centre: Pair<number>; readonly zoom: number };
  readonly selection?:
    Picked | { readonly kind: 'knot'; readonly axis: Axis; readonly index: number };
  readonly scene?: string;
  readonly showsNet?: boolean;
  readonly field?: 'selected' | 'sum' | number;
  readonly cut?: { readonly axis: Axis; readonly value: number };
  readonly browsedLevel?: number;
  /** Shows the patch's bottom side as a curve with its B-splines, in place of the two views. */
  readonly isCurve?: boolean;
  readonly lengthens?: boolean;
  readonly method?: 'hierarchical' | 'singleLevel' | 'compare' | 'coarsen';
  readonly widens?: boolean;
  readonly rings?: number;
  readonly graded?: number;
  readonly handleLevel?: number;
  readonly fillsWindow?: boolean;
  readonly solve?: {
    readonly problem: ProblemName;
    readonly steps: number;
    readonly usesDocument?: boolean;
    readonly comparesUniform?: boolean;
    /** How much of it is run at once. */
    readonly run?: 'step' | 'all';
  };
}

/** In its texts, $...$ and $$...$$ are TeX, **...** is bold, and an empty line ends a paragraph. */
export interface Step {
  readonly title: string;
  readonly text?: string;
  /** Absent: the goals, in words. */
  readonly task?: string;
  /** Takes the task's place once it is done. */
  readonly outcome?: string;
  readonly hints?: readonly string[];
  /** All must hold at once. A step without any is only read. */
  readonly goals: readonly Goal[];
  readonly allowed: Allowed;
  /** How many moves the teacher's own solution took. The solution itself is not given away. */
  readonly par?: number;
  readonly view?: StepView;
  readonly document: AnyDocument;
}

export interface Exercise {
  readonly format: 'hasts-exercise';
  readonly version: 1;
  readonly title: string;
  readonly steps: readonly Step[];
}

/** What a student says, as opposed to what they change. */
export interface Answer {
  readonly picked?: Picked & { readonly patch: number };
  readonly knots?: { readonly s?: readonly number[]; readonly t?: readonly number[] };
  readonly statuses?: readonly FunctionStatus[];
  /** What they had on screen. No replay can confirm it. */
  readonly look?: Look;
}

export interface Attempt {
  /** Changes, as `writtenMove` gives them. */
  readonly moves: readonly unknown[];
  readonly answer?: Answer;
  /** Hints shown, and wrong answers given, by the student's own account. */
  readonly hints?: number;
  readonly misses?: number;
}

export interface HandIn {
  readonly format: 'hasts-hand-in';
  readonly version: 1;
  readonly name: string;
  readonly exercise: { readonly title: string; readonly fingerprint: string };
  /** Null for a step that was never opened. */
  readonly steps: readonly (Attempt | null)[];
}

export function exerciseOf(title: string, steps: readonly Step[]): Exercise {
  return { format: 'hasts-exercise', version: 1, title, steps };
}

/** JSON would drop a field that a change removes, so null stands for it. */
export function writtenMove(change: Change): unknown {
  if (change.kind !== 'fields') return change;
  const fields = Object.entries(change.fields).map(([name, value]) => [name, value ?? null]);
  return { ...change, fields: Object.fromEntries(fields) };
}

/** Names what an exercise asks, whatever its wording. It tells exercises apart, and proves nothing. */
export function fingerprintOf({ steps }: Exercise): string {
  const text = JSON.stringify(
    steps.map(({ document, goals, allowed }) => [{ ...document, title: '' }, goals, allowed]),
    (_, value: unknown) =>
      typeof value === 'object' && value && !Array.isArray(value)
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
  );
  return [0x01000193, 0x5bd1e995]
    .map((factor) => {
      let hash = text.length;
      for (let at = 0; at < text.length; at++) {
        hash = Math.imul(hash ^ text.charCodeAt(at), factor);
        hash ^= hash >>> 15;
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}
