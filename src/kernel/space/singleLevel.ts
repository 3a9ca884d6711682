// What local refinement within one mesh has added to it.
import { boxAt, type Box } from '../common/box';
import { anchorAt } from '../tmesh/anchors';
import { cellsOf, parameterBoxes } from '../tmesh/cells';
import { extendedMesh } from '../tmesh/junctions';
import type { TMesh } from '../tmesh/mesh';
import type { Blending } from './blending';
import { countSplitOutside } from './splitOutside';

export interface NewPoints {
  /** The new control points that splitting the marked elements made. */
  readonly asked: number[];
  /** The new control points that suitability and nesting added to those. */
  readonly propagated: number[];
}

/** All three meshes are on the same knots. */
export function newPoints(coarse: TMesh, split: TMesh, { anchors, count }: Blending): NewPoints {
  const asked: number[] = [];
  const propagated: number[] = [];
  for (let id = 0; id < count; id++) {
    const [i, , j] = boxAt(anchors, id);
    if (!anchorAt(coarse, i, j)) (anchorAt(split, i, j) ? asked : propagated).push(id);
  }
  return { asked, propagated };
}

/** How many elements were split although their parameter boxes were not marked. */
export function countSplit(coarse: TMesh, marked: readonly Box[], fine: TMesh): number {
  const [before, after] = [coarse, fine].map((mesh) =>
    parameterBoxes(mesh, cellsOf(extendedMesh(mesh))),
  );
  return countSplitOutside(before, marked.flat(), after);
}
