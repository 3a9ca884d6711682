import { useMemo } from 'react';
import type { MeshPicture } from '../../pictures/meshPicture';
import type { StepPicture } from '../../pictures/stepPicture';
import { ask } from '../link/kernel';
import { fetchPicture, type Picture } from '../link/pictures';
import { useAnswer } from '../link/useAnswer';
import { browseLevel, closePlayer, useLab } from '../state/lab';
import { messageOf, notify } from '../state/notices';
import { useShownStep } from '../state/solve';
import { usePicture, useStudio } from '../state/studio';
import { useView } from '../state/view';
import type { Reports, Shown } from './shown';

/** An instrument that cannot be served says why, and closes. */
function closing(close: () => void): (error: unknown) => undefined {
  return (error) => {
    notify(messageOf(error), 'error');
    close();
  };
}

function usePlayed(): StepPicture | undefined {
  const player = useLab((lab) => lab.player);
  const request = useMemo(
    () =>
      player &&
      (() =>
        ask('step', player.document, player.procedure, player.step).catch(closing(closePlayer))),
    [player],
  );
  return useAnswer(request).value;
}

function useBrowsed({ document }: Picture): MeshPicture | undefined {
  const level = useLab((lab) => lab.browsedLevel);
  const request = useMemo(
    () =>
      level === undefined
        ? undefined
        : () => ask('levelMesh', document, level).catch(closing(() => browseLevel(undefined))),
    [document, level],
  );
  return useAnswer(request).value;
}

function useSolved(): Pick<Shown, 'picture' | 'solved'> | undefined {
  const solved = useShownStep();
  const request = useMemo(
    () => solved && (async () => ({ solved, picture: await fetchPicture(solved.document) })),
    [solved],
  );
  return useAnswer(request).value;
}

const NO_REPORTS: Reports = {};

function useReports({ document }: Picture): Reports {
  const selection = useView((view) => view.selection);
  const request = useMemo((): (() => Promise<Reports>) | undefined => {
    if (selection?.kind === 'function')
      return async () => ({ function: await ask('functionReport', document, selection) });
    if (selection?.kind === 'element')
      return async () => ({ element: await ask('elementReport', document, selection) });
    return undefined;
  }, [document, selection]);
  return useAnswer(request).value ?? NO_REPORTS;
}

/** The document, unless a solve, the step player or the level browser has something to show in its place. */
export function useShown(): Shown {
  const own = usePicture();
  const step = useSolved();
  const picture = step?.picture ?? own;
  const solved = step?.solved;
  const preview = useStudio(({ proposal, preview: latest }) => {
    const changed = proposal ?? latest;
    return changed?.before.document === picture.document ? changed : undefined;
  });
  const newPoints = useStudio(({ latest }) => (solved ? undefined : latest?.report));
  const [played, browsed, reports] = [usePlayed(), useBrowsed(own), useReports(picture)];
  return useMemo(
    () => ({ picture, preview, reports, newPoints, solved, played, browsed }),
    [picture, preview, reports, newPoints, solved, played, browsed],
  );
}
