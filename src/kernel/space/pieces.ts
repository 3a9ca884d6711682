import { perAxis, type Pair } from '../common/axis';
import { boxAt, rangeOf, type Box } from '../common/box';
import { floatList, intList } from '../common/growable';
import { distinctAscending } from '../common/sorted';
import type { KnotFunctions } from './knotFunctions';

/** The ends of a box and the knots of these functions between them, per axis. */
export function breakpoints(
  box: Box,
  functions: readonly (readonly [KnotFunctions, readonly number[]])[],
): Pair<number[]> {
  return perAxis((axis) => {
    const [low, high] = rangeOf(box, axis);
    const found = [low, high];
    for (const [blending, ids] of functions) {
      const knots = blending.knots[axis];
      const stride = blending.offset(1, axis);
      for (const id of ids) {
        for (let at = id * stride; at < (id + 1) * stride; at++) {
          if (low < knots[at] && knots[at] < high) found.push(knots[at]);
        }
      }
    }
    return found.length === 2 ? found : distinctAscending(found);
  });
}

/** Cuts cells until every function is one polynomial on each piece. A suitable mesh needs no cut. */
export function polynomialPieces(
  cells: Float64Array,
  blendings: readonly KnotFunctions[],
): { boxes: Float64Array; cellOf: Int32Array } {
  const boxes = floatList();
  const cellOf = intList();
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const box = boxAt(cells, cell);
    const [s, t] = breakpoints(
      box,
      blendings.map((blending) => [blending, blending.overlapping(box)]),
    );
    for (let j = 1; j < t.length; j++) {
      for (let i = 1; i < s.length; i++) {
        boxes.append([s[i - 1], s[i], t[j - 1], t[j]]);
        cellOf.push(cell);
      }
    }
  }
  return { boxes: boxes.toArray(), cellOf: cellOf.toArray() };
}
