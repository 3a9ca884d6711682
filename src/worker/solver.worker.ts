// Analysis has a worker of its own: the editor stays live, and ending this one cancels a solve at once.
import { expose } from 'comlink';
import { adaptiveRun, type SolvedStep } from '../analysis/adaptiveRun';
import { startingDocument } from '../analysis/problems/startingMeshes';
import type { ProblemName, RunSettings, StepSummary } from '../analysis/settings';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import type { Solution } from './fields';
import { holdLifeline } from './lifeline';

export interface RunRequest {
  readonly problem: ProblemName;
  /** A document, or the degree for the problem's own mesh. */
  readonly start: AnyDocument | number;
  readonly settings: RunSettings;
}

export interface StepRecord {
  readonly summary: StepSummary;
  readonly document: AnyDocument;
  readonly solution: Solution;
  /** The boxes of the elements that the next step refines. */
  readonly marked: Float64Array;
}

let run: Generator<SolvedStep, string> | undefined;

const api = {
  holdLifeline,

  begin(
    { problem, start, settings }: RunRequest,
    onProgress: (stage: string, share: number) => void,
  ): void {
    const document = typeof start === 'number' ? startingDocument(problem, start) : start;
    run = adaptiveRun(new Model(document), problem, settings, onProgress);
  },

  /** The next step, or why there is none. */
  next(): StepRecord | string {
    const next = run!.next();
    if (next.done) return next.value;
    const { summary, model, field, estimates, marked } = next.value;

    return {
      summary,
      document: model.document,
      solution: { basis: 'truncated', coefficients: field.coefficients, estimates },
      marked: model.patches[0].sequence.boxesOf(marked.filter(({ patch }) => patch === 0)),
    };
  },
};

export type SolverApi = typeof api;

expose(api);
