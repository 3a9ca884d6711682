import { pointIn } from '../common/points';
import { distance } from '../space/surface';
import { shadowOf } from './closure';
import type { Triangles } from './tessellate';

/** Vertices sorted into groups. */
export interface Welding {
  /** For each vertex, the number of its group. */
  readonly groupOf: Uint32Array;
  /** For each group, the vertex that stands for it. */
  readonly kept: Uint32Array;
}

export function isOnBorder({ parameters }: Triangles, vertex: number): boolean {
  return Number.isInteger(parameters[2 * vertex]) || Number.isInteger(parameters[2 * vertex + 1]);
}

/** For each vertex, one that leads all in its place: those within the reach of both. */
export function leadersOf(
  positions: ArrayLike<number>,
  reachOf: (vertex: number) => number,
): Uint32Array {
  const isSame = (a: number, b: number): boolean =>
    distance(pointIn(positions, a), pointIn(positions, b)) <= Math.min(reachOf(a), reachOf(b));

  // A sweep through space, in which each vertex looks back at the leaders that it has just passed.
  const leaderOf = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const depths = new Float64Array(leaderOf.length).map(
    (_, vertex) => shadowOf(pointIn(positions, vertex), 0)[0],
  );
  const leaders: number[] = [];
  leaderOf
    .toSorted((a, b) => depths[a] - depths[b])
    .forEach((vertex) => {
      const horizon = depths[vertex] - reachOf(vertex);
      let k = leaders.length - 1;
      while (k >= 0 && depths[leaders[k]] >= horizon && !isSame(vertex, leaders[k])) k--;
      if (k >= 0 && depths[leaders[k]] >= horizon) leaderOf[vertex] = leaders[k];
      else leaders.push(vertex);
    });
  return leaderOf;
}

/** Groups the vertices of `order` that have one leader and are alike. The first of each stands for it. */
export function weld(
  order: Uint32Array,
  leaderOf: Uint32Array,
  isAlike: (a: number, b: number) => boolean = () => true,
): Welding {
  const groupOf = new Uint32Array(leaderOf.length);
  const kept = new Uint32Array(order.length);
  // The groups of each leader are a chain, from the latest back.
  const [latest, earlier] = [leaderOf, order].map(({ length }) => new Int32Array(length).fill(-1));
  let count = 0;
  for (let at = 0; at < order.length; at++) {
    const vertex = order[at];
    let group = latest[leaderOf[vertex]];
    while (group >= 0 && !isAlike(vertex, kept[group])) group = earlier[group];
    if (group < 0) {
      kept[(group = count++)] = vertex;
      earlier[group] = latest[leaderOf[vertex]];
      latest[leaderOf[vertex]] = group;
    }
    groupOf[vertex] = group;
  }
  return { groupOf, kept: kept.subarray(0, count) };
}

/** The triangles whose corners all differ. Leaving out the others opens no hole. */
export function properTriangles(
  indices: Uint32Array,
  isSame: (a: number, b: number) => boolean,
): Uint32Array {
  const proper = new Uint32Array(indices.length);
  let length = 0;
  for (let at = 0; at < indices.length; at += 3) {
    // prettier-ignore
    const a = indices[at], b = indices[at + 1], c = indices[at + 2];
    if (isSame(a, b) || isSame(b, c) || isSame(c, a)) continue;
    for (let k = 0; k < 3; k++) proper[length++] = indices[at + k];
  }
  return proper.subarray(0, length);
}
