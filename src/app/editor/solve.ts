import { proxy } from 'comlink';
import {
  DEFAULT_SETTINGS,
  PROBLEMS,
  type CompleteSettings,
  type ProblemName,
  type StepSummary,
} from '../../analysis/settings';
import type { Change } from '../../kernel/changes/change';
import type { AnyDocument } from '../../kernel/document/document';
import { patchesOf } from '../../kernel/document/patches';
import type { PatchProblem } from '../../kernel/document/problem';
import type { SolutionLook } from '../../worker/fields';
import type { RunRequest, SolverApi, StepRecord } from '../../worker/solver.worker';
import { WorkerEnded, WorkerLink, type Connect } from '../workers/workerLink';
import type { Editor } from './editor';
import { messageOf } from './notices';
import type { Desk } from './state';

/** The uniform run is only there to be compared with, so it stops before it gets slow. */
const MOST_UNIFORM_FUNCTIONS = 30_000;

const ZERO = { kind: 'dirichlet', value: '0' } as const;

/** What the user's own problem is until a formula is typed. */
export const STARTING_PROBLEM: PatchProblem = {
  diffusivity: '1',
  velocity: ['0', '0'],
  source: '1',
  sides: { left: ZERO, right: ZERO, bottom: ZERO, top: ZERO },
};

interface SolveSetup {
  readonly problem: ProblemName;
  readonly usesDocument: boolean;
  readonly degree: number;
  readonly settings: CompleteSettings;
  readonly comparesUniform: boolean;
}

export interface SolveState extends SolveSetup {
  /** What the steps were solved from. */
  readonly request?: RunRequest;
  readonly steps: readonly StepRecord[];
  readonly uniform: readonly StepSummary[];
  readonly shown: number;
  readonly look: SolutionLook;
  /** 'paused': the run can go on from its last step. */
  readonly status: 'idle' | 'running' | 'paused';
  readonly progress?: { readonly stage: string; readonly share: number };
  /** Why the last run ended. */
  readonly ending?: { readonly text: string; readonly isError: boolean };
}

export const STARTING_SOLVE: SolveState = {
  problem: 'skew',
  usesDocument: false,
  degree: 2,
  settings: DEFAULT_SETTINGS.skew,
  comparesUniform: true,
  steps: [],
  uniform: [],
  shown: 0,
  look: 'height',
  status: 'idle',
};

/** The step that takes the document's place on screen, if one does. */
export function shownStep({ mode, solve }: Desk): StepRecord | undefined {
  return mode === 'solve' ? solve.steps.at(solve.shown) : undefined;
}

export function stepTitle({ problem, shown }: SolveState): string {
  return `${PROBLEMS[problem].title}, step ${shown}`;
}

/** Runs the analysis in a worker of its own, and keeps the steps. */
export class Solver {
  private readonly link: WorkerLink<SolverApi>;
  /** The mesh of a step, which becomes the document without ending the results. */
  private adopted?: AnyDocument;

  constructor(
    private readonly editor: Editor,
    connect: Connect<SolverApi>,
  ) {
    this.link = new WorkerLink(connect, (error) => this.end(error.message, true));
  }

  private get state(): SolveState {
    return this.editor.state.solve;
  }

  set(fields: Partial<SolveState>): void {
    this.editor.set({ solve: { ...this.state, ...fields } });
  }

  cancel(): void {
    this.end(this.state.status === 'running' ? 'Cancelled.' : undefined);
  }

  /** The next run starts afresh; the steps of the last stay until then, unless the problem is another. */
  setUp(setup: Partial<SolveSetup>): void {
    const { problem, usesDocument } = setup;
    if (problem || usesDocument !== undefined) this.clear();
    else this.cancel();
    const text = 'The steps shown are from before this change. The next run starts afresh.';
    if (this.state.steps.length > 0) this.set({ ending: { text, isError: false } });
    if (problem)
      this.set({ settings: DEFAULT_SETTINGS[problem], usesDocument: problem === 'document' });
    this.set(setup);
  }

