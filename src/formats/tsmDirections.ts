import type { Pair } from '../kernel/common/axis';

/** Directions in a .tsm file count quarter turns from the s axis; an even one runs along s. */
export const DIRECTION_NAMES: readonly string[] = ['EAST', 'NORTH', 'WEST', 'SOUTH'];

export const DIRECTION_STEPS: readonly Pair<number>[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

export function turned(direction: number, quarters: number): number {
  return (direction + quarters) & 3;
}
