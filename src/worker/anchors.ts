import type { Pair } from '../kernel/common/axis';

/** Enough for the patches round any usual corner. */
export const MOST_ANCHORS = 8;

/** The parameters that those of a patch's vertices are relative to. */
export interface Anchor {
  readonly patch: number;
  readonly at: Pair<number>;
}

const NO_SHIFT = [0, 0] as const;

export function anchorOf(anchors: readonly Anchor[] | undefined, patch?: number): Pair<number> {
  return anchors?.find((own) => own.patch === patch)?.at ?? NO_SHIFT;
}
