// Whether boundary data jump is found from their values, since the text of a formula does not tell:
// if(x < 1, x, 1) is continuous, and two constant sides may disagree at their corner.
import { across, oriented, type Pair } from '../../kernel/common/axis';
import { SIDES, type Side } from '../domain/sides';
import { netPoint } from '../element/netPoint';
import type { Problem } from '../problems/problem';
import type { Trace } from './traces';

/** A smaller step than this share of the data's range is not worth the loss of accuracy. */
const SMALLEST_JUMP = 1e-3;
const INTERVALS = 64;
const HALVINGS = 36;
/** Samples keep this far from the corners, where a formula may be undefined. */
const MARGIN = 1e-12;

/** The point of a side at a parameter along it. `traces` are that side's, in order. */
export function sidePoint(degree: Pair<number>, traces: readonly Trace[], at: number): number[] {
  const { axis, end } = traces[0].side;
  const low = 2 * across(axis);
  let [first, last] = [0, traces.length - 1];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (traces[middle].box[low + 1] < at) first = middle + 1;
    else last = middle;
  }
  const { box, net } = traces[first];
  return netPoint(degree, net, oriented(axis, end, (at - box[low]) / (box[low + 1] - box[low])));
}

/** The traces of each side that has any, in order along it. */
export function tracesBySide(traces: readonly Trace[]): Map<Side, Trace[]> {
  const bySide = new Map<Side, Trace[]>();
  for (const side of SIDES) {
    const low = 2 * across(side.axis);
    const own = traces.filter((trace) => trace.side === side);
    if (own.length > 0)
      bySide.set(
        side,
        own.sort((a, b) => a.box[low] - b.box[low]),
      );
  }
  return bySide;
}

export function dataJump(
  degree: Pair<number>,
  bySide: Map<Side, Trace[]>,
  problem: Problem,
): boolean {
  const sides = Array.from(bySide, ([side, traces]) => {
    const valueAt = (place: number): number => {
      const at = Math.min(1 - MARGIN, Math.max(MARGIN, place / INTERVALS));
      const [x, y] = sidePoint(degree, traces, at);
      return problem.sides[side.name].value(x, y);
    };
    return { side, valueAt, samples: Array.from({ length: INTERVALS + 1 }, (_, k) => valueAt(k)) };
  });
  const all = sides.flatMap(({ samples }) => samples);
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const threshold = SMALLEST_JUMP * (most - least) + 1e-12 * Math.max(-least, most);
  return sides.some(({ side, valueAt, samples }) => {
    const differsAtCorner = sides.some(
      (other) =>
        other.side.axis !== side.axis &&
        Math.abs(samples[other.side.end * INTERVALS] - other.samples[side.end * INTERVALS]) >
          threshold,
    );
    return (
      differsAtCorner ||
      samples.slice(1).some((next, k) => survivesHalving(valueAt, k, [samples[k], next], threshold))
    );
  });
}

/** Follows the steeper half of a unit interval: only a jump keeps its height all the way down. */
function survivesHalving(
  valueAt: (place: number) => number,
  from: number,
  [low, high]: Pair<number>,
  threshold: number,
): boolean {
  for (let halvings = 1; Math.abs(high - low) > threshold; halvings++) {
    if (halvings > HALVINGS) return true;
    const middle = from + 2 ** -halvings;
    const value = valueAt(middle);
    if (Math.abs(value - low) > Math.abs(high - value)) high = value;
    else [from, low] = [middle, value];
  }
  return false;
}
