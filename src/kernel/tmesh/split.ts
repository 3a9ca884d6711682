import { across, type Axis } from '../common/axis';
import { rangeOf, type Box } from '../common/box';
import { countUpTo } from '../common/sorted';
import { insertKnots, type Insertion, type NewKnot } from './knotEdits';
import type { Direction } from './lines';
import { runToBorder, withSegments, type Segment, type TMesh } from './mesh';

/** The shortest valid segment of `line` that holds the index range [from, to]. */
export function spanningSegment(
  mesh: TMesh,
  axis: Axis,
  line: number,
  from: number,
  to: number,
): Segment {
  const along = across(axis);
  return {
    axis,
    line,
    from: runToBorder(mesh, along, mesh.lines[along].march(from + 1, -1, 1, line), -1),
    to: runToBorder(mesh, along, mesh.lines[along].march(to - 1, 1, 1, line), 1),
  };
}

/** Runs both ends on over bays of zero length: the functions on a crease are anchored between its lines. */
export function throughRepeatedKnots(mesh: TMesh, segment: Segment): Segment {
  const along = across(segment.axis);
  const knots = mesh.knots[along];
  const lastCopy = (end: number, direction: Direction): number => {
    const next = mesh.lines[along].march(end, direction, 1, segment.line);
    return next !== end && knots[next] === knots[end] ? lastCopy(next, direction) : end;
  };
  return { ...segment, from: lastCopy(segment.from, -1), to: lastCopy(segment.to, 1) };
}

/**
 * Halves index boxes along `axes`. A cut runs on to the next segment and through its copies,
 * and reuses a knot at the middle.
 */
export function halveBoxes(
  mesh: TMesh,
  boxes: readonly Box[],
  axes: readonly Axis[],
): [TMesh, Insertion] {
  const added: NewKnot[] = [];
  const cuts = boxes.flatMap((box) =>
    axes.map((axis) => {
      const knots = mesh.knots[axis];
      const [low, high] = rangeOf(box, axis).map((index) => knots[index]);
      const value = (low + high) / 2;
      const tolerance = 1e-6 * (high - low);
      const after = countUpTo(knots, value - tolerance) - 1;
      if (knots[after + 1] <= value + tolerance) return { axis, box, old: after + 1, fresh: -1 };
      const known = added.findIndex(
        (knot) => knot.axis === axis && Math.abs(knot.value - value) <= tolerance,
      );
      return {
        axis,
        box,
        old: -1,
        fresh: known >= 0 ? known : added.push({ axis, after, value }) - 1,
      };
    }),
  );
  const insertion = insertKnots(mesh, added);
  const carried = insertion.carry(mesh);
  const segments = cuts.map(({ axis, box, old, fresh }) => {
    const [from, to] = rangeOf(box, across(axis)).map(
      (index) => insertion.map[across(axis)][index],
    );
    const line = old >= 0 ? insertion.map[axis][old] : insertion.indices[fresh];
    return throughRepeatedKnots(carried, spanningSegment(carried, axis, line, from, to));
  });
  return [withSegments(carried, segments), insertion];
}
