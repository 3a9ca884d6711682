import type { Model } from '../document/model';
import { finerInfluence, influenceOf, type Influence } from '../shaping/influence';
import { depthOf, handlesOn } from '../shaping/levelHandles';
import type { Changed } from './report';

/**
 * Takes away the details of a level. Given handles of it, takes away theirs alone, and the finer
 * ones that mostly follow them. The refinement stays.
 */
export function clearDetails(model: Model, level: number, chosen?: readonly number[]): Changed {
  const start = handlesOn(model, level);
  const influences: Influence[] = [];
  if (chosen) {
    influences[level] = influenceOf(start, { level, handles: chosen });
    for (let own = level + 1; own < depthOf(model); own++)
      influences[own] = finerInfluence(handlesOn(model, own - 1), influences[own - 1]);
  }
  const goes = (patch: number, own: number, id: number): boolean => {
    if (!chosen || own < level) return own === level;
    const { net, twins } = handlesOn(model, own);
    const handle = net.numbers[patch][id];
    return [handle, twins[handle]].some((other) => (influences[own].get(other) ?? 0) >= 0.5);
  };
  let isChanged = false;
  const cleared = model.withPatches(({ index, details, fields }) => {
    const left = fields.details?.filter((_, k) => !goes(index, details[k].level, details[k].id));
    if (!left || left.length === details.length) return undefined;
    isChanged = true;
    return { details: left.length > 0 ? left : undefined };
  });
  return { model: cleared, report: isChanged ? {} : { notes: ['There are no details to clear.'] } };
}
