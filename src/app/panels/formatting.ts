import { AXES, AXIS_NAMES, type Pair } from '../../kernel/common/axis';
import { rangeOf, type Box } from '../../kernel/common/box';
import { formatNumber } from '../../kernel/common/words';
import type { FunctionRef } from '../../kernel/inspect/references';

/** Enough digits to tell apart the knots of a level. */
export function digitsFor(level: number): number {
  return 5 + Math.floor(level / 3);
}

export function formatList(values: readonly number[], digits: number): string {
  return values.map((value) => formatNumber(value, digits)).join(', ');
}

export function formatIndices(indices: Pair<number>): string {
  return `(${indices[0] + 1}, ${indices[1] + 1})`;
}

export function formatBox(box: Box, level: number): string {
  return AXES.map((axis) => `[${formatList(rangeOf(box, axis), digitsFor(level))}]`).join(' × ');
}

export function formatRanges(box: Box, level: number): (readonly [string, string])[] {
  return AXES.map((axis) => [
    AXIS_NAMES[axis],
    rangeOf(box, axis)
      .map((x) => formatNumber(x, digitsFor(level)))
      .join(' to '),
  ]);
}

export function formatFunction({ level, corner }: FunctionRef): string {
  return `L${level + 1} ${formatIndices(corner)}`;
}
