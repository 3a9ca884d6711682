import type { Pair } from './axis';
import type { Box } from './box';

/** A run of the list, with the least and the greatest value of each of a box's four numbers. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly least: number[];
  readonly most: number[];
  halves?: Pair<Run>;
}

const SHORT_RUN = 4 * 8;

/**
 * Tells whether a list has a box of some kind. `BoxIndex` lists all its hits, which is too slow where
 * thousands overlap; this stops at the first. It is a k-d tree that is split only where it is searched.
 */
export class BoxSearch {
  private readonly root: Run;

  /** Reorders the flat list. */
  constructor(private readonly boxes: Float64Array) {
    this.root = this.runOf(0, boxes.length);
  }

  static of(boxes: readonly Box[]): BoxSearch {
    const flat = new Float64Array(4 * boxes.length);
    boxes.forEach((box, k) => flat.set(box, 4 * k));
    return new BoxSearch(flat);
  }

  someCovers(box: Box): boolean {
    return this.search(this.root, box[0], box[1], box[2], box[3]);
  }

  someTouches(box: Box): boolean {
    return this.search(this.root, box[1], box[0], box[3], box[2]);
  }

  someHolds(at: Pair<number>): boolean {
    return this.search(this.root, at[0], at[0], at[1], at[1]);
  }

  /** Looks for a box that starts by s0 and t0, and ends no sooner than s1 and t1. */
  private search(run: Run, s0: number, s1: number, t0: number, t1: number): boolean {
    const { least, most, start, end } = run;
    if (least[0] > s0 || most[1] < s1 || least[2] > t0 || most[3] < t1) return false;
    if (most[0] <= s0 && least[1] >= s1 && most[2] <= t0 && least[3] >= t1) return true;
    if (end - start > SHORT_RUN) {
      const halves = (run.halves ??= this.halve(run));
      return this.search(halves[0], s0, s1, t0, t1) || this.search(halves[1], s0, s1, t0, t1);
    }
    const { boxes } = this;
    for (let at = start; at < end; at += 4) {
      if (boxes[at] <= s0 && boxes[at + 1] >= s1 && boxes[at + 2] <= t0 && boxes[at + 3] >= t1)
        return true;
    }
    return false;
  }

  /** At the middle of the number that varies most. A run of equal boxes never gets here. */
  private halve({ start, end, least, most }: Run): Pair<Run> {
    const { boxes } = this;
    const spreads = most.map((value, side) => value - least[side]);
    const side = spreads.indexOf(Math.max(...spreads));
    const middle = (least[side] + most[side]) / 2;
    let split = start;
    for (let at = start; at < end; at += 4) {
      if (boxes[at + side] > middle || boxes[at + side] === most[side]) continue;
      for (let k = 0; k < 4; k++, split++) {
        const value = boxes[split];
        boxes[split] = boxes[at + k];
        boxes[at + k] = value;
      }
    }
    return [this.runOf(start, split), this.runOf(split, end)];
  }

  private runOf(start: number, end: number): Run {
    const least = [Infinity, Infinity, Infinity, Infinity];
    const most = [-Infinity, -Infinity, -Infinity, -Infinity];
    for (let at = start; at < end; at++) {
      const value = this.boxes[at];
      if (value < least[at & 3]) least[at & 3] = value;
      if (value > most[at & 3]) most[at & 3] = value;
    }
    return { start, end, least, most };
  }
}
