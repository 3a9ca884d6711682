import { across, AXES, perAxis, type Axis } from '../common/axis';
import { countUpTo } from '../common/sorted';

/** Samples closer than this are one. Rounding is far below it, and the finest element far above. */
const SAME = 1e-14;

/** The samples that all patches put on each line of parameter space, so that neighbours can share them. */
export class Seams {
  private readonly lines = perAxis(() => new Map<number, Float64Array>());

  constructor(boxes: Float64Array, counts: Int32Array) {
    for (const axis of AXES) {
      const along = across(axis);
      const gathered = new Map<number, number[]>();
      const corners = new Set<number>();
      for (let patch = 0; patch < boxes.length / 4; patch++) {
        const from = boxes[4 * patch + 2 * along];
        const to = boxes[4 * patch + 2 * along + 1];
        const count = counts[2 * patch + along];
        corners.add(from).add(to);
        for (let side = 0; side < 2; side++) {
          const line = boxes[4 * patch + 2 * axis + side];
          let samples = gathered.get(line);
          if (!samples) gathered.set(line, (samples = []));
          for (let k = 0; k < count; k++) samples.push(from + ((to - from) * k) / count);
          samples.push(to);
        }
      }
      for (const [line, samples] of gathered)
        this.lines[axis].set(line, distinct(samples, corners));
    }
  }

  /** The samples in [from, to] on the line where coordinate `axis` is `line`, ends included. */
  between(axis: Axis, line: number, from: number, to: number): Float64Array {
    const samples = this.lines[axis].get(line)!;
    return samples.subarray(countUpTo(samples, from + SAME) - 1, countUpTo(samples, to + SAME));
  }
}

/** Of samples that only rounding tells apart, a corner stays: it is also on another line. */
function distinct(samples: number[], corners: Set<number>): Float64Array {
  const sorted = Float64Array.from(samples).sort();
  let last = 0;
  for (const sample of sorted) {
    if (sample - sorted[last] > SAME) sorted[++last] = sample;
    else if (sample !== sorted[last] && corners.has(sample)) sorted[last] = sample;
  }
  return sorted.subarray(0, last + 1);
}
