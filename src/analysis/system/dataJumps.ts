// Whether boundary data jump is found from their values, since the text of a formula does not tell:
// if(x < 1, x, 1) is continuous, and two constant sides may disagree at their corner.
import type { Pair } from '../../kernel/common/axis';
import { pointOn, spanOf, valueOn, type Run } from './traces';

/** A smaller step than this share of the data's range is not worth the loss of accuracy. */
const SMALLEST_JUMP = 1e-3;
const INTERVALS = 64;
/** A step that is still there over this share of a side is a jump. */
const NARROWEST = 2 ** -42;
/** Samples keep this far from the corners, where a formula may be undefined. */
const MARGIN = 1e-12;

/** The point of each jump, along a side or at a corner. */
export function dataJumps(runs: readonly Run[]): number[][] {
  const sides = runs.map((run) => {
    const valueAt = (place: number): number =>
      valueOn(run, Math.min(1 - MARGIN, Math.max(MARGIN, place)));
    const places = placesAlong(run);
    return { run, valueAt, places, samples: places.map(valueAt) };
  });
  const all = Float64Array.from(sides.flatMap(({ samples }) => samples)).sort();
  const [least, most] = [all[0], all.at(-1)!];
  const threshold = SMALLEST_JUMP * (most - least) + 1e-12 * Math.max(-least, most);
  /** By the one function that is non-zero at a corner: the value that a side has there. */
  const corners = new Map<number, number>();
  return sides.flatMap(({ run, valueAt, places, samples }) => {
    const ends = (run[0].edge.span ? [0, 1] : []).filter((end) => {
      const corner = run.at(-end)!.endFunctions[end];
      if (!corners.has(corner)) corners.set(corner, valueAt(end));
      return Math.abs(valueAt(end) - corners.get(corner)!) > threshold;
    });
    const within = places
      .slice(1)
      .flatMap(
        (to, k) =>
          jumpBetween(valueAt, [places[k], to], [samples[k], samples[k + 1]], threshold) ?? [],
      );
    return [...ends, ...within].map((at) => pointOn(run, at));
  });
}

/** Evenly spaced parameters, and those at which an edge was cut for something narrow. */
function placesAlong(run: Run): number[] {
  const even = Array.from({ length: INTERVALS + 1 }, (_, k) => k / INTERVALS);
  const found = run.flatMap((trace) => {
    const [from, to] = spanOf(trace);
    return trace.cuts.length > 2 ? trace.cuts.map((cut) => from + cut * (to - from)) : [];
  });
  return [...even, ...found].sort((a, b) => a - b);
}

/** Follows the steeper half of an interval: only a jump keeps its height all the way down. */
function jumpBetween(
  valueAt: (place: number) => number,
  [from, to]: Pair<number>,
  [low, high]: Pair<number>,
  threshold: number,
): number | undefined {
  while (Math.abs(high - low) > threshold) {
    if (to - from < NARROWEST) return from;
    const middle = (from + to) / 2;
    const value = valueAt(middle);
    if (Math.abs(value - low) > Math.abs(high - value)) [to, high] = [middle, value];
    else [from, low] = [middle, value];
  }
  return undefined;
}
