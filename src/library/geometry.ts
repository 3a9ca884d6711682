import * as z from 'zod/mini';
import type { Pair } from '../kernel/common/axis';
import type { AnyDocument } from '../kernel/document/document';
import { shapeFinder, type LocalShape } from '../kernel/fairness/curvature';
import { nearestShapes, type NearestShape } from '../kernel/fairness/nearestShape';
import type { Point3 } from '../kernel/space/surface';
import { checked, modelOf, parameterPoints, patchOf, real, type OnOption } from './arguments';

const spacePoints = z.array(
  z.tuple([real, real, real], 'must be [x, y, z]'),
  'must be a list of points [x, y, z]',
);

/** For each [s, t], the surface's point, normal, and Gaussian and mean curvature. */
export function curvature(
  document: AnyDocument,
  points: readonly Pair<number>[],
  options: OnOption = {},
): LocalShape[] {
  const shapeAt = shapeFinder(patchOf(document, options));
  return checked('points', parameterPoints, points).map(shapeAt);
}

/** For each [x, y, z], the same of the model's nearest point, with its patch, its [s, t] and its distance. */
export function nearest(document: AnyDocument, points: readonly Point3[]): NearestShape[] {
  return nearestShapes(modelOf(document), checked('points', spacePoints, points));
}
