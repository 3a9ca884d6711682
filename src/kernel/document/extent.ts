// How large a model is, and which of its sides are free.
import { oriented } from '../common/axis';
import { boundsOf, perCoordinate } from '../common/points';
import { axisOf, endOf, SIDES, type Side } from '../common/sides';
import { distance, surfaceBounds, type Point3 } from '../space/surface';
import type { Model } from './model';
import type { Patch } from './patch';

/** A side this short, as a share of its patch's size, is a point. */
const COLLAPSED = 1e-7;

/** The diagonal of the box round the level-1 control points. Unlike `modelBounds`, it needs no levels. */
export function sizeOf(patches: readonly Patch[]): number {
  return distance(...boundsOf(patches.flatMap(({ surface }) => surfaceBounds(surface))));
}

export function pointOnSide(patch: Patch, side: Side, along: number): Point3 {
  return patch.pointAt(oriented(axisOf(side), endOf(side), along));
}

export function isCollapsed(patch: Patch, side: Side, tolerance = 0): boolean {
  const { blending, points } = patch.net;
  const ids = blending.onSide(side);
  const pointOf = (id: number): Point3 =>
    perCoordinate((k) => points[4 * id + k] / points[4 * id + 3]);
  const reach = Math.max(tolerance, COLLAPSED * sizeOf([patch]));
  // Most sides are told by their ends, with no evaluation.
  if (distance(pointOf(ids[0]), pointOf(ids.at(-1)!)) > 2 * reach) return false;
  const corner = pointOnSide(patch, side, 0);
  const isNear = (point: Point3): boolean => distance(point, corner) <= reach;
  return ids.every((id) => isNear(pointOf(id)) && isNear(patch.pointAt(blending.greville(id))));
}

/** Those that are neither joined nor collapsed to a point. */
export function freeSidesOf(patch: Patch): Side[] {
  return SIDES.filter(
    (side) => !patch.model.joins.seamAt(patch.index, side) && !isCollapsed(patch, side),
  );
}

/** Shared ones count once. While there are no levels, nothing says which are shared. */
export function countDetails(model: Model): number {
  let count = 0;
  for (const { index, details, fields } of model.patches) {
    if (!model.isSuitable) count += fields.details?.length ?? 0;
    for (const { level, id } of details)
      count += 1 / (1 + model.levels.otherParts(index, level, id).length);
  }
  return Math.round(count);
}
