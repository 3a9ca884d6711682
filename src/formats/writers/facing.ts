import {
  coneVolume,
  faceOutward,
  isKept,
  orient,
  type Contact,
} from '../../kernel/common/orientation';
import { pointIn } from '../../kernel/common/points';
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
  indices.forEach((vertex) => isOnBorder(triangles, vertex) && (onBorder[groupOf[vertex]] = 1));

  const edges = new Map<number, { chart: number; rises: boolean }[]>();
  indices.forEach((vertex, at) => {
    const from = groupOf[vertex];
    const to = groupOf[indices[at % 3 === 2 ? at - 2 : at + 1]];
    if (!onBorder[from] || !onBorder[to]) return;
    const key = Math.min(from, to) * kept.length + Math.max(from, to);
    edges.set(key, [
      ...(edges.get(key) ?? []),
      { chart: chartOf[elementOf[vertex]], rises: from < to },
    ]);
  });
  const contacts: Contact[] = [];
  const open: number[] = [];
  for (const uses of edges.values()) {
    if (uses.length !== 2) open.push(...uses.map(({ chart }) => chart));
    else contacts.push([uses[0].chart, uses[1].chart, uses[0].rises !== uses[1].rises]);
  }
  const cones = new Float64Array(chartOf[chartOf.length - 1] + 1);
  const orientation = orient(cones.length, contacts);
  const apex = pointIn(positions, indices[0]);
  const mayClose = new Set(open).size < cones.length;
  for (let at = 0; mayClose && at < indices.length; at += 3) {
    cones[chartOf[elementOf[indices[at]]]] += coneVolume(
      apex,
      pointIn(positions, indices[at]),
      pointIn(positions, indices[at + 1]),
      pointIn(positions, indices[at + 2]),
    );
  }
  faceOutward(orientation, cones, open);
  const isOneWay = contacts.every((contact) => isKept(orientation, contact));
  if (!orientation.signs.includes(-1)) return isOneWay;

  const isTurned = (vertex: number): boolean => orientation.signs[chartOf[elementOf[vertex]]] < 0;
  for (let at = 0; at < indices.length; at += 3)
    if (isTurned(indices[at])) indices.subarray(at + 1, at + 3).reverse();
  for (let at = 0; at < normals.length; at++) if (isTurned(Math.floor(at / 3))) normals[at] *= -1;
  return isOneWay;
}
