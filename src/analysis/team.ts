// Shares the stages of a run among threads, with no shared memory, which a static host cannot offer.
// Each helper builds the model for itself. The leader takes slices from the start and the helpers from
// the end, until they meet. The leader never waits: what has not come, it makes. So a helper that
// is slow, or fails, or cannot be started, costs time alone, and any error is the leader's own.
import type { AnyDocument } from '../kernel/document/document';
import type { Model } from '../kernel/document/model';
import { sliceCount, sliceOf, type Progress, type Stage } from './element/stage';
import type { MarkingRule, ProblemName } from './settings';

export type Task =
  | { readonly kind: 'assemble' }
  | {
      readonly kind: 'assess';
      readonly coefficients: Float64Array;
      readonly rule: MarkingRule;
      readonly jumps: readonly number[][];
    };

/** It ends the order before it. */
export interface Order {
  readonly number: number;
  readonly problem: ProblemName;
  /** Left out if it is that of the order before. */
  readonly document?: AnyDocument;
  /** Without one, the helper rests. */
  readonly task?: Task;
  readonly slices: readonly number[];
}

export interface Reply {
  readonly number: number;
  readonly index: number;
  readonly slice: unknown;
}

/** The helpers of one run, as a platform provides them. Each is started by its first order. */
export interface Threads<Pause = never> {
  readonly count: number;
  /** The smallest mesh that is shared, if not `FEWEST_ELEMENTS`. */
  readonly fewestElements?: number;
  send(helper: number, order: Order): void;
  /** Those that have come since the last call. */
  replies(): Reply[];
  /** Where replies come only through the event loop: something for the run's caller to await. */
  readonly pause?: () => Pause;
}

/** Beyond so many in all, the factorisation, which has one thread, takes nearly all the time. */
export const MOST_THREADS = 8;
/** On a smaller mesh a helper saves less than it costs: it compiles all the code again. */
const FEWEST_ELEMENTS = 30_000;
/** Each helper holds the whole model, so a large one gets fewer. */
const MOST_COPIED_SLICES = 2000;

export class Team<Pause = never> {
  private number = 0;
  private model?: Model;
  private readonly documents: (AnyDocument | undefined)[] = [];

  constructor(
    private readonly problem: ProblemName,
    private readonly threads?: Threads<Pause>,
  ) {}

  /** The stages that follow are on this model's truncated basis. */
  turnTo(model: Model): void {
    this.model = model;
  }

  /** The helpers get the task first, so that they set up while the leader does. */
  *share<Slice, Result>(
    task: Task,
    setUp: () => Stage<Slice, Result>,
    report: Progress,
  ): Generator<Pause, Result> {
    const threads = this.order(task) ? this.threads : undefined;
    const stage = setUp();
    const slices = new Array<Slice>(sliceCount(stage.mesh));
    for (let index = 0, done = 0; index < slices.length; index++) {
      if (index in slices) continue;
      report(done++ / slices.length);
      slices[index] = sliceOf(stage, index);
      if (threads?.pause) yield threads.pause();
      for (const reply of threads?.replies() ?? []) {
        if (reply.number !== this.number || reply.index in slices) continue;
        slices[reply.index] = reply.slice as Slice;
        done++;
      }
    }
    this.order();
    return stage.finish(slices);
  }

  /** False if it goes to no helper. */
  private order(task?: Task): boolean {
    const { model, threads, problem, documents } = this;
    if (!model || !threads) return false;
    if (model.hierarchies.elementCount < (threads.fewestElements ?? FEWEST_ELEMENTS)) return false;
    const count = sliceCount(model.hierarchies);
    const helpers = Math.min(threads.count, Math.ceil(MOST_COPIED_SLICES / count));
    const number = ++this.number;
    for (let helper = 0; helper < helpers; helper++) {
      const slices: number[] = [];
      for (let index = count - 1 - helper; task && index > 0; index -= helpers) slices.push(index);
      const document = documents[helper] === model.document ? undefined : model.document;
      documents[helper] = model.document;
      threads.send(helper, { number, problem, document, task, slices });
    }
    return helpers > 0;
  }
}
