// Knots that were meant to be one, such as 0.3 and 0.1 + 0.2.

/** On a knot vector from 0 to 1: some hundreds of roundings, or the last of 14 printed digits. */
const ROUNDING = 1e-13;
/** Knots graded towards a point come as close, but the spans beside them are not this much wider. */
const ISOLATION = 1000;

/** The knots from index `first` to `last` differ, by rounding alone, from `value`. */
export interface RoundedKnots {
  readonly first: number;
  readonly last: number;
  readonly value: number;
}

/** The knots may fall by a rounding, and may miss 0 and 1 by one. */
export function findRoundedKnots(knots: readonly number[]): RoundedKnots[] {
  const found: RoundedKnots[] = [];
  for (let first = 0, last = 0; first < knots.length; first = ++last) {
    while (Math.abs(knots[last + 1] - knots[last]) <= ROUNDING) last++;
    const run = knots.slice(first, last + 1);
    const value = [0, 1].find((end) => Math.abs(run[0] - end) <= ROUNDING) ?? plainest(run);
    const width = Math.max(value, ...run) - Math.min(value, ...run);
    const room = Math.min(
      value - (knots[first - 1] ?? -Infinity),
      (knots[last + 1] ?? Infinity) - value,
    );
    if (width > 0 && room >= ISOLATION * width) found.push({ first, last, value });
  }
  return found;
}

/** The one with the fewest digits is most likely the one that was meant. */
function plainest(values: readonly number[]): number {
  return values.reduce((best, value) => (`${value}`.length < `${best}`.length ? value : best));
}
