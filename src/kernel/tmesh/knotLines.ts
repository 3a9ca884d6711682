// The lines that a mesh needs to hold a B-spline that is known by its knots alone.
import { across, AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { countUpTo, distinctAscending } from '../common/sorted';
import { insertKnots, type NewKnot } from './knotEdits';
import { sideIndices, withSegments, type Segment, type TMesh } from './mesh';
import { spanningSegment } from './split';

type LocalKnots = Pair<readonly number[]>;

function copiesOf(knots: Float64Array, value: number): number[] {
  const copies: number[] = [];
  for (let index = countUpTo(knots, value) - 1; knots[index] === value; index--)
    copies.unshift(index);
  return copies;
}

/** Each inner knot, and how many lines it takes: one more for each degree that the mesh has more. */
function needs(mesh: TMesh, knots: LocalKnots, axis: Axis): [value: number, count: number][] {
  const raise = mesh.degree[axis] + 2 - knots[axis].length;
  return distinctAscending(knots[axis])
    .filter((value) => 0 < value && value < 1)
    .map((value) => [value, knots[axis].filter((knot) => knot === value).length + raise]);
}

/** All the lines on these knots, ascending. A knot outside the domain counts as its side. */
export function linesOfKnots(mesh: TMesh, knots: LocalKnots): Pair<number[]> {
  return perAxis((axis) =>
    distinctAscending(knots[axis].map((knot) => Math.min(1, Math.max(0, knot)))).flatMap((value) =>
      copiesOf(mesh.knots[axis], value),
    ),
  );
}

/** Segments for the knot lines that the mesh does not have `throughout` the support, or even `somewhere`. */
export function lackingLines(
  mesh: TMesh,
  knots: LocalKnots,
  extent: 'throughout' | 'somewhere',
): Segment[] {
  return AXES.flatMap((axis) => {
    const along = across(axis);
    const sides = sideIndices(mesh, along);
    const [low, high] = [knots[along][0], knots[along].at(-1)!];
    const from = low <= 0 ? sides[0] : countUpTo(mesh.knots[along], low) - 1;
    const to = high >= 1 ? sides[1] : copiesOf(mesh.knots[along], high)[0];
    const reach = linesOfKnots(mesh, knots)[along];
    const isThere = (line: number): boolean =>
      extent === 'throughout'
        ? mesh.lines[axis].covers(line, from, to)
        : mesh.lines[axis].meets(line, reach[0], reach.at(-1)!);
    return needs(mesh, knots, axis).flatMap(([value, count]) => {
      const copies = copiesOf(mesh.knots[axis], value);
      const lacking = copies.filter((line) => !isThere(line));
      return lacking
        .slice(0, Math.max(0, count - (copies.length - lacking.length)))
        .map((line) => spanningSegment(mesh, axis, line, from, to));
    });
  });
}

/** The mesh with the knots of these functions, and their knot lines across their supports. */
export function withKnotLines(start: TMesh, functions: readonly LocalKnots[]): TMesh {
  const added = AXES.flatMap((axis) => {
    const counts = new Map<number, number>();
    for (const [value, count] of functions.flatMap((knots) => needs(start, knots, axis)))
      counts.set(value, Math.max(count, counts.get(value) ?? 0));
    const own = start.knots[axis];
    return [...counts].flatMap(([value, count]) =>
      Array<NewKnot>(Math.max(0, count - copiesOf(own, value).length)).fill({
        axis,
        after: countUpTo(own, value) - 1,
        value,
      }),
    );
  });
  const mesh = insertKnots(start, added).carry(start);
  return withSegments(
    mesh,
    functions.flatMap((knots) => lackingLines(mesh, knots, 'throughout')),
  );
}
