// Whether boundary data jump is found from their values, since the text of a formula does not tell:
// if(x < 1, x, 1) is continuous, and two constant sides may disagree at their corner.
import { across, type Pair } from '../../kernel/common/axis';
import { rangeOf } from '../../kernel/common/box';
import type { Problem } from '../problems/problem';
import { sidePoint, type SideTraces } from './traces';

/** A smaller step than this share of the data's range is not worth the loss of accuracy. */
const SMALLEST_JUMP = 1e-3;
const INTERVALS = 64;
/** A step that is still there over this share of a side is a jump. */
const NARROWEST = 2 ** -42;
/** Samples keep this far from the corners, where a formula may be undefined. */
const MARGIN = 1e-12;

/** x and y of each jump, along a side or at a corner. */
export function dataJumps(
  degree: Pair<number>,
  boundary: readonly SideTraces[],
  problem: Problem,
): number[][] {
  const sides = boundary.map((traces) => {
    const { side } = traces;
    const valueAt = (place: number): number => {
      const at = Math.min(1 - MARGIN, Math.max(MARGIN, place));
      const [x, y] = sidePoint(degree, traces, at);
      return problem.sides[side.name].value(x, y);
    };
    const places = placesAlong(traces);
    return { traces, side, valueAt, places, samples: places.map(valueAt) };
  });
  const all = Float64Array.from(sides.flatMap(({ samples }) => samples)).sort();
  const [least, most] = [all[0], all.at(-1)!];
  const threshold = SMALLEST_JUMP * (most - least) + 1e-12 * Math.max(-least, most);
  return sides.flatMap(({ traces, side, valueAt, places, samples }) => {
    const corners = sides
      .filter((other) => other.side.axis > side.axis)
      .filter((other) => Math.abs(valueAt(other.side.end) - other.valueAt(side.end)) > threshold)
      .map((other) => other.side.end);
    const within = places
      .slice(1)
      .flatMap(
        (to, k) =>
          jumpBetween(valueAt, [places[k], to], [samples[k], samples[k + 1]], threshold) ?? [],
      );
    return [...corners, ...within].map((at) => sidePoint(degree, traces, at));
  });
}

/** Evenly spaced parameters, and those at which an edge was cut for something narrow. */
function placesAlong({ side, traces }: SideTraces): number[] {
  const even = Array.from({ length: INTERVALS + 1 }, (_, k) => k / INTERVALS);
  const found = traces.flatMap(({ box, cuts }) => {
    const [from, to] = rangeOf(box, across(side.axis));
    return cuts.length > 2 ? cuts.map((cut) => from + cut * (to - from)) : [];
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
