import { adaptiveRun, type OnProgress, type SolvedStep } from '../analysis/adaptiveRun';
import { startingDocument } from '../analysis/problems/startingMeshes';
import type { ProblemName, RunSettings, StepSummary } from '../analysis/settings';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { holdLifeline } from './lifeline';
import type { Solution } from './solutions';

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
  readonly isFlat: boolean;
  readonly warnings: readonly string[];
  /** For each patch, the boxes of the elements that the next step refines. */
  readonly marked: readonly Float64Array[];
}

export class SolverApi {
  readonly holdLifeline = holdLifeline;
  private run?: { readonly problem: ProblemName; readonly steps: Generator<SolvedStep, string> };
  /** The last that a run started from. Another shape on the same mesh takes over its levels. */
  private model?: Model;

  begin({ problem, start, settings }: RunRequest, onProgress?: OnProgress): void {
    this.model = new Model(
      typeof start === 'number' ? startingDocument(problem, start) : start,
      this.model,
    );
    this.run = { problem, steps: adaptiveRun(this.model, problem, settings, onProgress) };
  }

  /** The next step, or why there is none. */
  next(): StepRecord | string {
    const next = this.run!.steps.next();
    if (next.done) return next.value;
    const { summary, model, field, problem, estimates, marked } = next.value;
    const byPatch = model.patches.map((): (typeof marked)[number][] => []);
    for (const element of marked) byPatch[element.patch].push(element);
    return {
      summary,
      document: model.document,
      solution: { problem: this.run!.problem, coefficients: field.coefficients, estimates },
      isFlat: problem.space.dimension === 2,
      warnings: [...problem.warnings],
      marked: byPatch.map((own, patch) => model.patches[patch].sequence.boxesOf(own)),
    };
  }
}
