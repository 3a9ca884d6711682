import { AXES } from '../common/axis';
import { boxAt, type Box } from '../common/box';
import { counted } from '../common/words';
import { anchorAt } from '../tmesh/anchors';
import { cellsOf, parameterBoxes } from '../tmesh/cells';
import { extendedMesh } from '../tmesh/junctions';
import { parameterBox, type StepListener, type TMesh } from '../tmesh/mesh';
import { halveBoxes } from '../tmesh/split';
import { Blending } from './blending';
import { holdShape } from './holdShape';
import { countSplitOutside } from './splitOutside';
import type { Surface } from './surface';

export interface SingleLevelRefinement {
  readonly surface: Surface;
  /** The new control points that splitting the marked elements made. */
  readonly asked: number[];
  /** The new control points that suitability and nesting added to those. */
  readonly propagated: number[];
  /** How many elements were split although they were not marked. */
  readonly splitOutside: number;
}

/** Local refinement within one suitable mesh. `marked` are the index boxes of Bézier elements. */
export function refineSingleLevel(
  source: Surface,
  marked: readonly Box[],
  onStep?: StepListener,
): SingleLevelRefinement {
  const coarse = source.blending.mesh;
  const [split, { carry }] = halveBoxes(coarse, marked, AXES);
  onStep?.(
    `Split the ${counted(marked.length, 'marked element')} in four. Each cut runs on to the next segment.`,
    split,
  );
  const carried = carry(coarse);
  const surface = holdShape(
    { blending: new Blending(carried), points: source.points },
    split,
    onStep,
  );

  const { anchors, count, mesh } = surface.blending;
  const asked: number[] = [];
  const propagated: number[] = [];
  for (let id = 0; id < count; id++) {
    const [i, , j] = boxAt(anchors, id);
    if (!anchorAt(carried, i, j)) (anchorAt(split, i, j) ? asked : propagated).push(id);
  }
  return { surface, asked, propagated, splitOutside: countSplit(coarse, marked, mesh) };
}

function countSplit(coarse: TMesh, marked: readonly Box[], fine: TMesh): number {
  const [before, after] = [coarse, fine].map((mesh) =>
    parameterBoxes(mesh, cellsOf(extendedMesh(mesh))),
  );
  return countSplitOutside(
    before,
    marked.flatMap((box) => parameterBox(coarse, box)),
    after,
  );
}
