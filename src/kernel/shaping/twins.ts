// What mirror symmetry asks of each handle.
import { dot, meanOf } from '../common/points';
import { SIDES, type Side } from '../common/sides';
import { countUpTo } from '../common/sorted';
import { sizeOf } from '../document/extent';
import type { Model } from '../document/model';
import type { Patch } from '../document/patch';
import { reflected, type Symmetry } from '../document/symmetry';
import { distance, type Point3 } from '../space/surface';
import type { LevelHandles } from './levelHandles';
import { neighboursOf } from './netWalks';

/** As a share of the model's size: files give their points to about seven digits. */
const ROUNDING = 1e-6;
/** No plane that models are drawn in is square to it, so few points share a height along it. */
const SLANT: Point3 = [0.5257311121191336, 0.6881909602355868, 0.5];

export function mirrorReach({ patches }: Model): number {
  return ROUNDING * sizeOf(patches);
}

/** The sides by which a patch stands on the plane. One that lies in it altogether has none. */
export function sidesOnPlane(patch: Patch, { axis, at }: Symmetry, reach: number): Side[] {
  const { blending, points } = patch.net;
  const isOn = (id: number): boolean =>
    Math.abs(points[4 * id + axis] / points[4 * id + 3] - at) <= reach;
  const sides = SIDES.filter((side) => blending.onSide(side).every(isOn));
  const isFlat = sides.length === 4 && blending.overlapping([0, 1, 0, 1]).every(isOn);
  return isFlat ? [] : sides;
}

export function twinsOf(handles: LevelHandles, symmetry?: Symmetry): Int32Array {
  const twins = new Int32Array(handles.net.count).fill(-1);
  if (symmetry) (symmetry.isHalf ? holdOnPlane : pairUp)(handles, symmetry, twins);
  return twins;
}

function holdOnPlane(
  { model, net, level }: LevelHandles,
  plane: Symmetry,
  twins: Int32Array,
): void {
  const reach = mirrorReach(model);
  for (const patch of model.patches) {
    for (const side of sidesOnPlane(patch, plane, reach)) {
      net.numbers[patch.index].forEach((handle, id) => {
        if (handle >= 0 && patch.sequence.level(level).isOnSide(id, side)) twins[handle] = handle;
      });
    }
  }
}

function pairUp(handles: LevelHandles, plane: Symmetry, twins: Int32Array): void {
  const reach = mirrorReach(handles.model);
  const points = Array.from(twins, (_, handle) => handles.pointOf(handle));
  const sorted = [...points.keys()].sort((a, b) => dot(points[a], SLANT) - dot(points[b], SLANT));
  const heights = Float64Array.from(sorted, (handle) => dot(points[handle], SLANT));
  // Handles that coincide, as on sides that are not joined, are told apart by their neighbours.
  const around = (own: number): Point3 =>
    meanOf([own, ...neighboursOf(handles.net.links, own)].map((other) => points[other]));
  points.forEach((point, handle) => {
    if (twins[handle] >= 0) return;
    const image = reflected(point, plane);
    const [first, end] = [-reach, reach].map((by) => countUpTo(heights, dot(image, SLANT) + by));
    const near = sorted
      .slice(first, end)
      .filter((other) => twins[other] < 0 && distance(points[other], image) <= reach);
    if (near.length > 1) {
      const wanted = reflected(around(handle), plane);
      near.sort((a, b) => distance(around(a), wanted) - distance(around(b), wanted));
    }
    if (near.length > 0) [twins[handle], twins[near[0]]] = [near[0], handle];
  });
}
