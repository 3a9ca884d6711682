import { floatList, intList } from '../../kernel/common/growable';
import type { Extraction } from '../../kernel/extraction/extraction';
import { SIDES, type Side } from '../domain/sides';
import type { Lists } from '../sparse/matrix';

/** One side of an element, on the side of the domain with the same name. */
export interface BoundaryEdge {
  readonly position: number;
  readonly side: Side;
}

export interface Connectivity {
  /** The IEN array: the functions of each element. */
  readonly functions: Lists;
  /** The parametric box of each element. */
  readonly boxes: Float64Array;
  readonly boundary: readonly BoundaryEdge[];
}

export function connectivityOf(extraction: Extraction): Connectivity {
  const starts = new Int32Array(extraction.elementCount + 1);
  const members = intList();
  const boxes = floatList();
  const boundary: BoundaryEdge[] = [];
  for (let position = 0; position < extraction.elementCount; position++) {
    const { box, count, functions } = extraction.element(position);
    for (let row = 0; row < count; row++) members.push(functions[row]);
    starts[position + 1] = members.length;
    boxes.append(box);
    for (const side of SIDES) {
      if (box[2 * side.axis + side.end] === side.end) boundary.push({ position, side });
    }
  }
  return { functions: { starts, members: members.view() }, boxes: boxes.view(), boundary };
}
