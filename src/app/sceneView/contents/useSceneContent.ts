import { useMemo } from 'react';
import { useDerived, usePalette } from '../../editor/context';
import type { Shown } from '../../editor/shown';
import { useAnswer } from '../../editor/useAnswer';
import type { SceneContent } from './content';
import { useFairnessContent, useFairnessLook } from './fairness';
import { useFunctionContent } from './functions';
import { usePointsContent } from './points';
import { useLiveContent, useSolutionContent } from './solution';
import { surfaceContent } from './surface';

const COVERED = 'The solution is hidden while the Fairness page colours the surface.';

/** The plain surface, or the first of the other contents that applies. */
export function useSceneContent(shown: Shown): { content: SceneContent; error?: string } {
  const picture = shown.preview?.picture ?? shown.picture;
  const palette = usePalette();
  const work = useDerived(({ present }) => present!.work.id);
  const base = useFairnessLook(
    useMemo(() => surfaceContent(picture, work, palette), [picture, work, palette]),
  );
  const [fairness, live] = [useFairnessContent(base, shown), useLiveContent(base)];
  const requests = [
    // One line for each content.
    usePointsContent(base),
    useSolutionContent(base, shown),
    useFunctionContent(base, shown),
    fairness,
  ];
  const { value, error } = useAnswer(requests.find(Boolean));
  const content = value ?? live ?? base;
  const isCovered = Boolean(fairness && live);
  return useMemo(() => {
    const caption = [content.caption ?? [], COVERED].flat().join(' ');
    return { content: isCovered ? { ...content, caption } : content, error };
  }, [content, isCovered, error]);
}
