import Flatbush from 'flatbush';
import type { Box } from './box';
import { sortAscending } from './sorted';

/** Building a tree costs about as much as this many scans of the list. */
const SCANS_PER_TREE = 32;
/** A list this short is scanned faster than a tree is searched. */
const SHORT_LIST = 96;

/** A static spatial index over a flat list of boxes. Answers are ascending positions in that list. */
export class BoxIndex {
  private readonly boxes: Float64Array;
  private tree?: Flatbush;
  private searches = 0;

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
    const near = scans ? undefined : (this.tree ??= this.buildTree()).search(s0, t0, s1, t1);
    const found: number[] = [];
    for (let k = 0, end = near ? near.length : count; k < end; k++) {
      const at = 4 * (near ? near[k] : k);
      const isHit = needsArea
        ? boxes[at + 2] < t1 && t0 < boxes[at + 3] && boxes[at] < s1 && s0 < boxes[at + 1]
        : boxes[at + 2] <= t1 && t0 <= boxes[at + 3] && boxes[at] <= s1 && s0 <= boxes[at + 1];
      if (isHit) found.push(at >> 2);
    }
    return scans ? found : sortAscending(found);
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
