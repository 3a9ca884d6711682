import { across, AXES, oriented } from '../common/axis';
import { boxAt, rangeOf } from '../common/box';
import { GridMap } from '../common/gridMap';
import type { Blending } from './blending';

/** Pairs of control points whose anchors are neighbours: for odd degrees, the edges of the mesh. */
export function netEdges({
  anchors,
  count,
  mesh,
}: Pick<Blending, 'anchors' | 'count' | 'mesh'>): Uint32Array {
  const byCorner = new GridMap();
  for (let id = 0; id < count; id++) byCorner.add(anchors[4 * id], anchors[4 * id + 2], id);
  const pairs = new Set<number>();
  for (let id = 0; id < count; id++) {
    for (const axis of AXES) {
      const [start] = rangeOf(boxAt(anchors, id), axis);
      const [from, to] = rangeOf(boxAt(anchors, id), across(axis));
      for (const direction of [-1, 1] as const) {
        const next = mesh.lines[axis].march(start, direction, 1, from, to);
        const isOnLine = from === to;
        if (
          isOnLine &&
          !mesh.lines[across(axis)].covers(from, Math.min(start, next), Math.max(start, next))
        )
          continue;
        // A wider neighbour has its corner further back.
        const corner = isOnLine
          ? from
          : mesh.lines[across(axis)].march(
              from + 1,
              -1,
              1,
              next,
              next + 1 - (mesh.degree[axis] & 1),
            );
        const other = byCorner.get(...oriented(axis, next, corner));
        if (other >= 0) pairs.add(Math.min(id, other) * count + Math.max(id, other));
      }
    }
  }
  return Uint32Array.from([...pairs].flatMap((pair) => [Math.floor(pair / count), pair % count]));
}
