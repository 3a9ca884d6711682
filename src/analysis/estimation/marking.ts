import type { CompleteSettings } from '../settings';
import type { Assessment } from './assess';

/** Estimates this close count as equal, so that a symmetric problem keeps a symmetric mesh. */
const TIE = 1e-6;
/** More equals than a symmetry explains, as along a straight interface, are not all marked. */
const MOST_TIES = 64;

export function isWithinTolerance(assessment: Assessment, settings: CompleteSettings): boolean {
  return assessment.doubtful.length === 0 && isSmallEnough(assessment, settings);
}

function isSmallEnough(assessment: Assessment, settings: CompleteSettings): boolean {
  const tolerance = toleranceOf(assessment, settings);
  return settings.marking === 'paper'
    ? assessment.estimates.every((estimate) => estimate <= tolerance)
    : assessment.summary.estimate <= tolerance;
}

/** The positions of the elements that the rule would refine. */
export function markElements(assessment: Assessment, settings: CompleteSettings): number[] {
  const { estimates, tempered } = assessment;
  const all = Array.from(estimates.keys());
  if (settings.uniform) return all;
  if (isSmallEnough(assessment, settings)) return [...assessment.doubtful];
  if (settings.marking === 'paper') {
    // The paper refines where (tolerance / estimate)^(1 / beta) < 1, whatever beta is.
    const tolerance = toleranceOf(assessment, settings);
    return all.filter((position) => estimates[position] > tolerance);
  }
  const marked = bulkOf(estimates, settings.fraction);
  // The estimates at a jump never fall, and alone would keep the rest from ever being refined.
  if (tempered) for (const position of bulkOf(tempered, settings.fraction)) marked.add(position);
  return all.filter((position) => marked.has(position));
}

function toleranceOf({ scale }: Assessment, settings: CompleteSettings): number {
  return settings.tolerance ?? settings.relativeTolerance * scale;
}

/** The positions of the largest estimates whose squares make up a fraction of the whole. */
function bulkOf(estimates: Float64Array, fraction: number): Set<number> {
  const ascending = estimates.toSorted();
  let spare = (1 - fraction) * ascending.reduce((sum, estimate) => sum + estimate ** 2, 0);
  const found = ascending.findIndex((estimate) => (spare -= estimate ** 2) < 0);
  const needed = found < 0 ? 1 : ascending.length - found;
  const least = ascending.at(-needed)!;
  const all = Array.from(estimates.keys());
  const bulk = new Set(all.filter((position) => estimates[position] > (1 + TIE) * least));
  const ties = all.filter((position) => Math.abs(estimates[position] - least) <= TIE * least);
  for (const position of ties.length > MOST_TIES ? ties.slice(0, needed - bulk.size) : ties)
    bulk.add(position);
  return bulk;
}
