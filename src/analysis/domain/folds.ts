import type { BezierMesh } from '../../kernel/bezier/bezierMesh';
import { quotientAt } from '../../kernel/bezier/field';
import { HastsError } from '../../kernel/common/errors';
import { perDegree } from '../../kernel/common/perDegree';
import { ElementMap } from '../element/elementMap';
import { samplingRule } from '../element/gaussValues';
import { plainArea } from '../element/netShape';
import { pointName } from '../formula/formula';

/** Refuses an element that has no area at a point of the map, or in a plane, that turns over. */
export function checkOrientation(map: ElementMap): void {
  const upward = map.normal[2];
  for (let k = 0; k < map.pointCount; k++) {
    const isSound = map.dimension === 2 ? upward[k] * upward[0] > 0 : map.measure[k] > 0;
    if (!isSound) throw foldNear(map.pointAt(k));
  }
}

/**
 * Looks for a fold in each patch of a plane mesh, out to the sides of the elements. There the
 * Jacobian may be zero, as it is on a side that has collapsed to a point.
 */
export function checkUnfolded(mesh: BezierMesh): void {
  const mapOf = perDegree((degree) => new ElementMap(degree, 2, 1, samplingRule(degree)));
  /** For each patch, the Jacobian's most negative value and its most positive, and their places. */
  const patches: { size: number; position?: number; point?: number[] }[][] = [];
  for (let position = 0; position < mesh.elementCount; position++) {
    const { degree, net, patch = position } = mesh.element(position);
    const extremes = (patches[patch] ??= [{ size: 0 }, { size: 0 }]);
    const area = plainArea(degree, net);
    if (area !== 0) {
      const sign = Number(area > 0);
      if (Math.abs(area) > extremes[sign].size) extremes[sign] = { size: Math.abs(area), position };
      continue;
    }
    const map = mapOf(degree);
    map.load(net);
    const rounding = 1e-7 * map.area();
    for (let k = 0; k < map.pointCount; k++) {
      const size = Math.abs(map.normal[2][k]);
      const sign = Number(map.normal[2][k] > 0);
      if (size > rounding && size > extremes[sign].size)
        extremes[sign] = { size, point: map.pointAt(k) };
    }
  }
  patches.forEach(([negative, positive]) => {
    const { point, position } = negative.size < positive.size ? negative : positive;
    if (point) throw foldNear(point);
    if (position === undefined) return;
    const element = mesh.element(position);
    throw foldNear(quotientAt(element, element.net, 3, [0.5, 0.5]));
  });
}

function foldNear(point: number[]): HastsError {
  return new HastsError(
    `The geometry is folded or has no area near ${pointName(point)}: its Jacobian does not keep one sign. Move the control points apart there.`,
  );
}
