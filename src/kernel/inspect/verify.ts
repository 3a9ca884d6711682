import type { Model } from '../document/model';
import { checkBasisRank } from './checks/basisRank';
import type { Check } from './checks/check';
import { checkContinuity } from './checks/continuity';
import { checkElementRank } from './checks/elementRank';
import { checkNesting } from './checks/nesting';
import { checkBlendingSum, checkTruncatedSum } from './checks/partitionOfUnity';
import { checkExtractedSurface, checkSurfaceUnchanged } from './checks/surface';

export type { Check };

/** Checks any valid model, suitable or not. `reference` is the document as it was opened. */
export function verifyModel(model: Model, reference?: Model): Check[] {
  return [
    { name: 'Partition of unity, level 1', ...checkBlendingSum(model) },
    { name: 'Partition of unity, truncated basis', ...checkTruncatedSum(model) },
    { name: 'Rank on each element', ...checkElementRank(model) },
    { name: 'Rank and condition of the basis', ...checkBasisRank(model) },
    { name: 'Nesting of the levels', ...checkNesting(model) },
    { name: 'Continuity across edges', ...checkContinuity(model) },
    { name: 'Extracted surface', ...checkExtractedSurface(model) },
    { name: 'Surface unchanged', ...checkSurfaceUnchanged(model, reference) },
  ];
}
