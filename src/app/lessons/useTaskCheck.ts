import { useEffect, useMemo } from 'react';
import { ask } from '../link/kernel';
import { useAnswer } from '../link/useAnswer';
import { useComparison } from '../state/comparison';
import { useLab } from '../state/lab';
import { useSolve } from '../state/solve';
import { usePicture, useStudio } from '../state/studio';
import { spaceOf, useView } from '../state/view';
import type { Situation } from './lesson';
import { finishTask, type Visit } from './progress';

type Selected = Pick<Situation, 'document' | 'selectedFunction' | 'selectedElement'>;

function useSelected(document: Situation['document']): Selected | undefined {
  const selection = useView((view) => view.selection);
  const request = useMemo((): (() => Promise<Selected>) | undefined => {
    if (selection?.kind === 'function')
      return async () => ({
        document,
        selectedFunction: await ask('functionReport', document, selection),
      });
    if (selection?.kind === 'element')
      return async () => ({
        document,
        selectedElement: await ask('elementReport', document, selection),
      });
    return undefined;
  }, [document, selection]);
  const { value } = useAnswer(request);
  // An answer about the step before must not finish this one's task.
  return value?.document === document ? value : undefined;
}

function useSituation(): Situation {
  const picture = usePicture();
  const isSolving = useSolve(({ status }) => status === 'running');
  const uniform = useSolve((solve) => solve.uniform);
  return {
    ...picture,
    ...useSelected(picture.document),
    space: useView(spaceOf),
    lastChange: useStudio(({ latest }) => latest?.report),
    browsedLevel: useLab((lab) => lab.browsedLevel),
    rounds: useComparison(({ rounds }) => rounds),
    look: useSolve(({ look }) => look),
    adaptiveSteps: useSolve(({ steps }) => steps).map(({ summary }) => summary),
    uniformSteps: isSolving ? [] : uniform,
  };
}

/** Watches the studio until the visit's task is done. */
export function useTaskCheck(visit: Visit): void {
  const situation = useSituation();
  useEffect(() => {
    const { isDone, outcome } = visit.lesson.steps[visit.number];
    if (visit.status === 'open' && isDone(situation))
      finishTask(visit, typeof outcome === 'string' ? outcome : outcome(situation));
  });
}
