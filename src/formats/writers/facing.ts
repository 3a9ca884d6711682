import {
  coneVolume,
  faceOutward,
  isKept,
  orient,
  type Contact,
} from '../../kernel/common/orientation';
import type { Triangles } from '../../kernel/tessellation/tessellate';
import { isOnBorder, type Welding } from '../../kernel/tessellation/weld';

/**
 * Turns whole charts over, in place, until the triangles face one way, and outward where they close.
 * `chartOf` has a number for each element. False for a one-sided surface.
 */
export function faceOneWay(
  triangles: Triangles,
  { groupOf, kept }: Welding,
  chartOf: Int32Array,
): boolean {
  const { positions, normals, elementOf, indices } = triangles;
  const onBorder = new Uint8Array(kept.length);
  for (const vertex of indices) if (isOnBorder(triangles, vertex)) onBorder[groupOf[vertex]] = 1;

  const cones = new Float64Array(chartOf[chartOf.length - 1] + 1);
  const edges = new Map<number, { chart: number; rises: boolean }[]>();
  const pointAt = (at: number): number[] => [0, 1, 2].map((k) => positions[3 * indices[at] + k]);
  const apex = pointAt(0);
  for (let at = 0; at < indices.length; at += 3) {
    const chart = chartOf[elementOf[indices[at]]];
    cones[chart] += coneVolume(apex, pointAt(at), pointAt(at + 1), pointAt(at + 2));
    for (let k = 0; k < 3; k++) {
      const [from, to] = [groupOf[indices[at + k]], groupOf[indices[at + ((k + 1) % 3)]]];
      if (!onBorder[from] || !onBorder[to]) continue;
      const key = Math.min(from, to) * kept.length + Math.max(from, to);
      edges.set(key, [...(edges.get(key) ?? []), { chart, rises: from < to }]);
    }
  }
  const contacts: Contact[] = [];
  const open: number[] = [];
  for (const uses of edges.values()) {
    if (uses.length !== 2) open.push(...uses.map(({ chart }) => chart));
    else contacts.push([uses[0].chart, uses[1].chart, uses[0].rises !== uses[1].rises]);
  }
  const orientation = orient(cones.length, contacts);
  faceOutward(orientation, cones, open);

  const isTurned = (vertex: number): boolean => orientation.signs[chartOf[elementOf[vertex]]] < 0;
  for (let at = 0; at < indices.length; at += 3)
    if (isTurned(indices[at])) indices.subarray(at + 1, at + 3).reverse();
  for (let at = 0; at < normals.length; at++) if (isTurned(Math.floor(at / 3))) normals[at] *= -1;
  return contacts.every((contact) => isKept(orientation, contact));
}
