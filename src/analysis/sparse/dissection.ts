// Nested dissection by supports. A straight cut leaves the unknowns whose boxes it passes through
// as the separator, and no unknown on one side of it is coupled to one on the other.
//
//      +-----+   +--|--+
//      |  a  | +-|-s|  | +---+        a and b are eliminated first, each side by itself;
//      +-----+ | +--|--+ | b |        the two boxes marked s come after both.
//              +---s|-+  +---+
//
// A cut is chosen by its cost and not at the median, which matters on graded meshes: there the
// median runs along the finest strip, where a cut across the strip meets only a few functions.
import { AXES, type Axis } from '../../kernel/common/axis';

/** The unknowns `order[first .. end]`, eliminated together after all of its children. */
export interface Separator {
  readonly first: number;
  readonly end: number;
  readonly children: readonly Separator[];
}

export interface Dissection {
  /** The unknowns in the order of their elimination. */
  readonly order: Int32Array;
  /** Children before their parents. */
  readonly separators: readonly Separator[];
}

const LEAF_SIZE = 24;

/** `supports` has a box for each unknown. Those of two coupled unknowns must share some area. */
export function dissect(supports: Float64Array): Dissection {
  const order = new Int32Array(supports.length / 4).map((_, unknown) => unknown);
  const separators: Separator[] = [];
  const bounds = [new Float64Array(order.length), new Float64Array(order.length)];

  /** Moves the unknowns that pass the test to the start of a range, and returns where they end. */
  const gather = (from: number, to: number, passes: (unknown: number) => boolean): number => {
    for (let at = from; at < to; at++) {
      const unknown = order[at];
      if (!passes(unknown)) continue;
      order[at] = order[from];
      order[from++] = unknown;
    }
    return from;
  };

  const cheapestCut = (from: number, to: number): Cut | undefined => {
    let best: Cut | undefined;
    for (const axis of AXES) {
      const [lows, highs] = bounds.map((sorted, end) => {
        for (let at = from; at < to; at++) sorted[at] = supports[4 * order[at] + 2 * axis + end];
        return sorted.subarray(from, to).sort();
      });
      best = cheaperCut(axis, lows, highs, best);
    }
    return best;
  };

  const split = (from: number, end: number): Separator => {
    const cut = end - from > LEAF_SIZE ? cheapestCut(from, end) : undefined;
    let separator: Separator = { first: from, end, children: [] };
    if (cut) {
      const { axis, at } = cut;
      const middle = gather(from, end, (unknown) => supports[4 * unknown + 2 * axis + 1] <= at);
      const first = gather(middle, end, (unknown) => supports[4 * unknown + 2 * axis] >= at);
      separator = { first, end, children: [split(from, middle), split(middle, first)] };
    }
    separators.push(separator);
    return separator;
  };

  split(0, order.length);
  return { order, separators };
}

interface Cut {
  readonly axis: Axis;
  readonly at: number;
  readonly cost: number;
}

/** Sweeps the sorted ends of the boxes for a cut with few across it and many on both sides. */
function cheaperCut(
  axis: Axis,
  lows: Float64Array,
  highs: Float64Array,
  best?: Cut,
): Cut | undefined {
  const count = lows.length;
  for (let below = 1, begun = 0; below < count; below++) {
    const at = highs[below - 1];
    if (highs[below] === at) continue;
    while (begun < count && lows[begun] < at) begun++;
    const cost = (begun - below + 1) / (below * (count - begun));
    if (cost < (best?.cost ?? Infinity)) best = { axis, at, cost };
  }
  return best;
}
