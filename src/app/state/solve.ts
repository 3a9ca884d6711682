import { proxy } from 'comlink';
import { create } from 'zustand';
import {
  DEFAULT_SETTINGS,
  PROBLEMS,
  type CompleteSettings,
  type ProblemName,
  type StepSummary,
} from '../../analysis/settings';
import type { ProblemFormulas } from '../../kernel/document/document';
import type { SolutionLook } from '../../worker/fields';
import type { RunRequest, SolverApi, StepRecord } from '../../worker/solver.worker';
import { WorkerEnded, WorkerLink } from '../link/workerLink';
import { editsDone, openDocument, replaceDocument } from './editing';
import { attempt, messageOf, notify } from './notices';
import { presentDocument, useStudio } from './studio';
import { setView, useView, type Mode } from './view';

/** The uniform run is only there to be compared with, so it stops before it gets slow. */
const MOST_UNIFORM_FUNCTIONS = 30_000;

const ZERO = { kind: 'dirichlet', value: '0' } as const;

/** What the user's own problem is until a formula is typed. */
export const STARTING_PROBLEM: ProblemFormulas = {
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

interface Solve extends SolveSetup {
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

export const useSolve = create<Solve>(() => ({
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
}));

const solver = new WorkerLink<SolverApi>(
  () => new Worker(new URL('../../worker/solver.worker.ts', import.meta.url), { type: 'module' }),
);

function stepIn(mode: Mode, { steps, shown }: Solve): StepRecord | undefined {
  return mode === 'solve' ? steps.at(shown) : undefined;
}

/** The step that takes the document's place on screen, if one does. */
export function shownStep(): StepRecord | undefined {
  return stepIn(useView.getState().mode, useSolve.getState());
}

export function useShownStep(): StepRecord | undefined {
  const mode = useView((view) => view.mode);
  return useSolve((solve) => stepIn(mode, solve));
}

export function stepTitle(): string {
  const { problem, shown } = useSolve.getState();
  return `${PROBLEMS[problem].title}, step ${shown}`;
}

export function cancelSolve(): void {
  solver.cancel();
  if (useSolve.getState().status === 'paused') useSolve.setState({ status: 'idle' });
}

export function clearSolve(): void {
  cancelSolve();
  useSolve.setState({ steps: [], uniform: [], shown: 0, request: undefined, ending: undefined });
}

/** The next run starts afresh; the steps of the last stay until then, unless the problem is another. */
export function setUp(setup: Partial<SolveSetup>): void {
  const { problem, usesDocument } = setup;
  if (problem || usesDocument !== undefined) clearSolve();
  else cancelSolve();
  if (useSolve.getState().steps.length > 0) {
    const text = 'The steps shown are from before this change. The next run starts afresh.';
    useSolve.setState({ ending: { text, isError: false } });
  }
  useSolve.setState(
    problem
      ? { settings: DEFAULT_SETTINGS[problem], usesDocument: problem === 'document', ...setup }
      : setup,
  );
}

function begin(request: RunRequest, prefix: string): Promise<void> {
  const onProgress = proxy((stage: string, share: number) => {
    if (useSolve.getState().status === 'running')
      useSolve.setState({ progress: { stage: prefix + stage, share } });
  });
  return solver.call((remote) => remote.begin(request, onProgress));
}

function nextStep(): Promise<StepRecord | string> {
  return solver.call<StepRecord | string>((remote) => remote.next());
}

async function runUniform(request: RunRequest): Promise<void> {
  const { steps } = useSolve.getState();
  await begin(
    { ...request, settings: { ...request.settings, uniform: true, steps: steps.length - 1 } },
    'Uniform: ',
  );
  for (let functions = 0; 4 * functions <= MOST_UNIFORM_FUNCTIONS;) {
    const next = await nextStep();
    if (typeof next === 'string') return;
    useSolve.setState(({ uniform }) => ({ uniform: [...uniform, next.summary] }));
    functions = next.summary.functions;
  }
}

/** Runs to the end, or for one step. Either goes on from a paused run. */
export async function runSolve(extent: 'all' | 'step'): Promise<void> {
  // A formula is committed by the very click that starts the run.
  await editsDone();
  const { status, problem, usesDocument, degree, settings, comparesUniform } = useSolve.getState();
  if (status === 'running') return;
  useSolve.setState({ status: 'running', ending: undefined, progress: undefined });
  try {
    if (status === 'idle') {
      const document =
        problem === 'document'
          ? { problem: STARTING_PROBLEM, ...presentDocument() }
          : presentDocument();
      const request = { problem, start: usesDocument ? document : degree, settings };
      setView({ selection: undefined, hover: undefined });
      useSolve.setState({ request, steps: [], uniform: [], shown: 0 });
      await begin(request, '');
    }
    for (;;) {
      const next = await nextStep();
      if (typeof next === 'string') {
        const { request, steps } = useSolve.getState();
        if (comparesUniform && !settings.uniform && steps.length > 1) await runUniform(request!);
        solver.cancel();
        return useSolve.setState({ status: 'idle', ending: { text: next, isError: false } });
      }
      useSolve.setState(({ steps }) => ({ steps: [...steps, next], shown: steps.length }));
      if (extent === 'step' && useSolve.getState().steps.length <= settings.steps)
        return useSolve.setState({ status: 'paused' });
    }
  } catch (error) {
    const wasCancelled = error instanceof WorkerEnded && error.wasCancelled;
    const ending = useSolve.getState().request && {
      text: messageOf(error),
      isError: !wasCancelled,
    };
    useSolve.setState({ status: 'idle', ending });
  }
}

let isAdopting = false;

/** A step of the user's own document continues that work; a benchmark's mesh starts another. */
export async function adoptStep(): Promise<void> {
  const { steps, shown, request } = useSolve.getState();
  const { document } = steps[shown];
  isAdopting = true;
  await attempt(async () => {
    if (typeof request!.start === 'number')
      await openDocument({ ...document, title: stepTitle() }, { staysInSandbox: true });
    else await replaceDocument(document, `Take the mesh of step ${shown}`);
    notify(`The mesh of step ${shown} is now the document.`);
  });
  isAdopting = false;
}

// Results go when the document that they were solved on does.
useStudio.subscribe(({ present }, before) => {
  if (present === before.present || isAdopting) return;
  const { request } = useSolve.getState();
  const isOtherWork = present?.work !== before.present?.work;
  if (isOtherWork || (request && typeof request.start !== 'number')) clearSolve();
  if (isOtherWork && present?.document.problem) setUp({ problem: 'document' });
});
