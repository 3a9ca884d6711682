// Ways to widen and narrow a choice of handles along their net.
import type { Axis } from '../common/axis';
import { minus, pointIn } from '../common/points';
import type { Links } from './netLinks';

export function linksFrom({ starts, leaving }: Links, handle: number): Uint32Array {
  return leaving.subarray(starts[handle], starts[handle + 1]);
}

export function neighboursOf(links: Links, handle: number): number[] {
  return Array.from(linksFrom(links, handle), (link) => links.ends[link ^ 1]);
}

export function grown(links: Links, chosen: readonly number[]): number[] {
  return [...new Set([...chosen, ...chosen.flatMap((handle) => neighboursOf(links, handle))])];
}

/** Without those that have a neighbour outside the choice. */
export function shrunk(links: Links, chosen: readonly number[]): number[] {
  const isChosen = new Set(chosen);
  return chosen.filter((own) => neighboursOf(links, own).every((other) => isChosen.has(other)));
}

/** The whole rows (along s) or columns (along t) through them. */
export function linesThrough(links: Links, chosen: readonly number[], axis: Axis): number[] {
  const found = new Set(chosen);
  const walked = new Set<number>();
  for (const handle of chosen) {
    for (const first of linksFrom(links, handle)) {
      if (links.axes[first >> 1] !== axis) continue;
      // On a join, the other way may be another patch's other direction.
      for (const start of [first, links.onward[first ^ 1]]) {
        for (let link = start; link >= 0 && !walked.has(link); link = links.onward[link]) {
          walked.add(link);
          found.add(links.ends[link ^ 1]);
        }
      }
    }
  }
  return [...found];
}

/**
 * 1 for the chosen handles, and less and less for others up to a distance from them.
 * It spreads along the net, so it crosses joins but not the gap to another sheet.
 */
export function fadingFrom(
  links: Links,
  points: Float64Array,
  chosen: readonly number[],
  reach: number,
): Map<number, number> {
  const nearest = new Map(chosen.map((source) => [source, { source, gap: 0 }]));
  const waiting = reach > 0 ? [...chosen] : [];
  for (const handle of waiting) {
    const { source } = nearest.get(handle)!;
    for (const other of neighboursOf(links, handle)) {
      const gap = Math.hypot(...minus(pointIn(points, source), pointIn(points, other)));
      if (gap >= (nearest.get(other)?.gap ?? reach)) continue;
      nearest.set(other, { source, gap });
      waiting.push(other);
    }
  }
  return new Map(
    Array.from(nearest, ([own, { gap }]) => [own, gap > 0 ? (1 - (gap / reach) ** 2) ** 2 : 1]),
  );
}
