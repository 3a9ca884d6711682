// The lines between a level's handles, which run on across joins.
import { perAxis, type Axis } from '../common/axis';
import { netEdges } from '../space/netEdges';
import type { HandleNet } from './handleNet';

/**
 * Each edge is two links, one each way: link k leads from `ends[k]` to `ends[k ^ 1]`.
 * The links that leave handle h are `leaving[starts[h] .. starts[h + 1])`.
 */
export interface Links {
  readonly ends: Uint32Array;
  readonly starts: Uint32Array;
  readonly leaving: Uint32Array;
  /** For each link, the one that goes straight on from its far end, or -1. */
  readonly onward: Int32Array;
  /** For each edge: the direction in which it runs in its first patch, and its length in that parameter. */
  readonly axes: Uint8Array;
  readonly gaps: Float64Array;
}

function cornerOf(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}

export function linksOf(net: HandleNet): Links {
  const { hierarchies, level, numbers, count } = net;
  const [ends, axes, gaps]: number[][] = [[], [], []];
  const byEnds = new Map<number, number>();
  const isSquare = new Set<number>();
  hierarchies.patches.forEach(({ sequence }, patch) => {
    const ids = [...numbers[patch].keys()].filter((id) => numbers[patch][id] >= 0);
    if (ids.length === 0) return;
    const { mesh, functions } = sequence.level(level);
    const anchors = Int32Array.from(ids.flatMap((id) => functions.anchor(id)));
    const pairs = netEdges({ anchors, count: ids.length, mesh });
    const linksAt = ids.map(() => perAxis((): number[] => []));
    for (let at = 0; at < pairs.length; at += 2) {
      const [a, b] = [pairs[at], pairs[at + 1]];
      const [from, to] = [numbers[patch][ids[a]], numbers[patch][ids[b]]];
      if (from === to) continue;
      const [first, second] = anchors[4 * a] < anchors[4 * b] ? [a, b] : [b, a];
      const isBeside =
        anchors[4 * first] < anchors[4 * second] && anchors[4 * first + 1] <= anchors[4 * second];
      const axis: Axis = isBeside ? 0 : 1;
      if (!byEnds.has(from * count + to)) {
        byEnds.set(from * count + to, ends.length).set(to * count + from, ends.length + 1);
        ends.push(from, to);
        axes.push(axis);
        gaps.push(Math.abs(functions.greville(ids[a])[axis] - functions.greville(ids[b])[axis]));
      }
      const link = byEnds.get(from * count + to)!;
      linksAt[a][axis].push(link);
      linksAt[b][axis].push(link ^ 1);
    }
    for (const [alongS, alongT] of linksAt) {
      for (const a of alongS) for (const b of alongT) isSquare.add(cornerOf(a, b));
    }
  });

  const starts = new Uint32Array(count + 1);
  for (const handle of ends) starts[handle + 1]++;
  for (let handle = 0; handle < count; handle++) starts[handle + 1] += starts[handle];
  const leaving = Uint32Array.from(ends.keys()).sort((a, b) => ends[a] - ends[b] || a - b);
  // Straight on is the one way that no patch has at a right angle to the way back.
  const onward = Int32Array.from(ends, (_, link) => {
    const back = link ^ 1;
    if (net.functions[ends[back]].length > 1) return -1;
    const ways = leaving
      .subarray(starts[ends[back]], starts[ends[back] + 1])
      .filter((other) => other !== back && !isSquare.has(cornerOf(back, other)));
    return ways.length === 1 ? ways[0] : -1;
  });
  return {
    ends: Uint32Array.from(ends),
    starts,
    leaving,
    onward,
    axes: Uint8Array.from(axes),
    gaps: Float64Array.from(gaps),
  };
}
