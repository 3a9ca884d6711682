import type { Model } from '../document/model';
import type { Deviation } from '../space/deviation';
import type { Segment, StepListener } from '../tmesh/mesh';

/** What a change did. Segments, boxes and control points are those of the change's own patch. */
export interface ChangeReport {
  /** What an edit drew, on the new knots. */
  readonly drawn?: readonly Segment[];
  /** What was added to reach suitability or to keep the surface, on the new knots. */
  readonly lengthened?: readonly Segment[];
  /** On the knots from before the change. */
  readonly removed?: readonly Segment[];
  /** The other patches in which an edit went on. */
  readonly continued?: readonly number[];
  /** Absent when the surface is kept. With its share of the model's size. */
  readonly deviation?: Deviation & { readonly share: number; readonly patch: number };
  /** The boxes of the elements that the first round marked. */
  readonly marked?: Float64Array;
  /** New control points: from splitting the marked elements, and from suitability and nesting. */
  readonly asked?: readonly number[];
  readonly propagated?: readonly number[];
  /** How many elements were split although they were not marked. */
  readonly splitOutside?: number;
  /** The handles to work on next. */
  readonly handles?: { readonly level: number; readonly chosen: readonly number[] };
  readonly totals?: Totals;
  /** What else the user should be told, in sentences. */
  readonly notes?: readonly string[];
}

/** Over all patches and rounds. */
export interface Totals {
  /** The rounds that marked something, and of several, those that added no function. */
  rounds: number;
  withoutGain: number;
  marked: number;
  asked: number;
  propagated: number;
  splitOutside: number;
}

export interface Changed {
  readonly model: Model;
  readonly report: ChangeReport;
}

export interface Listeners {
  readonly onStep?: StepListener;
  /** Told before each round of refinement. */
  readonly onRound?: (round: number, model: Model) => void;
}
