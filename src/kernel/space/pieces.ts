import { perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt, type Box } from '../common/box';
import { floatList, intList } from '../common/growable';
import { distinctAscending } from '../common/sorted';
import type { KnotFunctions } from './knotFunctions';

/** The ends of a box and, between them, the knots of some functions of each blending; per axis. */
export function breakpoints(
  box: Box,
  blendings: readonly KnotFunctions[],
  ids: readonly (readonly number[])[],
): Pair<number[]> {
  return perAxis((axis) => {
    const found = [box[2 * axis], box[2 * axis + 1]];
    for (let k = 0; k < ids.length; k++) addKnotsBetween(found, blendings[k], ids[k], axis);
    return found.length === 2 ? found : distinctAscending(found);
  });
}

/** `found` starts with the two ends. */
function addKnotsBetween(
  found: number[],
  blending: KnotFunctions,
  ids: readonly number[],
  axis: Axis,
): void {
  const knots = blending.knots[axis];
  const stride = blending.degree[axis] + 2;
  // prettier-ignore
  const low = found[0], high = found[1];
  for (let k = 0; k < ids.length; k++) {
    const first = blending.factorOf[2 * ids[k] + axis] * stride;
    for (let at = first; at < first + stride && knots[at] < high; at++)
      if (low < knots[at] && knots[at] !== found[found.length - 1]) found.push(knots[at]);
  }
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
    const ids = blendings.map((blending) => blending.overlapping(box));
    const { 0: s, 1: t } = breakpoints(box, blendings, ids);
    for (let j = 1; j < t.length; j++) {
      for (let i = 1; i < s.length; i++) {
        boxes.append([s[i - 1], s[i], t[j - 1], t[j]]);
        cellOf.push(cell);
      }
    }
  }
  return { boxes: boxes.toArray(), cellOf: cellOf.toArray() };
}
