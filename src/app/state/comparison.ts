// Both methods of refinement side by side. The document changes only when one result is kept.
import { create } from 'zustand';
import { HULL_STUDY } from '../../examples/hullStudy';
import type { RefineSettings } from '../../kernel/changes/refine';
import type { Region } from '../../kernel/hierarchy/marking';
import type { MethodOutcome } from '../../worker/questions';
import { ask, callKernel } from '../link/kernel';
import { fetchPicture, type Picture } from '../link/pictures';
import { editsDone, openDocument, replaceDocument } from './editing';
import { attempt } from './notices';
import { clearPreview } from './preview';
import { useStudio } from './studio';
import { setMode, setSpace, setView, useView } from './view';

export const METHOD_NAMES = ['Hierarchical', 'Single-level'] as const;

export interface Round {
  readonly label: string;
  readonly region: Region;
  readonly rings: number;
  /** Hierarchical, then single-level. */
  readonly sides: readonly (MethodOutcome & { readonly picture: Picture })[];
}

interface Comparison {
  readonly rounds: readonly Round[];
  /** -1 while none is. */
  readonly shown: number;
  readonly isRunning: boolean;
}

export const useComparison = create<Comparison>(() => ({
  rounds: [],
  shown: -1,
  isRunning: false,
}));

export function closeComparison(): void {
  useComparison.setState({ rounds: [], shown: -1 });
}

/** Undo and redo go through the markings first. False when there is none that way. */
export function stepComparison(direction: -1 | 1): boolean {
  const { rounds, shown } = useComparison.getState();
  const next = shown + direction;
  if (useView.getState().mode !== 'refine' || next < -1 || next >= rounds.length) return false;
  useComparison.setState({ shown: next });
  return true;
}

/** Continues from the round that is shown. False when the user has moved on meanwhile. */
async function addRound(
  region: Region,
  settings: RefineSettings,
  label?: string,
): Promise<boolean> {
  const { rounds, shown } = useComparison.getState();
  const { present } = useStudio.getState();
  const [left, right] = rounds[shown]?.sides ?? [present!, present!];
  const outcomes = await ask('compare', left.document, right.document, region, settings);
  const sides = await Promise.all(
    outcomes.map(async (outcome) => ({
      ...outcome,
      picture: await fetchPicture(outcome.document),
    })),
  );
  if (useComparison.getState().rounds !== rounds || useStudio.getState().present !== present)
    return false;
  // The two index spaces have nothing in common.
  if (shown < 0) setSpace('parameter');
  const kept = rounds.slice(0, shown + 1);
  const round = {
    label: label ?? `Marking ${kept.length + 1}`,
    region,
    rings: settings.rings ?? 0,
    sides,
  };
  useComparison.setState({ rounds: [...kept, round], shown: kept.length });
  return true;
}

async function running(job: () => Promise<unknown>): Promise<void> {
  if (useComparison.getState().isRunning) return;
  useComparison.setState({ isRunning: true });
  await attempt(job);
  useComparison.setState({ isRunning: false });
}

export function compare(region: Region, settings: RefineSettings): Promise<void> {
  clearPreview();
  return running(() => addRound(region, settings));
}

export function runHullStudy(): Promise<void> {
  return running(async () => {
    await editsDone();
    const { present } = useStudio.getState();
    const hull = await callKernel((kernel) => kernel.example('hull'));
    await editsDone();
    if (useStudio.getState().present !== present) return;
    await openDocument(hull, {
      isStock: true,
      staysInSandbox: true,
    });
    setMode('refine', 'curve');
    setView({ method: 'compare' });
    for (const { label, region, rings } of HULL_STUDY)
      if (!(await addRound(region, { rings }, label))) return;
  });
}

export function keepResult(side: number): Promise<void> {
  const { rounds, shown } = useComparison.getState();
  return attempt(() =>
    replaceDocument(
      rounds[shown].sides[side].document,
      `Keep the ${METHOD_NAMES[side].toLowerCase()} result`,
    ),
  );
}

useStudio.subscribe(({ present }, before) => {
  if (present !== before.present) closeComparison();
});
