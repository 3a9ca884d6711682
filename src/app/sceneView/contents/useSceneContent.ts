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

/** The plain surface, or the first of the other contents that applies. */
export function useSceneContent(shown: Shown): { content: SceneContent; error?: string } {
  const picture = shown.preview?.picture ?? shown.picture;
  const palette = usePalette();
  const work = useDerived(({ present }) => present!.work.id);
  const base = useFairnessLook(
    useMemo(() => surfaceContent(picture, work, palette), [picture, work, palette]),
  );
  const requests = [
    // One line for each content.
    usePointsContent(base),
    useSolutionContent(base, shown),
    useFunctionContent(base, shown),
    useFairnessContent(base, shown),
    useLiveContent(base),
  ];
  const { value, error } = useAnswer(requests.find(Boolean));
  return { content: value ?? base, error };
}
