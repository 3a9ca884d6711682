import { useMemo } from 'react';
import { useDerived } from '../../editor/context';
import { shownFit } from '../../editor/fitting';
import { FROM_A_CORNER } from '../../workers/picture';
import type { ContentRequest, SceneContent } from './content';

/** Points that the open surface has nothing to do with are shown by themselves. */
export function usePointsContent(base: SceneContent): ContentRequest {
  const cloud = useDerived((state) => {
    const fit = shownFit(state);
    return fit && !fit.usesDocument && !fit.errors ? fit.cloud : undefined;
  });
  return useMemo(() => {
    if (!cloud) return undefined;
    const framing = {
      subject: `points ${cloud.extent.join()}`,
      extent: cloud.extent,
      direction: FROM_A_CORNER,
    };
    return async () => ({ ...base, batches: [], mirror: undefined, caption: undefined, framing });
  }, [base, cloud]);
}
