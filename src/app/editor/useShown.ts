import { useMemo } from 'react';
import type { MeshPicture } from '../../pictures/meshPicture';
import type { StepPicture } from '../../pictures/stepPicture';
import type { Picture } from '../workers/picture';
import { useDerived, useEditor, useEditorState, usePicture } from './context';
import type { Editor } from './editor';
import type { InstrumentState } from './instruments';
import { messageOf } from './notices';
import type { Reports, Shown } from './shown';
import { shownStep } from './solve';
import { useAnswer } from './useAnswer';

/** An instrument that cannot be served says why, and closes. */
function closing(
  { notices, set }: Editor,
  name: keyof InstrumentState,
): (error: unknown) => undefined {
  return (error) => {
    notices.say(messageOf(error), 'error');
    set({ [name]: undefined });
  };
}

function usePlayed(): StepPicture | undefined {
  const [editor, { player }] = [useEditor(), useEditorState('player')];
  const request = useMemo(() => {
    if (!player) return undefined;
    const { document, procedure, step } = player;
    return () =>
      editor.kernel.ask('step', document, procedure, step).catch(closing(editor, 'player'));
  }, [editor, player]);
  return useAnswer(request).value;
}

function useBrowsed({ document }: Picture): MeshPicture | undefined {
  const [editor, { browsedLevel: level }] = [useEditor(), useEditorState('browsedLevel')];
  const request = useMemo(() => {
    if (level === undefined) return undefined;
    return () =>
      editor.kernel.ask('levelMesh', document, level).catch(closing(editor, 'browsedLevel'));
  }, [editor, document, level]);
  return useAnswer(request).value;
}

function useSolved(): Pick<Shown, 'picture' | 'solved'> | undefined {
  const [{ kernel }, solved] = [useEditor(), useDerived(shownStep)];
  const request = useMemo(
    () => solved && (async () => ({ solved, picture: await kernel.picture(solved.document) })),
    [kernel, solved],
  );
  return useAnswer(request).value;
}

const NO_REPORTS: Reports = {};

export function useReports({ document }: Picture): Reports {
  const [{ kernel }, { selection }] = [useEditor(), useEditorState('selection')];
  const request = useMemo((): (() => Promise<Reports>) | undefined => {
    if (selection?.kind === 'function')
      return async () => ({
        document,
        function: await kernel.ask('functionReport', document, selection),
      });
    if (selection?.kind === 'element')
      return async () => ({
        document,
        element: await kernel.ask('elementReport', document, selection),
      });
    return undefined;
  }, [kernel, document, selection]);
  return useAnswer(request).value ?? NO_REPORTS;
}

/** The document, unless a solve, the step player or the level browser has something to show in its place. */
export function useShown(): Shown {
  const own = usePicture();
  const step = useSolved();
  const picture = step?.picture ?? own;
  const solved = step?.solved;
  const preview = useDerived(({ proposal, preview: latest }) => {
    const changed = proposal?.result ?? latest;
    return changed?.before.document === picture.document ? changed : undefined;
  });
  const newPoints = useDerived(({ latest }) => (solved ? undefined : latest?.report));
  const [played, browsed, reports] = [usePlayed(), useBrowsed(own), useReports(picture)];
  return useMemo(
    () => ({ picture, preview, reports, newPoints, solved, played, browsed }),
    [picture, preview, reports, newPoints, solved, played, browsed],
  );
}
