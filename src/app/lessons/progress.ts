// Which step is open. Each opens its example afresh, so the steps work in any order.
import { create } from 'zustand';
import { callKernel } from '../link/kernel';
import { enterSandbox, leaveSandbox } from '../state/editing';
import { useStudio } from '../state/studio';
import { setMode, setSpace, setView, useView } from '../state/view';
import { findLesson } from './catalogue';
import { rememberInstruments, resetInstruments } from './instruments';
import type { Lesson, Setting, Step } from './lesson';

/** One try at one step. */
export interface Visit {
  readonly lesson: Lesson;
  readonly number: number;
  /** 'loading': the studio does not show the step's example yet, so the check must wait. */
  readonly status: 'loading' | 'open' | 'done';
  readonly outcome?: string;
}

interface Progress {
  readonly visit?: Visit;
  /** Since the page was loaded. */
  readonly doneSteps: ReadonlySet<Step>;
}

export const useProgress = create<Progress>(() => ({ doneSteps: new Set() }));

let restoreInstruments: (() => void) | undefined;

function arrange({ mode, tool, space, layers, view, prepare }: Setting): void {
  const fresh = useView.getInitialState();
  setView({ ...fresh, detail: useView.getState().detail }, true);
  setMode(mode, tool);
  if (space) setSpace(space);
  setView({ layers: { ...fresh.layers, [mode]: { ...fresh.layers[mode], ...layers } }, ...view });
  prepare?.();
  document.querySelector('.inspector')?.scrollTo(0, 0);
}

export async function visitStep(lesson: Lesson, number: number): Promise<void> {
  const { setting } = lesson.steps[number];
  const visit: Visit = { lesson, number, status: 'loading' };
  const isCurrent = (): boolean => useProgress.getState().visit === visit;
  useProgress.setState({ visit });
  if (!useStudio.getState().isSandbox) restoreInstruments ??= rememberInstruments();
  resetInstruments();
  const example = await callKernel((kernel) => kernel.example(setting.example));
  if (!isCurrent()) return;
  await enterSandbox({ ...example, title: lesson.title });
  if (isCurrent()) {
    arrange(setting);
    useProgress.setState({ visit: { ...visit, status: 'open' } });
  } else if (!useProgress.getState().visit) {
    // The lesson ended while this step waited its turn.
    await leaveSandbox();
  }
}

/** Gives the id of the lesson that is open afterwards: another may have been asked for meanwhile. */
export async function startLesson(name: string): Promise<string | undefined> {
  await visitStep(findLesson(name), 0);
  return useProgress.getState().visit?.lesson.id;
}

export function finishTask(visit: Visit, outcome: string): void {
  const { visit: current, doneSteps } = useProgress.getState();
  if (visit !== current) return;
  useProgress.setState({
    visit: { ...visit, status: 'done', outcome },
    doneSteps: new Set(doneSteps).add(visit.lesson.steps[visit.number]),
  });
}

useStudio.subscribe(({ isSandbox }, before) => {
  if (isSandbox || !before.isSandbox) return;
  useProgress.setState({ visit: undefined });
  restoreInstruments?.();
  restoreInstruments = undefined;
});
