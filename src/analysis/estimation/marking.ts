import type { RunSettings } from '../settings';
import type { Assessment } from './assess';

/** Estimates this close count as equal, so that a symmetric problem keeps a symmetric mesh. */
const TIE = 1e-6;

/** The positions of the elements to refine, among those that `mayRefine` lets through. */
export function markElements(
  { estimates, summary }: Assessment,
  { uniform, marking, tolerance, fraction }: Required<RunSettings>,
  mayRefine: (position: number) => boolean,
): number[] {
  const candidates = Array.from(estimates.keys()).filter(mayRefine);
  if (uniform) return candidates.length === estimates.length ? candidates : [];
  // The paper refines where (tolerance / estimate)^(1 / beta) < 1, whatever beta is.
  if (marking === 'paper') return candidates.filter((position) => estimates[position] > tolerance);
  if (summary.estimate <= tolerance) return [];
  const threshold = (1 - TIE) * bulkThreshold(estimates, fraction);
  return candidates.filter((position) => estimates[position] >= threshold);
}

/** The least of the largest estimates whose squares make up a fraction of the whole. */
function bulkThreshold(estimates: Float64Array, fraction: number): number {
  const ascending = estimates.toSorted();
  let spare = (1 - fraction) * ascending.reduce((sum, estimate) => sum + estimate ** 2, 0);
  return ascending.find((estimate) => (spare -= estimate ** 2) < 0) ?? ascending.at(-1)!;
}
