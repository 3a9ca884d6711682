// When a run ends, and why, in words. Only a run that met its tolerance may say so.
import { HastsError } from '../kernel/common/errors';
import { counted, formatCount, formatNumber } from '../kernel/common/words';
import type { JoinedHierarchy } from '../kernel/hierarchy/joinedHierarchy';
import type { OnPatch } from '../kernel/hierarchy/joinedLevels';
import type { CompleteSettings, StepSummary } from './settings';

export const WITHIN_TOLERANCE = 'The estimate is within the tolerance.';

/** Matrix entries of a uniform mesh that can still be solved on in about 1.5 GB. */
const MOST_MATRIX_ENTRIES = 15_000_000;

/** An estimate that is falling comes down to this share, or less, over so many steps. */
const FALLS = [
  { steps: 3, share: 0.9 },
  { steps: 8, share: 0.7 },
];

/** If there are too many functions to solve for, the end of a sentence that says so. */
export function oversize(
  { patches, functionCount }: JoinedHierarchy,
  components: number,
): string | undefined {
  const perRow = patches.reduce(
    (most, { degree: [p, q] }) => Math.max(most, (2 * p + 1) * (2 * q + 1)),
    0,
  );
  const most = Math.floor(MOST_MATRIX_ENTRIES / (perRow * components ** 2));
  if (functionCount <= most) return undefined;
  return `${formatCount(functionCount)} functions; at this degree the solver takes ${formatCount(most)}.`;
}

export function checkSize(hierarchies: JoinedHierarchy, components: number): void {
  const excess = oversize(hierarchies, components);
  if (excess) throw new HastsError(`The mesh has ${excess}`);
}

/** Follows the steps of a run. */
export class Ending {
  isReached = false;
  private readonly estimates: number[] = [];
  private isWithin = false;
  private isHeldBack = false;

  constructor(private readonly settings: CompleteSettings) {}

  /** Takes a step's outcome, and gives those of the wanted elements that may be refined. */
  allow({ estimate }: StepSummary, isWithin: boolean, wanted: readonly OnPatch[]): OnPatch[] {
    const allowed = wanted.filter(({ level }) => level + 1 < this.settings.levelLimit);
    this.estimates.push(estimate);
    this.isWithin = isWithin;
    this.isHeldBack = allowed.length < wanted.length;
    const marked = this.settings.uniform && this.isHeldBack ? [] : allowed;
    this.isReached = marked.length === 0 || this.estimates.length > this.settings.steps;
    return marked;
  }

  /** `cause` is a limit that the caller has met. */
  reason(cause?: string): string {
    const { estimates, settings, isWithin, isHeldBack } = this;
    const isLast = estimates.length > settings.steps;
    const sentences = [
      cause,
      isLast && `Finished after ${counted(settings.steps, 'step')} of refinement.`,
      isLast && !isWithin && 'The step limit is reached before the tolerance is met.',
      isHeldBack && `The limit of ${counted(this.settings.levelLimit, 'level')} is reached.`,
      isWithin ? WITHIN_TOLERANCE : this.stall(),
    ];
    return sentences.filter(Boolean).join(' ');
  }

  private stall(): string | undefined {
    const last = this.estimates.at(-1)!;
    for (const { steps, share } of FALLS) {
      const before = this.estimates.at(-1 - steps) ?? Infinity;
      if (last <= share * before) continue;
      return `The estimate has stopped falling: it went from ${formatNumber(before, 3)} to ${formatNumber(last, 3)} in the last ${steps} steps. Look where the mesh is finest: for boundary values that jump, a feature that is still finer than the mesh, or control points that coincide.`;
    }
    return undefined;
  }
}
