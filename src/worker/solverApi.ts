import { adaptiveRun, type OnProgress, type SolvedStep } from '../analysis/adaptiveRun';
import { startingDocument } from '../analysis/problems/startingMeshes';
import type { ProblemName, RunSettings, StepSummary } from '../analysis/settings';
import type { Threads } from '../analysis/team';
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

type Helpers = Threads<Promise<void>> & { close(): void };

interface Run {
  readonly problem: ProblemName;
  readonly steps: Generator<SolvedStep | Promise<void>, string>;
  readonly helpers?: Helpers;
}

export class SolverApi {
  readonly holdLifeline = holdLifeline;
  private run?: Run;
  /** The last that a run started from. Another shape on the same mesh takes over its levels. */
  private model?: Model;

  constructor(private readonly hire?: () => Helpers) {}

  begin({ problem, start, settings }: RunRequest, onProgress?: OnProgress): void {
    this.model = new Model(
      typeof start === 'number' ? startingDocument(problem, start) : start,
      this.model,
    );
    this.run?.helpers?.close();
    const helpers = this.hire?.();
    this.run = {
      problem,
      helpers,
      steps: adaptiveRun(this.model, problem, settings, onProgress, helpers),
    };
  }

  /** The next step, or why there is none. */
  async next(): Promise<StepRecord | string> {
    const run = this.run!;
    let step = run.steps.next().value;
    for (; step instanceof Promise; step = run.steps.next().value) await step;
    if (typeof step === 'string') {
      run.helpers?.close();
      return step;
    }
    const { summary, model, field, problem, estimates, marked } = step;
    const byPatch = model.patches.map((): (typeof marked)[number][] => []);
    for (const element of marked) byPatch[element.patch].push(element);
    return {
      summary,
      document: model.document,
      solution: { problem: run.problem, coefficients: field.coefficients, estimates },
      isFlat: problem.space.dimension === 2,
      warnings: [...problem.warnings],
      marked: byPatch.map((own, patch) => model.patches[patch].sequence.boxesOf(own)),
    };
  }
}
