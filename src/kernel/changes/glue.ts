import { SIDES } from '../common/sides';
import type { Model } from '../document/model';
import { cartesian, type ControlPoint } from '../space/surface';

/**
 * Gives each control point on the seams of these patches one value. Patches in `yielding` have no
 * say where another has. Returns the patches in which a point moved by more than `rounding`.
 */
export function glue(
  model: Model,
  touched: ReadonlySet<number>,
  yielding: ReadonlySet<number>,
  rounding: number,
): { model: Model; moved: Set<number> } {
  const moved = new Set<number>();
  if (model.joins.seams.length === 0) return { model, moved };
  const { controlPoints: map, patches } = model;
  const shared = new Set<number>();
  for (const patch of touched) {
    for (const side of SIDES.filter((own) => model.joins.seamAt(patch, own))) {
      for (const position of patches[patch].topology.blending.onSide(side))
        shared.add(map.numberOf({ patch, position }));
    }
  }
  const lists: (readonly ControlPoint[])[] = [];
  const changed: ControlPoint[][] = [];
  const pointsOf = (patch: number): readonly ControlPoint[] =>
    (lists[patch] ??= patches[patch].fields.controlPoints ?? cartesian(patches[patch].net.points));
  const isNear = (a: ControlPoint, b: ControlPoint): boolean =>
    Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) <= rounding &&
    Math.abs(a[3] - b[3]) <= 1e-12 * b[3];

  for (const number of shared) {
    const parts = map.partsOf(number);
    const firm = parts.filter(({ patch }) => !yielding.has(patch));
    const values = (firm.length > 0 ? firm : parts)
      .toSorted((a, b) => Number(touched.has(a.patch)) - Number(touched.has(b.patch)))
      .map(({ patch, position }) => pointsOf(patch)[position]);
    const value = values.every((own) => isNear(own, values[0])) ? values[0] : meanOf(values);
    for (const { patch, position } of parts) {
      const old = pointsOf(patch)[position];
      if (old.every((x, k) => x === value[k])) continue;
      (changed[patch] ??= [...pointsOf(patch)])[position] = value;
      if (!isNear(old, value)) moved.add(patch);
    }
  }
  if (changed.length === 0) return { model, moved };
  return {
    model: model.withPatches(({ index }) => changed[index] && { controlPoints: changed[index] }),
    moved,
  };
}

function meanOf(points: readonly ControlPoint[]): ControlPoint {
  const mean = (k: number): number =>
    points.reduce((sum, point) => sum + point[k], 0) / points.length;
  return [mean(0), mean(1), mean(2), mean(3)];
}
