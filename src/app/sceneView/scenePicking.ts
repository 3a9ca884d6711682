import { Box3, Line3, Ray, Triangle, Vector3 } from 'three';
import type { Pair } from '../../kernel/common/axis';
import { plus, pointIn } from '../../kernel/common/points';
import { reflected } from '../../kernel/document/symmetry';
import type { PatchSide } from '../../kernel/tmesh/joins';
import { FAN_OUT, LEAF_TRIANGLES } from '../../worker/boundsTree';
import type { Batch } from '../../worker/scene';
import { anchorOf } from '../../worker/anchors';
import type { SideOutline } from '../../worker/sideOutlines';
import { patchOfNode } from '../../worker/treeTexture';
import { pixelsBetween } from '../canvas/pointer';
import type { Picture } from '../workers/picture';
import type { SceneContent } from './contents/content';
import type { Lens } from './lens';

export interface Hit {
  readonly patch: number;
  readonly at: Pair<number>;
  /** Interpolated over the triangle. */
  readonly value: number;
  readonly point: Vector3;
  readonly distance: number;
  /** The ray met the mirror image of the point. */
  readonly isImage?: boolean;
}

/** The nearest triangle on a ray, through the tree of boxes. */
function hitOf({ shading, tree }: Batch, worldRay: Ray): Hit | undefined {
  const { origin, positions, samples, anchors, cells, indices, bounds } = shading;
  const offset = new Vector3(...origin);
  const ray = new Ray(worldRay.origin.clone().sub(offset), worldRay.direction);
  const [box, triangle, point, shares] = [new Box3(), new Triangle(), new Vector3(), new Vector3()];
  let best: Hit | undefined;
  const testTriangle = (at: number): void => {
    const corners = [triangle.a, triangle.b, triangle.c];
    corners.forEach((corner, k) => corner.fromArray(positions, 3 * indices[at + k]));
    if (!ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, point)) return;
    const distance = point.distanceTo(ray.origin);
    if ((best && best.distance <= distance) || !triangle.getBarycoord(point, shares)) return;
    const [s, t, value] = [0, 1, 2].map((part) =>
      shares
        .toArray()
        .reduce((sum, share, k) => sum + share * samples[3 * indices[at + k] + part], 0),
    );
    const clamped = (x: number): number => Math.min(1, Math.max(0, x));
    const patch = patchOfNode(tree.texels, cells[3 * indices[at]]);
    const anchor = anchorOf(anchors, patch);
    best = {
      patch,
      at: [clamped(anchor[0] + s), clamped(anchor[1] + t)],
      value,
      point: point.clone().add(offset),
      distance,
    };
  };
  const descend = (layer: number, node: number): void => {
    if (6 * node >= bounds[layer].length) return;
    box.min.fromArray(bounds[layer], 6 * node);
    box.max.fromArray(bounds[layer], 6 * node + 3);
    if (!ray.intersectsBox(box.expandByScalar(1e-6 * box.min.distanceTo(box.max)))) return;
    for (let k = 0; layer > 0 && k < FAN_OUT; k++) descend(layer - 1, node * FAN_OUT + k);
    const end = Math.min(indices.length, 3 * LEAF_TRIANGLES * (node + 1));
    for (let at = 3 * LEAF_TRIANGLES * node; layer === 0 && at < end; at += 3) testTriangle(at);
  };
  descend(bounds.length - 1, 0);
  return best;
}

export function pickSurface(
  { batches, mirror }: Pick<SceneContent, 'batches' | 'mirror'>,
  ray: Ray,
): Hit | undefined {
  const hits = batches.map((batch) => hitOf(batch, ray));
  if (mirror) {
    const origin = new Vector3(...reflected(ray.origin.toArray(), mirror));
    const direction = new Vector3(...reflected(ray.direction.toArray(), { ...mirror, at: 0 }));
    for (const batch of batches) {
      const hit = hitOf(batch, new Ray(origin, direction));
      hits.push(hit && { ...hit, isImage: true });
    }
  }
  return hits.filter((hit) => hit !== undefined).sort((a, b) => a.distance - b.distance)[0];
}

export function pickControlPoint(
  { origin, points }: Picture['controlPoints'],
  lens: Lens,
  pointer: Pair<number>,
  reach: number,
): number | undefined {
  let best: number | undefined;
  for (let id = 0; id < points.length / 3; id++) {
    const pixel = lens.pixelOf(plus(origin, pointIn(points, id)));
    const gap = pixel ? pixelsBetween(pixel, pointer) : Infinity;
    if (gap < reach) [best, reach] = [id, gap];
  }
  return best;
}

export function pickSide(
  sides: readonly SideOutline[],
  lens: Lens,
  pointer: Pair<number>,
  reach: number,
): PatchSide | undefined {
  const [segment, centre, nearest] = [new Line3(), new Vector3(), new Vector3()];
  let best: PatchSide | undefined;
  for (const { patch, side, points } of sides) {
    const pixels = points.map((point) => {
      const [x, y] = lens.pixelOf(point) ?? [NaN, NaN];
      return new Vector3(x - pointer[0], y - pointer[1], 0);
    });
    for (let k = 1; k < pixels.length; k++) {
      const distance = segment
        .set(pixels[k - 1], pixels[k])
        .closestPointToPoint(centre, true, nearest)
        .length();
      if (distance < reach) [best, reach] = [{ patch, side }, distance];
    }
  }
  return best;
}
