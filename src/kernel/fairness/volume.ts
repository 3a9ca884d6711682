import { measuresOf } from '../bezier/area';
import { faceOutward, isKept, orient, type Contact } from '../common/orientation';
import { runsCounterClockwise, SIDES } from '../common/sides';
import { isCollapsed, pointOnSide, sizeOf } from '../document/extent';
import type { Model } from '../document/model';
import { SEAM_GAP } from '../tessellation/closure';
import { twinCurves } from '../tessellation/twinCurves';

export interface Enclosure {
  readonly area: number;
  /** The sum over all shells, if each is closed. */
  readonly volume: number | null;
}

/** A shell is closed when each side is a point, or one curve with just one other side, joined or not. */
export function enclosureOf(model: Model): Enclosure {
  const { patches } = model;
  const mesh = model.surfaceMesh();
  const measures = measuresOf(mesh, patches[0].pointAt([0.5, 0.5]));
  const area = measures.reduce((sum, [own]) => sum + own, 0);

  const sides = patches.flatMap((patch) =>
    SIDES.filter((side) => !isCollapsed(patch, side)).map((side) => ({ patch, side })),
  );
  const contacts = twinCurves(
    sides.map(
      ({ patch, side }) =>
        (share) =>
          pointOnSide(patch, side, runsCounterClockwise(side) ? share : 1 - share),
    ),
    SEAM_GAP * sizeOf(patches),
  ).map(([a, b, agree]): Contact => [sides[a].patch.index, sides[b].patch.index, agree]);
  const orientation = orient(patches.length, contacts);
  if (2 * contacts.filter((contact) => isKept(orientation, contact)).length < sides.length)
    return { area, volume: null };

  const { patchStarts } = mesh;
  const cones = patches.map((_, k) =>
    measures.slice(patchStarts[k], patchStarts[k + 1]).reduce((sum, [, cone]) => sum + cone, 0),
  );
  return {
    area,
    volume: [...faceOutward(orientation, cones, []).values()].reduce((a, b) => a + b),
  };
}
