// Parts of the unit interval, as the ends of closed intervals that are apart, ascending.
import type { Pair } from './axis';
import { countUpTo } from './sorted';

export type Intervals = readonly number[];

export const EVERYWHERE: Intervals = [0, 1];

/** The union of intervals in any order, each with `margin` added at both ends. */
export function unionOf(list: readonly Pair<number>[], margin = 0): Intervals {
  const ends: number[] = [];
  for (const [from, to] of list.toSorted((a, b) => a[0] - b[0])) {
    const [low, high] = [Math.max(0, from - margin), Math.min(1, to + margin)];
    if (low <= ends[ends.length - 1]) ends[ends.length - 1] = Math.max(ends[ends.length - 1], high);
    else ends.push(low, high);
  }
  return ends;
}

export function pairsOf(ends: Intervals): Pair<number>[] {
  return Array.from({ length: ends.length / 2 }, (_, k) => [ends[2 * k], ends[2 * k + 1]]);
}

/** The ends at 0 and 1 stay. */
export function narrowed(ends: Intervals, margin: number): Intervals {
  return pairsOf(ends).flatMap(([from, to]) => {
    const [low, high] = [from > 0 ? from + margin : 0, to < 1 ? to - margin : 1];
    return low <= high ? [low, high] : [];
  });
}

export function holdsInterval(ends: Intervals, from: number, to = from): boolean {
  const before = countUpTo(ends, from);
  return before % 2 === 1 ? to <= ends[before] : to === ends[before - 1];
}
