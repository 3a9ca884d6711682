// Whether boundary data jump is found from their values, since the text of a formula does not tell:
// if(x < 1, x, 1) is continuous, and two constant sides may disagree at their corner.
import type { Pair } from '../../kernel/common/axis';
import type { Problem } from '../problems/problem';
import { sidePoint, type SideTraces } from './traces';

/** A smaller step than this share of the data's range is not worth the loss of accuracy. */
const SMALLEST_JUMP = 1e-3;
const INTERVALS = 64;
const HALVINGS = 36;
/** Samples keep this far from the corners, where a formula may be undefined. */
const MARGIN = 1e-12;

export function dataJump(
  degree: Pair<number>,
  boundary: readonly SideTraces[],
  problem: Problem,
): boolean {
  const sides = boundary.map((traces) => {
    const { side } = traces;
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
