import { gapBetween } from '../kernel/changes/meeting';
import { SIDES, type Side } from '../kernel/common/sides';
import { isCollapsed, pointOnSide } from '../kernel/document/extent';
import type { Patch } from '../kernel/document/patch';
import { distance } from '../kernel/space/surface';
import type { SeamSide } from '../kernel/tmesh/joins';

const MOST_OFFERED = 40;

/** The sides that a side could be joined to, the nearest first. Joined ones too, since three may share an edge. */
export function joinPartners(patch: Patch, side: Side): (SeamSide & { gap: number })[] {
  const { model, index } = patch;
  const middle = pointOnSide(patch, side, 0.5);
  return model.patches
    .flatMap((other) => SIDES.map((own) => ({ patch: other.index, side: own })))
    .filter((other) => other.patch !== index || other.side !== side)
    .map((other) => {
      const point = pointOnSide(model.patches[other.patch], other.side, 0.5);
      return { other, reach: distance(middle, point) };
    })
    .sort((a, b) => a.reach - b.reach)
    .slice(0, MOST_OFFERED)
    .filter(({ other }) => !isCollapsed(model.patches[other.patch], other.side))
    .map(({ other }) => {
      const [along, against] = [false, true].map((reversed) =>
        gapBetween(model, { patch: index, side }, other, reversed),
      );
      return { ...other, reversed: against < along, gap: Math.min(along, against) };
    })
    .sort((a, b) => a.gap - b.gap);
}
