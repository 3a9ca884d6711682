import { enclosing, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import type { KnotFunctions } from './knotFunctions';

/** Where any of some functions is not zero. There must be one or more. */
export class SupportUnion {
  readonly hull: Box;
  private readonly index: BoxIndex;

  constructor(...lists: (readonly [KnotFunctions, ArrayLike<number>])[]) {
    // In anchor order, supports join into rows, and equal rows into blocks.
    const boxes: Box[] = [];
    for (const [functions, ids] of lists) {
      for (let k = 0; k < ids.length; k++) {
        let box = functions.support(ids[k]);
        while (boxes.length > 0 && makeOneBox(boxes[boxes.length - 1], box))
          box = enclosing(boxes.pop()!, box);
        boxes.push(box);
      }
    }
    this.hull = boxes.reduce(enclosing);
    this.index = new BoxIndex(boxes.flat());
  }

  overlaps(box: Box): boolean {
    return this.index.overlapping(box).length > 0;
  }
}

function makeOneBox(a: Box, b: Box): boolean {
  return (
    (a[2] === b[2] && a[3] === b[3] && a[0] <= b[1] && b[0] <= a[1]) ||
    (a[0] === b[0] && a[1] === b[1] && a[2] <= b[3] && b[2] <= a[3])
  );
}
