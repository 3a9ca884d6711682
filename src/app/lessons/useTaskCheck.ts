import { useEffect } from 'react';
import { useDerived, useEditor, useEditorState, usePicture } from '../editor/context';
import type { Visit } from '../editor/state';
import { useReports } from '../editor/useShown';
import { spaceOf } from '../editor/view';
import type { Situation, Step } from './lesson';
import { finishTask } from './progress';

function useSituation(): Situation {
  const picture = usePicture();
  const { solve, latest, ...rest } = useEditorState('solve', 'latest', 'browsedLevel', 'rounds');
  const reports = useReports(picture);
  // An answer about the step before must not finish this one's task.
  const selected = reports.document === picture.document ? reports : {};
  return {
    ...picture,
    ...rest,
    selectedFunction: selected.function,
    selectedElement: selected.element,
    space: useDerived(spaceOf),
    lastChange: latest?.report,
    look: solve.look,
    adaptiveSteps: solve.steps.map(({ summary }) => summary),
    uniformSteps: solve.status === 'running' ? [] : solve.uniform,
  };
}

/** Watches the studio until the visit's task is done. */
export function useTaskCheck(visit: Visit, { isDone, outcome }: Step): void {
  const [editor, situation] = [useEditor(), useSituation()];
  useEffect(() => {
    if (visit.status === 'open' && isDone(situation))
      finishTask(editor, visit, typeof outcome === 'string' ? outcome : outcome(situation));
  });
}
