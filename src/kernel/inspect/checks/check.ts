import type { Box } from '../../common/box';
import { formatNumber } from '../../common/words';

export interface Check {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  /** One sentence, with the numbers. */
  readonly detail: string;
  /** Where in parameter space a failure is at its worst. */
  readonly place?: Box;
}

export type Finding = Omit<Check, 'name'>;

/** What rounding may leave of a quantity of size 1 that should vanish. */
export const ROUNDING = 1e-11;

export function skipped(detail: string): Finding {
  return { outcome: 'skipped', detail };
}

/** The largest error met so far, and where. */
export class WorstError {
  private error = 0;
  private place?: Box;

  note(error: number, place: Box): void {
    // NaN compares false with everything, and must not pass for a small error.
    const size = Number.isNaN(error) ? Infinity : Math.abs(error);
    if (size > this.error) [this.error, this.place] = [size, place];
  }

  finding(
    tolerance: number,
    sentences: Record<'passed' | 'failed', (error: string) => string>,
  ): Finding {
    const error = formatNumber(this.error, 2);
    return this.error <= tolerance
      ? { outcome: 'passed', detail: sentences.passed(error) }
      : { outcome: 'failed', detail: sentences.failed(error), place: this.place };
  }
}
