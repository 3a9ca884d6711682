import { useMemo } from 'react';
import type { AnyDocument } from '../../kernel/document/document';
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
import { useSolveMarks } from './useSolveMarks';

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

function usePlayed({ patch }: Picture): StepPicture | undefined {
  const [editor, { player }] = [useEditor(), useEditorState('player')];
  const request = useMemo(() => {
    if (!player) return undefined;
    const { document, procedure, step } = player;
    return () =>
      editor.kernel.ask('step', document, patch, procedure, step).catch(closing(editor, 'player'));
  }, [editor, patch, player]);
  return useAnswer(request).value;
}

function useBrowsed({ document, patch }: Picture): MeshPicture | undefined {
  const [editor, { browsedLevel: level }] = [useEditor(), useEditorState('browsedLevel')];
  const request = useMemo(() => {
    if (level === undefined) return undefined;
    return () =>
      editor.kernel.ask('levelMesh', document, patch, level).catch(closing(editor, 'browsedLevel'));
  }, [editor, document, patch, level]);
  return useAnswer(request).value;
}

/** A picture of a document other than the present one, which follows the choice of patch. */
export function usePictureOf<Owner extends { document: AnyDocument; picture?: Picture }>(
  owner?: Owner,
): { owner: Owner; picture: Picture } | undefined {
  const [{ kernel }, { patch }] = [useEditor(), useEditorState('patch')];
  const request = useMemo(() => {
    if (!owner || owner.picture?.patch === patch) return undefined;
    return async () => ({
      owner,
      picture: await kernel.picture(owner.document, patch, owner.picture),
    });
  }, [kernel, owner, patch]);
  return useAnswer(request).value;
}

const NO_REPORTS: Reports = {};

function useReports({ document, patch }: Picture): Reports {
  const [{ kernel }, { selection }] = [useEditor(), useEditorState('selection')];
  const allowed = useDerived((state) => state.lesson?.allowed);
  const request = useMemo((): (() => Promise<Reports>) | undefined => {
    const concealed = (['support', 'knots', 'status'] as const).filter(
      (need) => allowed?.has(need) === false,
    );
    if (selection?.kind === 'function')
      return async () => ({
        document,
        concealed,
        function: await kernel.ask('functionReport', document, patch, selection),
      });
    if (selection?.kind === 'element')
      return async () => ({
        document,
        concealed,
        element: await kernel.ask('elementReport', document, patch, selection),
      });
    return undefined;
  }, [kernel, document, patch, selection, allowed]);
  return useAnswer(request).value ?? NO_REPORTS;
}

/** The document, unless a solve, the step player or the level browser has something to show in its place. */
export function useShown(): Shown {
  const own = usePicture();
  const step = usePictureOf(useDerived(shownStep));
  const picture = step?.picture ?? own;
  const solved = step?.owner;
  const preview = useDerived(({ proposal, preview: latest }) => {
    const changed = proposal?.result ?? latest;
    return changed?.before.document === picture.document && changed.before.patch === picture.patch
      ? changed
      : undefined;
  });
  const newPoints = useDerived(({ latest }) =>
    !solved && latest?.before.patch === picture.patch ? latest.report : undefined,
  );
  const [played, browsed, reports] = [usePlayed(own), useBrowsed(own), useReports(picture)];
  const marks = useSolveMarks(picture, solved);
  return useMemo(
    () => ({ picture, preview, reports, newPoints, solved, marks, played, browsed }),
    [picture, preview, reports, newPoints, solved, marks, played, browsed],
  );
}
