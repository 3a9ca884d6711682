// A .tsm file has no indices, so some meshes would be read back as others. Those are completed first.
import { across } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { formatCount } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import { Blending } from '../../kernel/space/blending';
import { holdShape } from '../../kernel/space/holdShape';
import type { Surface } from '../../kernel/space/surface';
import { exactSurface } from '../../kernel/space/transfer';
import { junctionsOf, nextBay } from '../../kernel/tmesh/junctions';
import {
  segmentsOf,
  sideIndices,
  withSegments,
  type Segment,
  type TMesh,
} from '../../kernel/tmesh/mesh';
import { isRefined } from './nurbs';

/** The model's surface, on a mesh that the format holds without doubt. */
export function storableSurface(model: Model): Surface {
  if (model.patches.length > 1) {
    throw new HastsError(
      `A .tsm file holds only one patch, and this model has ${formatCount(model.patches.length)}. Take one out, or write STEP or IGES for them all.`,
    );
  }
  const [patch] = model.patches;
  const { degree, controlPoints, keptShape } = patch.fields;
  if (degree[0] !== 3 || degree[1] !== 3) {
    throw new HastsError(
      `A .tsm file holds only bicubic meshes, and this one has degrees ${degree.join(' and ')}. IGES holds any degree.`,
    );
  }
  if (!controlPoints || keptShape) model.checkSuitable('cannot carry its surface into a .tsm file');
  if (isRefined(patch)) {
    throw new HastsError(
      'A .tsm file holds only one level, and this document is refined. Coarsen it first, or write IGES for the surface alone.',
    );
  }
  return completed(patch.net);
}

function completed(source: Surface): Surface {
  let { mesh } = source.blending;
  for (const lacking of [baysOffTheSides, missingNeighbours]) {
    for (let added; (added = lacking(mesh)).length > 0;) mesh = withSegments(mesh, added);
  }
  if (mesh === source.blending.mesh) return source;
  return exactSurface(source, new Blending(mesh)) ?? holdShape(source, mesh);
}

/** The format has no edges beyond the sides: it takes any edge that gets there to run on. */
function baysOffTheSides(mesh: TMesh): Segment[] {
  return junctionsOf(mesh)
    .filter(({ axis, at }) => sideIndices(mesh, across(axis)).includes(at))
    .map((junction) => nextBay(mesh, junction));
}

/** Only an edge to the line before it can tell that a segment is not on a repeated knot's first line. */
function missingNeighbours(mesh: TMesh): Segment[] {
  const { knots, lines } = mesh;
  return segmentsOf(mesh).flatMap((segment) => {
    const { axis, line, from, to } = segment;
    let before = line - 1;
    while (before >= 0 && lines[axis].isEmpty(before)) before--;
    const isTold = knots[axis][before] !== knots[axis][line] || lines[axis].meets(before, from, to);
    return isTold ? [] : [{ ...segment, line: before }];
  });
}
