import Flatbush from 'flatbush';
import { boxAt, overlaps, type Box } from './box';

/** A static spatial index over a flat list of boxes. Answers are positions in that list. */
export class BoxIndex {
  private readonly tree?: Flatbush;

  constructor(private readonly boxes: ArrayLike<number>) {
    if (boxes.length === 0) return;
    this.tree = new Flatbush(boxes.length / 4);
    for (let at = 0; at < boxes.length; at += 4) {
      this.tree.add(boxes[at], boxes[at + 2], boxes[at + 1], boxes[at + 3]);
    }
    this.tree.finish();
  }

  touching(box: Box): number[] {
    return this.tree?.search(box[0], box[2], box[1], box[3]) ?? [];
  }

  /** The boxes that share area with `box`, in list order. */
  overlapping(box: Box): number[] {
    return this.touching(box)
      .filter((position) => overlaps(boxAt(this.boxes, position), box))
      .sort((a, b) => a - b);
  }
}
