import { across, AXES, type Axis, type Pair } from '../common/axis';
import { changeDegree, insertKnots, type NewKnot } from './knotEdits';
import { segmentsOf, sideIndices, withSegments, type Segment, type TMesh } from './mesh';
import { spanningSegment, throughRepeatedKnots } from './split';

/** The mesh under higher degrees, with each knot and its segments repeated as often as the degree rises. */
export function raiseDegree(start: TMesh, degree: Pair<number>): TMesh {
  const isRaised = (axis: Axis): boolean => degree[axis] > start.degree[axis];
  const mesh = AXES.filter(isRaised).reduce(
    (own, axis) => repeatLines(own, axis, start),
    changeDegree(start, degree),
  );
  const crossing = segmentsOf(mesh).filter(({ axis }) => isRaised(across(axis)));
  return withSegments(
    mesh,
    crossing.map((segment) => throughRepeatedKnots(mesh, segment)),
  );
}

function repeatLines(mesh: TMesh, axis: Axis, start: TMesh): TMesh {
  const extra = mesh.degree[axis] - start.degree[axis];
  const knots = mesh.knots[axis];
  const [low, high] = sideIndices(mesh, axis);
  const added: (NewKnot & { readonly spans: Pair<number>[] })[] = [];
  for (let first = low + 1, end = first; first < high; first = end) {
    const spans: Pair<number>[] = [];
    let isUsed = false;
    for (; knots[end] === knots[first]; end++) {
      spans.push(...mesh.lines[axis].segmentsOf(end));
      isUsed ||= !start.lines[axis].isEmpty(end - extra);
    }
    for (let copy = 0; isUsed && copy < extra; copy++)
      added.push({ axis, after: end - 1, value: knots[first], spans });
  }
  const { carry, indices } = insertKnots(mesh, added);
  const carried = carry(mesh);
  const copies = added.flatMap(({ spans }, k): Segment[] =>
    spans.map(([from, to]) => spanningSegment(carried, axis, indices[k], from, to)),
  );
  return withSegments(carried, copies);
}