  /** Runs to the end, or for one step. Either goes on from a paused run. */
  async run(extent: 'all' | 'step'): Promise<void> {
    // A formula is committed by the very click that starts the run.
    const own = await this.editor.history.settled();
    const { status, problem, usesDocument, degree, settings, comparesUniform } = this.state;
    if (status === 'running') return;
    this.set({ status: 'running', ending: undefined, progress: undefined });
    try {
      if (status === 'idle') {
        const document = problem === 'document' ? { problem: STARTING_PROBLEM, ...own } : own;
        const request = { problem, start: usesDocument ? document : degree, settings };
        this.editor.set({ selection: undefined, hover: undefined });
        this.set({ request, steps: [], uniform: [], shown: 0 });
        await this.begin(request, '');
      }
      for (;;) {
        const next = await this.nextStep();
        const { request, steps } = this.state;
        if (typeof next === 'string') {
          if (comparesUniform && !settings.uniform && steps.length > 1)
            await this.runUniform(request!, steps.length - 1);
          return this.end(next);
        }
        this.set({ steps: [...steps, next], shown: steps.length });
        if (extent === 'step' && steps.length < settings.steps)
          return this.set({ status: 'paused' });
      }
    } catch (error) {
      // Whatever ended the worker has said so.
      if (!(error instanceof WorkerEnded)) this.end(messageOf(error), true);
    }
  }

  /** A step of the user's own document continues that work; a benchmark's mesh starts another. */
  adoptStep(): Promise<void> {
    const { history, notices } = this.editor;
    const { steps, shown, request } = this.state;
    const isOwn = typeof request!.start !== 'number';
    const title = isOwn ? {} : { title: stepTitle(this.state) };
    const document = (this.adopted = { ...steps[shown].document, ...title });
    const changes = patchesOf(document).map(({ refined }, patch): Change => ({
      kind: 'fields',
      patch,
      fields: { refined },
    }));
    return notices.attempt(async () => {
      if (isOwn) await history.replace(document, `Take the mesh of step ${shown}`, { changes });
      else await history.open(document, { staysInSandbox: true });
      this.adopted = undefined;
      notices.say(`The mesh of step ${shown} is now the document.`);
    });
  }

  /** Results go when the document that they were solved on does. */
  follow(document: AnyDocument, isOtherWork: boolean): void {
    if (document === this.adopted) return;
    if (isOtherWork || typeof this.state.request?.start === 'object') this.clear();
    if (isOtherWork && document.problem) this.setUp({ problem: 'document' });
  }

  private end(text?: string, isError = false): void {
    this.link.cancel();
    if (this.state.status !== 'idle')
      this.set({ status: 'idle', ending: text ? { text, isError } : undefined });
  }

  private clear(): void {
    this.cancel();
    this.set({ steps: [], uniform: [], shown: 0, request: undefined, ending: undefined });
  }

  private begin(request: RunRequest, prefix: string): Promise<void> {
    const onProgress = proxy((stage: string, share: number) => {
      if (this.state.status === 'running') this.set({ progress: { stage: prefix + stage, share } });
    });
    return this.link.call((remote) => remote.begin(request, onProgress));
  }

  private nextStep(): Promise<StepRecord | string> {
    return this.link.call((remote) => remote.next());
  }

  private async runUniform(request: RunRequest, steps: number): Promise<void> {
    const settings = { ...request.settings, uniform: true, steps };
    await this.begin({ ...request, settings }, 'Uniform: ');
    for (let functions = 0; 4 * functions <= MOST_UNIFORM_FUNCTIONS;) {
      const next = await this.nextStep();
      if (typeof next === 'string') return;
      this.set({ uniform: [...this.state.uniform, next.summary] });
      functions = next.summary.functions;
    }
  }
}
