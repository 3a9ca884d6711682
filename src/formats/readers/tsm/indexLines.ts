import type { Axis } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { SAME_PARAMETER, type Layout } from './layout';
import type { TsmRecords } from './records';

export interface IndexLines {
  /** From 0 to 1, one for each line of the domain: the sides are not yet repeated. */
  readonly knots: number[];
  /** For each vertex, its line's position in `knots`. */
  readonly lineOf: Map<number, number>;
  /** The sum of the file's knot intervals. */
  readonly width: number;
}

/**
 * Puts the vertices on lines of constant `axis`. Edges of no length part lines with one knot:
 * a vertex's rank among those lines is the longest chain of such edges that leads to it.
 */
export function indexLines(records: TsmRecords, layout: Layout, axis: Axis): IndexLines {
  const { values, valueOf, width } = distinctValues(layout, axis);
  const ranks = ranksOf(records, layout, axis, valueOf);
  const repeats = values.map(() => 1);
  for (const [vertex, value] of valueOf) {
    repeats[value] = Math.max(repeats[value], ranks.get(vertex)! + 1);
  }
  if (values.length < 2 || repeats[0] > 1 || repeats.at(-1)! > 1) {
    throw new HastsError(
      'A knot interval at the border is 0, so the multiplicity there is above 4.',
    );
  }
  const knots: number[] = [];
  const firstLines = values.map(
    (value, k) => knots.push(...Array<number>(repeats[k]).fill(value)) - repeats[k],
  );
  const lineOf = new Map(
    [...valueOf].map(([vertex, value]) => [vertex, firstLines[value] + ranks.get(vertex)!]),
  );
  return { knots, lineOf, width };
}

function distinctValues(
  { positions }: Layout,
  axis: Axis,
): { values: number[]; valueOf: Map<number, number>; width: number } {
  const sorted = [...positions]
    .map(([vertex, at]) => ({ vertex, x: at[axis] }))
    .sort((a, b) => a.x - b.x);
  const low = sorted[0].x;
  const width = sorted.at(-1)!.x - low;
  const values: number[] = [];
  const valueOf = new Map<number, number>();
  for (const { vertex, x } of sorted) {
    const value = (x - low) / width;
    if (values.length === 0 || value - values.at(-1)! > SAME_PARAMETER) values.push(value);
    valueOf.set(vertex, values.length - 1);
  }
  values[values.length - 1] = 1;
  return { values, valueOf, width };
}

function ranksOf(
  { links }: TsmRecords,
  { directions }: Layout,
  axis: Axis,
  valueOf: Map<number, number>,
): Map<number, number> {
  const ranks = new Map([...valueOf.keys()].map((vertex) => [vertex, 0]));
  const outgoing = new Map(
    [...valueOf.keys()].map((vertex) => [vertex, [] as [end: number, rise: number][]]),
  );
  for (const [id, { vertex, next }] of links) {
    const end = links.get(next)!.vertex;
    const direction = directions.get(id)!;
    if (direction % 2 !== axis) outgoing.get(vertex)!.push([end, 0]);
    else if (direction === axis && valueOf.get(end) === valueOf.get(vertex))
      outgoing.get(vertex)!.push([end, 1]);
  }
  const pending = [...ranks.keys()];
  for (const vertex of pending) {
    for (const [end, rise] of outgoing.get(vertex)!) {
      const rank = ranks.get(vertex)! + rise;
      if (rank <= ranks.get(end)!) continue;
      if (rank > 3)
        throw new HastsError('Four knot intervals in a row are 0, so a multiplicity is above 4.');
      ranks.set(end, rank);
      pending.push(end);
    }
  }
  return ranks;
}
