import { across, AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { countUpTo } from '../common/sorted';

/** Samples closer than this are one. Rounding is far below it, and the finest element far above. */
const SAME = 1e-14;

/** A point on the line where coordinate `axis` is `line`. */
export interface LineSample {
  readonly axis: Axis;
  readonly line: number;
  readonly at: number;
}

/** The samples that all patches put on each line of parameter space, so that neighbours can share them. */
export class Seams {
  private readonly lines = perAxis(() => new Map<number, Float64Array>());

  constructor(boxes: Float64Array, counts: Int32Array, further: readonly LineSample[]) {
    for (const axis of AXES) {
      const along = across(axis);
      const gathered = new Map<number, Pair<number[]>>();
      const corners = new Set<number>();
      for (let patch = 0; patch < boxes.length / 4; patch++) {
        const from = boxes[4 * patch + 2 * along];
        const to = boxes[4 * patch + 2 * along + 1];
        const count = counts[2 * patch + along];
        corners.add(from).add(to);
        for (let side = 0; side < 2; side++) {
          const line = boxes[4 * patch + 2 * axis + side];
          let sides = gathered.get(line);
          if (!sides) gathered.set(line, (sides = [[], []]));
          const samples = sides[side];
          for (let k = 0; k < count; k++) samples.push(from + ((to - from) * k) / count);
          samples.push(to);
        }
      }
      for (const sample of further) {
        if (sample.axis === axis) gathered.get(sample.line)![0].push(sample.at);
      }
      for (const [line, sides] of gathered) {
        this.lines[axis].set(line, merge(ascending(sides[0]), ascending(sides[1]), corners));
      }
    }
  }

  /** The samples in [from, to] on the line where coordinate `axis` is `line`, ends included. */
  between(axis: Axis, line: number, from: number, to: number): Float64Array {
    const samples = this.lines[axis].get(line)!;
    return samples.subarray(countUpTo(samples, from + SAME) - 1, countUpTo(samples, to + SAME));
  }
}

/** Patches mostly come in order along a line, and then one side's samples need no sorting. */
function ascending(samples: number[]): Float64Array {
  const list = new Float64Array(samples);
  for (let k = 1; k < list.length; k++) if (list[k] < list[k - 1]) return list.sort();
  return list;
}

/** Of samples that only rounding tells apart, a corner stays: it is also on another line. */
function merge(a: Float64Array, b: Float64Array, corners: Set<number>): Float64Array {
  const merged = new Float64Array(a.length + b.length);
  let last = -1;
  for (let i = 0, j = 0; i + j < merged.length;) {
    const sample = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    if (last < 0 || sample - merged[last] > SAME) merged[++last] = sample;
    else if (sample !== merged[last] && corners.has(sample)) merged[last] = sample;
  }
  return merged.subarray(0, last + 1);
}
