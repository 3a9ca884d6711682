import { proxy } from 'comlink';
import {
  DEFAULT_SETTINGS,
  PROBLEMS,
  type CompleteSettings,
  type ProblemName,
  type StepSummary,
} from '../../analysis/settings';
import type { Change } from '../../kernel/changes/change';
import { sameJson } from '../../kernel/common/sameJson';
import { withFields, type AnyDocument } from '../../kernel/document/document';
import { patchesOf, withDocumentFields, withPatches } from '../../kernel/document/patches';
import type { SolutionLook, Spot } from '../../worker/solutions';
import type { RunRequest, SolverApi, StepRecord } from '../../worker/solverApi';
import { newestOnly } from '../common/newestOnly';
import { WorkerEnded, WorkerLink, type Connect } from '../workers/workerLink';
import type { Editor } from './editor';
import { messageOf } from './notices';
import { problemOf } from './problems';
import { unknownsOf } from './results';
import type { Desk } from './state';

/** The uniform run is only there to be compared with, so it stops before it gets slow. */
const MOST_UNIFORM_UNKNOWNS = 30_000;
/** Up to this many, a changed shape is solved on again without being asked. */
const MOST_QUICK_UNKNOWNS = 6_000;
/** Up to this many, during the drag too. */
const MOST_LIVE_UNKNOWNS = 2_000;
const REHEARSALS = 3;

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
  /** The last run before this one that had a curve to compare with. */
  readonly previous?: readonly StepSummary[];
  readonly look: SolutionLook;
  /** What displacements are drawn times. Absent: what shows them well. */
  readonly stretch?: number;
  readonly probe?: Spot;
  /** The start of a line to plot along, and then its end. */
  readonly line?: readonly Spot[];
  /** Whether a change of shape is solved on at once, and the peak from before the last such change. */
  readonly followsShape: boolean;
  readonly peakBefore?: number;
  /** While the shape is changing: the newest solution, which may be a moment behind it. */
  readonly live?: StepRecord;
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
  followsShape: true,
  status: 'idle',
};

/** The step that takes the document's place on screen, if one does. */
export function shownStep({ mode, solve }: Desk): StepRecord | undefined {
  return mode === 'solve' ? solve.steps.at(solve.shown) : undefined;
}

/** By the model that was solved on, unless that is the problem's own mesh. */
export function stepTitle({ problem, request, shown }: SolveState): string {
  const model = typeof request?.start === 'object' ? request.start.title : undefined;
  const names = [model, !(model && problem === 'document') && PROBLEMS[problem].title];
  return [...new Set(names), `step ${shown}`].filter(Boolean).join(', ');
}

export function peakOf({ summary }: StepRecord): number {
  return summary.peakStress ?? summary.max;
}

/** All but the shape. */
function settingOf(document: AnyDocument): unknown {
  const shapeless = patchesOf(document).map((patch) =>
    withFields(patch, {
      controlPoints: undefined,
      details: undefined,
      name: undefined,
      hidden: undefined,
    }),
  );
  return [shapeless, (document.version === 2 && document.joins) || [], problemOf(document)];
}

