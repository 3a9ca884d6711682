// Why a run ended, in words. Only a run that met its tolerance may say so.
import { counted, formatNumber } from '../kernel/common/words';
import type { StepSummary } from './settings';

export const WITHIN_TOLERANCE = 'The estimate is within the tolerance.';
export const STEP_LIMIT = 'The step limit is reached before the tolerance is met.';

/** An estimate that is falling comes down to this share, or less, over so many steps. */
const FALLS = [
  { steps: 3, share: 0.9 },
  { steps: 8, share: 0.7 },
];

export function levelLimitReached(levelLimit: number): string {
  return `The limit of ${counted(levelLimit, 'level')} is reached.`;
}

/** A sentence if the last steps did not lower the estimate, or else none. */
export function stallNotice(summaries: readonly StepSummary[]): string[] {
  const { estimate } = summaries.at(-1)!;
  for (const { steps, share } of FALLS) {
    const before = summaries.at(-1 - steps)?.estimate ?? Infinity;
    if (estimate <= share * before) continue;
    return [
      `The estimate has stopped falling: it went from ${formatNumber(before, 3)} to ${formatNumber(estimate, 3)} in the last ${steps} steps. Look for boundary values that jump, or a feature that is still finer than the mesh.`,
    ];
  }
  return [];
}
