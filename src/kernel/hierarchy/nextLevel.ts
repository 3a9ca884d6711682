// The level-sequence rule. Saved documents rely on it: it is part of the file format.
import { across, perAxis, type Axis } from '../common/axis';
import { HastsError } from '../common/errors';
import {
  buildMesh,
  runToBorder,
  type AddSegment,
  type StepListener,
  type TMesh,
} from '../tmesh/mesh';

/** Distances within this share of an element's width are a tie. */
const TIE = 1e-6;

/** For each index, how many non-empty spans lie before it. On the next level it is index + rank. */
export function spanRanks(knots: Float64Array): Int32Array {
  const ranks = new Int32Array(knots.length);
  for (let k = 1; k < knots.length; k++)
    ranks[k] = ranks[k - 1] + (knots[k] > knots[k - 1] ? 1 : 0);
  return ranks;
}

function withMidpoints(knots: Float64Array, ranks: Int32Array): Float64Array {
  const fine = new Float64Array(knots.length + ranks[knots.length - 1]);
  for (let k = 0; k < knots.length; k++) {
    fine[k + ranks[k]] = knots[k];
    if (k === 0 || ranks[k] === ranks[k - 1]) continue;
    const middle = (knots[k - 1] + knots[k]) / 2;
    if (middle === knots[k - 1] || middle === knots[k]) {
      throw new HastsError(`The knot span at ${middle} is too narrow to be halved again.`);
    }
    fine[k + ranks[k] - 1] = middle;
  }
  return fine;
}

/** The next level of a suitable mesh and its extended mesh, before the closure. */
export function cutLevel(mesh: TMesh, extended: TMesh, onStep?: StepListener): TMesh {
  const ranks = perAxis((axis) => spanRanks(mesh.knots[axis]));
  const knots = perAxis((axis) => withMidpoints(mesh.knots[axis], ranks[axis]));
  const onFineKnots = (
    draw: (axis: Axis, keep: AddSegment, cut: AddSegment) => void,
    toBorder = true,
  ): TMesh =>
    buildMesh(mesh.degree, knots, (axis, add) => {
      const along = across(axis);
      const cut: AddSegment = (line, start, end) => {
        const from = toBorder ? runToBorder(mesh, along, start, -1) : start;
        const to = toBorder ? runToBorder(mesh, along, end, 1) : end;
        add(line, from + ranks[along][from], to + ranks[along][to]);
      };
      draw(axis, (line, from, to) => cut(line + ranks[axis][line], from, to), cut);
    });

  onStep?.(
    'Knots: insert the midpoint of every non-empty knot span. The new knots carry no segment yet.',
    onFineKnots((axis, keep) => mesh.lines[axis].forEach(keep), false),
  );
  onStep?.(
    'Extend: the face extensions become segments, so that every Bézier element is a cell.',
    onFineKnots((axis, keep) => extended.lines[axis].forEach(keep)),
  );
  const fine = onFineKnots((axis, keep, cut) => {
    extended.lines[axis].forEach(keep);
    forEachColumn(extended, axis, (low, high, from, to) =>
      cut(cutIndex(knots[axis], ranks[axis], low, high), from, to),
    );
  });
  onStep?.(
    'Cut: each Bézier element gets one line each way, on the knot nearest to its middle.',
    fine,
  );
  return fine;
}

/**
 * Visits the stacks of elements between neighbouring lines `low` and `high`, over [from, to].
 * A sweep keeps, for each height, the last line seen, so the cost follows segments and not cells.
 *
 *   |  |     |      edges:  0    4    9        (the sweep has passed line 2)
 *   |  |  |  |      lines:    2    1
 *   0  1  2  3      line 3 meets line 2 over [0, 4] and line 1 over [4, 9]
 *
 * A stack may take in cells of zero height. The closure would lengthen a cut through those anyway.
 */
export function forEachColumn(
  extended: TMesh,
  axis: Axis,
  visit: (low: number, high: number, from: number, to: number) => void,
): void {
  const widths = extended.knots[axis];
  const heights = extended.knots[across(axis)];
  const edges = [0, heights.length - 1];
  const lines = [0];
  extended.lines[axis].forEach((line, from, to) => {
    let first = 0;
    while (edges[first + 1] <= from) first++;
    let end = first;
    for (; edges[end] < to; end++) {
      const [start, stop] = [Math.max(from, edges[end]), Math.min(to, edges[end + 1])];
      if (widths[lines[end]] < widths[line] && heights[start] < heights[stop]) {
        visit(lines[end], line, start, stop);
      }
    }
    if (edges[end] > to) {
      edges.splice(end, 0, to);
      lines.splice(end, 0, lines[end - 1]);
    }
    if (edges[first] < from) first++;
    if (end - first !== 1) {
      edges.splice(first, end - first, from);
      lines.splice(first, end - first, line);
    } else {
      edges[first] = from;
      lines[first] = line;
    }
  });
}

/** The fine knot strictly between two coarse indices that is nearest to their middle. Windows `shift` fine indices. */
export function cutIndex(
  fine: Float64Array,
  ranks: Int32Array,
  low: number,
  high: number,
  shift = 0,
): number {
  const [first, last] = [low + ranks[low] + shift, high + ranks[high] + shift];
  if (last - first === 2) return first + 1;
  const middle = (fine[first] + fine[last]) / 2;
  const distance = (index: number): number => Math.abs(fine[index] - middle);
  let nearest = Infinity;
  for (let index = first + 1; index < last; index++) nearest = Math.min(nearest, distance(index));
  const ties = (index: number): boolean =>
    fine[first] < fine[index] &&
    fine[index] < fine[last] &&
    distance(index) <= nearest + TIE * (fine[last] - fine[first]);

  for (let old = low + 1; old < high; old++)
    if (ties(old + ranks[old] + shift)) return old + ranks[old] + shift;
  let index = first + 1;
  while (!ties(index)) index++;
  return index;
}