/** Runs the analysis in a worker of its own, and keeps the steps. */
export class Solver {
  private readonly link: WorkerLink<SolverApi>;
  /** The mesh of a step, which becomes the document without ending the results. */
  private adopted?: AnyDocument;
  /** The newest shape that waits to be solved on again. */
  private reshaped?: AnyDocument;
  /** The last step that was solved, once a shape after it could not be: undoing that solves again. */
  private lastSound?: StepRecord;
  private isDragged = false;
  private readonly inTurn = newestOnly();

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
    if (problem) {
      const usesDocument = problem === 'document';
      this.set({ settings: DEFAULT_SETTINGS[problem], usesDocument, previous: undefined });
    }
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
        const request = { problem, start: usesDocument ? own : degree, settings };
        this.reshaped = this.lastSound = undefined;
        this.editor.set({ selection: undefined, hover: undefined });
        this.set({ ...this.retired(), request });
        await this.begin(request, '');
      }
      for (;;) {
        const next = await this.nextStep();
        const { request, steps } = this.state;
        if (typeof next === 'string') {
          if (comparesUniform && !settings.uniform && steps.length > 1)
            await this.runUniform(request!, steps.length - 1);
          return this.end(
            next,
            false,
            this.isQuick(steps.at(-1)!) && this.state.uniform.length === 0,
          );
        }
        if (steps.length === 0) this.editor.notices.warn(next.warnings);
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

  /** Takes a click of the probe or of the line tool, or both ends of a line. */
  pointAt(spots: readonly Spot[]): void {
    const { line, steps } = this.state;
    if (steps.length === 0) return this.editor.notices.say('Run the analysis first.');
    if (this.editor.state.tool === 'probe') return this.set({ probe: spots[0] });
    const isSecond = spots.length === 1 && line?.length === 1 && !sameJson(line, spots);
    this.set({ line: isSecond ? [...line, ...spots] : spots });
  }

  /** Results go when the document that they were solved on does, unless only its shape has changed. */
  follow(document: AnyDocument, isOtherWork: boolean): void {
    const { request, steps, shown, followsShape } = this.state;
    this.isDragged = false;
    if (document === this.adopted)
      return isOtherWork ? undefined : this.set({ request: { ...request!, start: document } });
    if (isOtherWork) {
      this.clear();
      this.set({ previous: undefined, stretch: undefined });
      if (!document.problem) return;
      const steps = document.problem.kind === 'elasticity' ? 6 : DEFAULT_SETTINGS.document.steps;
      return this.setUp({ problem: 'document', settings: { ...DEFAULT_SETTINGS.document, steps } });
    }
    if (typeof request?.start !== 'object') return;
    const known = this.lastSound ? [this.lastSound] : steps.slice(0, shown + 1);
    const isReshaped =
      followsShape && known.length > 0 && sameJson(settingOf(document), settingOf(request.start));
    const step = isReshaped && known.findLast((own) => this.isQuick(own));
    if (step) return this.solveAgain(document, step);
    this.clear();
    const text = 'The shape has changed, and the mesh is too large to solve on again unasked.';
    if (isReshaped) this.set({ ending: { text, isError: false } });
  }

  /** Takes each shape that a drag passes through, and nothing if the drag is dropped. */
  followDrag(document?: AnyDocument): void {
    const { request, steps, shown, followsShape, status } = this.state;
    const step = steps.at(shown);
    if (!document && this.isDragged) this.set({ live: undefined });
    const wasDragged = this.isDragged;
    this.isDragged = false;
    if (!document || !step || !followsShape || status !== 'idle' || this.reshaped) return;
    if (typeof request!.start !== 'object' || unknownsOf(step.summary) > MOST_LIVE_UNKNOWNS) return;
    this.isDragged = true;
    if (!wasDragged) this.set({ live: step });
    this.inTurn(async () => {
      if (!this.isDragged) return;
      // A shape that cannot be solved on is shown plain, and the reason is given if it is kept.
      const live = await this.solveOnce(document, step).catch(() => undefined);
      if (this.isDragged) this.set({ live });
    });
  }

  /** Solves a few times unseen, so that a drag finds its worker started and compiled. */
  rehearse(): void {
    const { request, steps, shown, followsShape } = this.state;
    const step = steps.slice(0, shown + 1).findLast((own) => this.isQuick(own));
    const start = request?.start;
    if (!step || !followsShape || typeof start !== 'object' || this.reshaped) return;
    const isFree = (): boolean =>
      this.state.request === request &&
      this.state.status === 'idle' &&
      !this.isDragged &&
      !this.reshaped;
    this.inTurn(async () => {
      for (let run = 0; run < REHEARSALS && isFree(); run++)
        await this.solveOnce(start, step).catch(() => undefined);
    });
  }

  private isQuick({ summary }: StepRecord): boolean {
    return unknownsOf(summary) <= MOST_QUICK_UNKNOWNS;
  }

  /** On the mesh of an earlier step. */
  private async solveOnce(document: AnyDocument, before: StepRecord): Promise<StepRecord> {
    const [request, meshes] = [this.state.request!, patchesOf(before.document)];
    const start = withPatches(
      document,
      patchesOf(document).map((patch, k) => withFields(patch, { refined: meshes[k].refined })),
    );
    const [, step] = await Promise.all([
      this.begin({ ...request, start, settings: { ...request.settings, steps: 0 } }),
      this.nextStep(),
    ]);
    return step as StepRecord;
  }

  private solveAgain(document: AnyDocument, before: StepRecord): void {
    if (this.state.status !== 'idle') this.cancel();
    this.reshaped = document;
    this.inTurn(async () => {
      if (this.reshaped !== document) return;
      const outcome = await this.solveOnce(document, before).catch(messageOf);
      if (this.reshaped !== document) return;
      this.reshaped = undefined;
      this.set({ ...this.retired(), request: { ...this.state.request!, start: document } });
      if (typeof outcome === 'string') {
        this.lastSound = before;
        this.set({ ending: { text: outcome, isError: true } });
        return this.editor.notices.say(`The new shape was not solved on. ${outcome}`, 'warning');
      }
      this.lastSound = undefined;
      const caveat =
        outcome.summary.errorL2 === null
          ? ''
          : ' The errors are against the exact solution as written, which may not hold for this shape.';
      const text = `Solved again for the new shape, without refining.${caveat}`;
      this.set({ steps: [outcome], peakBefore: peakOf(before), ending: { text, isError: false } });
    });
  }

  /** A worker that holds little is kept, since a new one is several times slower at first. */
  private end(text?: string, isError = false, keepsWorker = false): void {
    if (!keepsWorker) this.link.cancel();
    if (this.state.status !== 'idle')
      this.set({ status: 'idle', ending: text ? { text, isError } : undefined });
  }

  /** What is left of the present run when another takes its place. */
  private retired(): Partial<SolveState> {
    const { steps, previous } = this.state;
    const curve = steps.length > 1 ? steps.map(({ summary }) => summary) : previous;
    return {
      steps: [],
      uniform: [],
      shown: 0,
      previous: curve,
      peakBefore: undefined,
      live: undefined,
    };
  }

  private clear(): void {
    this.reshaped = this.lastSound = undefined;
    this.cancel();
    this.set({
      ...this.retired(),
      request: undefined,
      ending: undefined,
      probe: undefined,
      line: undefined,
    });
  }

  private begin({ problem, start, settings }: RunRequest, prefix?: string): Promise<void> {
    const posed =
      problem === 'document' && typeof start === 'object'
        ? withDocumentFields(start, { problem: problemOf(start) })
        : start;
    const onProgress = (stage: string, share: number): void => {
      if (this.state.status === 'running') this.set({ progress: { stage: prefix + stage, share } });
    };
    return this.link.call((remote) =>
      remote.begin(
        { problem, start: posed, settings },
        prefix === undefined ? undefined : proxy(onProgress),
      ),
    );
  }

  private nextStep(): Promise<StepRecord | string> {
    return this.link.call((remote) => remote.next());
  }

  private async runUniform(request: RunRequest, steps: number): Promise<void> {
    const settings = { ...request.settings, uniform: true, steps };
    await this.begin({ ...request, settings }, 'Uniform: ');
    for (let unknowns = 0; 4 * unknowns <= MOST_UNIFORM_UNKNOWNS;) {
      const next = await this.nextStep();
      if (typeof next === 'string') return;
      this.set({ uniform: [...this.state.uniform, next.summary] });
      unknowns = unknownsOf(next.summary);
    }
  }
}
