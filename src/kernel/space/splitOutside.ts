import { boxAt } from '../common/box';
import { BoxIndex } from '../common/boxIndex';

/** How many elements were split although they were not marked. All three are flat lists of boxes. */
export function countSplitOutside(
  before: ArrayLike<number>,
  marked: ArrayLike<number>,
  after: ArrayLike<number>,
): number {
  const [wanted, pieces] = [new BoxIndex(marked), new BoxIndex(after)];
  let count = 0;
  for (let element = 0; element < before.length / 4; element++) {
    const box = boxAt(before, element);
    if (wanted.overlapping(box).length === 0 && pieces.overlapping(box).length > 1) count++;
  }
  return count;
}
