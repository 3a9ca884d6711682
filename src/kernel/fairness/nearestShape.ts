import { NearestSearch } from '../bezier/nearest';
import { perAxis, type Pair } from '../common/axis';
import type { Model } from '../document/model';
import { distance, type Point3 } from '../space/surface';
import { shapeFinder, type LocalShape } from './curvature';

export interface NearestShape extends LocalShape {
  /** From 1. */
  readonly patch: number;
  /** `[s, t]` on that patch. */
  readonly at: Pair<number>;
  readonly distance: number;
}

/** For each target, the model's point that is nearest to it. */
export function nearestShapes(model: Model, targets: readonly Point3[]): NearestShape[] {
  const mesh = model.surfaceMesh();
  const search = new NearestSearch(mesh);
  const finders: ReturnType<typeof shapeFinder>[] = [];
  return targets.map((target) => {
    const found = search.find(target);
    const { patch, box } = mesh.element(found.position);
    const at = perAxis((axis) =>
      Math.min(1, (1 - found.at[axis]) * box[2 * axis] + found.at[axis] * box[2 * axis + 1]),
    );
    const shape = (finders[patch] ??= shapeFinder(model.patches[patch]))(at);
    return { ...shape, patch: patch + 1, at, distance: distance(shape.point, target) };
  });
}
