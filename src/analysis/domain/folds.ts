import { HastsError } from '../../kernel/common/errors';
import type { Extraction } from '../../kernel/extraction/extraction';
import { ElementMap } from '../element/elementMap';
import { samplingRule } from '../element/gaussValues';
import { pointName } from '../problems/problem';

/** The sign of the Jacobian in the first element. Either will do, if it is the same everywhere. */
export function orientationOf(extraction: Extraction): number {
  const map = new ElementMap(extraction.degree, 1);
  map.load(extraction.element(0).net);
  return Math.sign(map.determinant[0]);
}

/** Refuses an element whose Jacobian has not that sign at every point of the map. */
export function checkOrientation(map: ElementMap, orientation: number): void {
  for (let point = 0; point < map.pointCount; point++) {
    if (!(orientation * map.determinant[point] > 0)) throw foldNear(map.x[point], map.y[point]);
  }
}

/**
 * Looks for a fold between the Gauss points too, out to the sides of the elements. There the
 * Jacobian may be zero, as it is on a side that has collapsed to a point.
 */
export function checkUnfolded(extraction: Extraction): void {
  const map = new ElementMap(extraction.degree, 1, samplingRule(extraction.degree));
  let signedArea = 0;
  // Where the Jacobian is most negative, and where most positive.
  const extremes = [0, 1].map(() => ({ size: 0, x: 0, y: 0 }));
  for (let position = 0; position < extraction.elementCount; position++) {
    map.load(extraction.element(position).net);
    const rounding = 1e-7 * map.area();
    for (let point = 0; point < map.pointCount; point++) {
      const determinant = map.determinant[point];
      const size = Math.abs(determinant);
      const kind = Number(determinant > 0);
      signedArea += determinant;
      if (size > rounding && size > extremes[kind].size) {
        extremes[kind] = { size, x: map.x[point], y: map.y[point] };
      }
    }
  }
  const { size, x, y } = extremes[Number(signedArea < 0)];
  if (size > 0) throw foldNear(x, y);
}

function foldNear(x: number, y: number): HastsError {
  return new HastsError(
    `The geometry is folded or has no area near ${pointName(x, y)}: its Jacobian does not keep one sign. Move the control points apart there.`,
  );
}
