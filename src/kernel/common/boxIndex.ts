import Flatbush from 'flatbush';
import type { Box } from './box';
import { sortAscending } from './sorted';

/** Building a tree costs about as much as this many scans of the list. */
const SCANS_PER_TREE = 32;
/** A list this short is scanned faster than a tree is searched. */
const SHORT_LIST = 96;
/** How many steps a search looks ahead, when searches go along a row. */
const AHEAD = 12;

/** A static spatial index over a flat list of boxes. Answers are ascending positions in that list. */
export class BoxIndex {
  private readonly boxes: Float64Array;
  private tree?: Flatbush;
  private searches = 0;
  /** The latest search of the tree, and what it found, ascending. */
  private readonly latest = { s0: NaN, s1: NaN, t0: NaN, t1: NaN, found: [] as number[] };
  private lastS = NaN;

  constructor(boxes: ArrayLike<number>) {
    this.boxes = boxes instanceof Float64Array ? boxes : Float64Array.from(boxes);
  }

  /** The boxes that share a point with `box`. */
  touching(box: Box): number[] {
    return this.search(box, false);
  }

  /** The boxes that share area with `box`. */
  overlapping(box: Box): number[] {
    return this.search(box, true);
  }

  private search(box: Box, needsArea: boolean): number[] {
    const { boxes } = this;
    const count = boxes.length / 4;
    // prettier-ignore
    const s0 = box[0], s1 = box[1], t0 = box[2], t1 = box[3];
    const scans = count <= SHORT_LIST || this.searches++ < SCANS_PER_TREE;
    const near = scans ? undefined : this.near(s0, s1, t0, t1);
    const found: number[] = [];
    for (let k = 0, end = near ? near.length : count; k < end; k++) {
      const at = 4 * (near ? near[k] : k);
      const isHit = needsArea
        ? boxes[at + 2] < t1 && t0 < boxes[at + 3] && boxes[at] < s1 && s0 < boxes[at + 1]
        : boxes[at + 2] <= t1 && t0 <= boxes[at + 3] && boxes[at] <= s1 && s0 <= boxes[at + 1];
      if (isHit) found.push(at >> 2);
    }
    return found;
  }

  /** At least the boxes that touch. Searches mostly step along s, and then one serves several. */
  private near(s0: number, s1: number, t0: number, t1: number): number[] {
    const { latest, boxes } = this;
    const step = s0 - this.lastS;
    this.lastS = s0;
    if (latest.s0 <= s0 && s1 <= latest.s1 && latest.t0 <= t0 && t1 <= latest.t1)
      return latest.found;
    const [first = 0] = latest.found;
    const isInRow = t0 === latest.t0 && step > 0 && step <= boxes[4 * first + 1] - boxes[4 * first];
    latest.s0 = s0;
    latest.s1 = isInRow ? s1 + AHEAD * step : s1;
    latest.t0 = t0;
    latest.t1 = t1;
    return (latest.found = sortAscending(
      (this.tree ??= this.buildTree()).search(s0, t0, latest.s1, t1),
    ));
  }

  private buildTree(): Flatbush {
    const { boxes } = this;
    const tree = new Flatbush(boxes.length / 4);
    for (let at = 0; at < boxes.length; at += 4) {
      tree.add(boxes[at], boxes[at + 2], boxes[at + 1], boxes[at + 3]);
    }
    tree.finish();
    return tree;
  }
}
