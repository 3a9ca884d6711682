import { HastsError } from '../common/errors';
import { perCoordinate, WORLD_AXES, type WorldAxis } from '../common/points';
import type { Model } from '../document/model';
import { displaced } from '../shaping/displace';
import { handlesOn } from '../shaping/levelHandles';
import { sharesAt, totalShare, type Place } from '../shaping/sharesAt';
import type { Point3 } from '../space/surface';
import type { Changed } from './report';

/** Handles with less of a say in a point would have to fly off to move it. */
const LEAST_SHARE = 0.1;

/** Moves a point of the surface by a vector, with the least sum of squared moves of one level's handles. */
export function pullSurface(model: Model, level: number, place: Place, by: Point3): Changed {
  const handles = handlesOn(model, level);
  const { twins, symmetry } = handles;
  const shares = sharesAt(handles, place);
  if (totalShare(shares) < LEAST_SHARE) {
    throw new HastsError(
      `The handles of level ${level + 1} do not reach this point. Add detail here, or choose a coarser level.`,
    );
  }
  // The least change is a multiple of the shares, once they are made as symmetric as the moves must be.
  const directionOf = (handle: number, axis: WorldAxis): number => {
    const [own, twin] = [handle, twins[handle]].map((other) => shares.get(other) ?? 0);
    return twins[handle] < 0 ? own : (own + (axis === symmetry!.axis ? -twin : twin)) / 2;
  };
  const free = [...shares.values()].reduce((sum, share) => sum + share * share, 0);
  const factors = WORLD_AXES.map((axis) => {
    const gain = [...shares].reduce((sum, [own, share]) => sum + share * directionOf(own, axis), 0);
    // Close to the mirror plane a point cannot follow away from it, and lags behind.
    return by[axis] / Math.max(gain, LEAST_SHARE * free);
  });
  const moved = [...shares.keys()].flatMap((own) => (twins[own] < 0 ? [own] : [own, twins[own]]));
  return displaced(
    handles,
    new Map(moved.map((own) => [own, perCoordinate((k) => factors[k] * directionOf(own, k))])),
  );
}
