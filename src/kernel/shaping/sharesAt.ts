import { bsplineValue } from '../bspline/bspline';
import type { Axis, Pair } from '../common/axis';
import { homogeneousAt } from '../space/surface';
import type { LevelHandles } from './levelHandles';

/** A point of the surface. */
export interface Place {
  readonly patch: number;
  readonly at: Pair<number>;
}

/** How far a point of the surface goes when each of these handles goes by 1. */
export function sharesAt(handles: LevelHandles, { patch, at }: Place): Map<number, number> {
  const { model, level, net } = handles;
  const own = model.patch(patch);
  own.pointAt(at);
  const shares = new Map<number, number>();
  const found = own.hierarchy.locate(at);
  if (found.level < level) return shares;
  const onLevel = own.sequence.level(level);
  const { functions } = onLevel;
  const weight = homogeneousAt(own.net, at)[3];
  for (const id of onLevel.functionsOn(own.sequence.ancestor(found, level))) {
    const handle = net.numbers[patch][id];
    if (handle < 0) continue;
    const factor = (axis: Axis): number => {
      const { knots, degree } = functions.factors[axis];
      return bsplineValue(knots.data, functions.offset(id, axis), degree, at[axis]);
    };
    const share = (factor(0) * factor(1) * handles.weightOf({ patch, level, id })) / weight;
    shares.set(handle, (shares.get(handle) ?? 0) + share);
  }
  return shares;
}

export function totalShare(shares: ReadonlyMap<number, number>): number {
  return [...shares.values()].reduce((sum, share) => sum + share, 0);
}
