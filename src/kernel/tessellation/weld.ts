import { distance, type Point3 } from '../space/surface';
import { shadowOf } from './closure';
import type { Triangles } from './tessellate';

/** Vertices sorted into groups. */
export interface Welding {
  /** For each vertex, the number of its group. */
  readonly groupOf: Uint32Array;
  /** For each group, the vertex that stands for it. */
  readonly kept: Uint32Array;
}

function positionOf({ positions }: Triangles, vertex: number): Point3 {
  return [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
}

/** Joins vertices with equal (s, t), unless a knot of full multiplicity tears the surface there. */
export function weldByParameters(triangles: Triangles, gap: number): Welding {
  const { parameters } = triangles;
  const compare = (a: number, b: number): number =>
    parameters[2 * a + 1] - parameters[2 * b + 1] || parameters[2 * a] - parameters[2 * b];
  const isNear = (a: number, b: number): boolean =>
    distance(positionOf(triangles, a), positionOf(triangles, b)) <= gap;

  const order = new Uint32Array(parameters.length / 2).map((_, vertex) => vertex).sort(compare);
  const groupOf = new Uint32Array(order.length);
  const kept = new Uint32Array(order.length);
  let [count, firstHere] = [0, 0];
  for (const vertex of order) {
    if (count > 0 && compare(vertex, kept[firstHere]) !== 0) firstHere = count;
    let number = firstHere;
    while (number < count && !isNear(vertex, kept[number])) number++;
    if (number === count) kept[count++] = vertex;
    groupOf[vertex] = number;
  }
  return { groupOf, kept: kept.subarray(0, count) };
}

/** Joins those groups that lie in one place: within `gap`, or `borderGap` if both are on the border. */
export function weldByPlace(
  triangles: Triangles,
  { groupOf, kept }: Welding,
  gap: number,
  borderGap: number,
): Welding {
  const { parameters } = triangles;
  const isOnBorder = (vertex: number): boolean =>
    parameters[2 * vertex] % 1 === 0 || parameters[2 * vertex + 1] % 1 === 0;
  const isSame = (a: number, b: number): boolean =>
    distance(positionOf(triangles, a), positionOf(triangles, b)) <=
    (isOnBorder(a) && isOnBorder(b) ? borderGap : gap);

  // A sweep through space, in which each group looks back at the leaders that it has just passed.
  const depths = Float64Array.from(kept, (vertex) => shadowOf(positionOf(triangles, vertex), 0)[0]);
  const leaderOf = kept.map((_, group) => group);
  const leaders: number[] = [];
  for (const group of leaderOf.toSorted((a, b) => depths[a] - depths[b])) {
    const horizon = depths[group] - (isOnBorder(kept[group]) ? borderGap : gap);
    for (let k = leaders.length - 1; k >= 0 && depths[leaders[k]] >= horizon; k--) {
      if (!isSame(kept[group], kept[leaders[k]])) continue;
      leaderOf[group] = leaders[k];
      break;
    }
    if (leaderOf[group] === group) leaders.push(group);
  }

  const inOrder = Uint32Array.from(leaders).sort();
  const numberOf = new Uint32Array(kept.length);
  inOrder.forEach((leader, number) => (numberOf[leader] = number));
  return {
    groupOf: groupOf.map((group) => numberOf[leaderOf[group]]),
    kept: inOrder.map((leader) => kept[leader]),
  };
}

/** The welding without the groups that no triangle has a corner in. */
export function usedPart({ groupOf, kept }: Welding, indices: Uint32Array): Welding {
  const isUsed = new Uint8Array(kept.length);
  for (const vertex of indices) isUsed[groupOf[vertex]] = 1;
  let count = 0;
  const numberOf = kept.map((_, group) => (isUsed[group] ? count++ : 0));
  return {
    groupOf: groupOf.map((group) => numberOf[group]),
    kept: kept.filter((_, group) => isUsed[group]),
  };
}

/** The triangles whose corners all differ. Leaving out the others opens no hole. */
export function properTriangles(
  indices: Uint32Array,
  isSame: (a: number, b: number) => boolean,
): Uint32Array {
  const proper = new Uint32Array(indices.length);
  let length = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    if (isSame(a, b) || isSame(b, c) || isSame(c, a)) continue;
    for (let k = 0; k < 3; k++) proper[length++] = indices[at + k];
  }
  return proper.subarray(0, length);
}
