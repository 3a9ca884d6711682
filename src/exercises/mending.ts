// The fewest drags of segments' ends that make a small mesh analysis-suitable.
import { across, oriented } from '../kernel/common/axis';
import { boxOf, touches } from '../kernel/common/box';
import { HastsError } from '../kernel/common/errors';
import { editMesh, type MeshEdit } from '../kernel/tmesh/edits';
import { extensionBox, junctionKey, junctionsOf } from '../kernel/tmesh/junctions';
import { runToBorder, segmentsOf, sideIndices, type TMesh } from '../kernel/tmesh/mesh';
import { violationsOf } from '../kernel/tmesh/violations';

type Drag = Extract<MeshEdit, { kind: 'resize' }>;

export function tried(mesh: TMesh, edit: MeshEdit): TMesh | undefined {
  try {
    return editMesh(mesh, edit).mesh;
  } catch (error) {
    if (!(error instanceof HastsError)) throw error;
  }
}

/** Every drag of a segment's end to a line that crosses it, or only those of T-junctions in a violation. */
function* dragsOf(mesh: TMesh, onlyViolating: boolean): Generator<Drag> {
  const ends = onlyViolating
    ? new Map(
        violationsOf(mesh)
          .flat()
          .map((end) => [junctionKey(end), end]),
      ).values()
    : segmentsOf(mesh).flatMap(({ axis, line, from, to }) => [
        { axis, line, at: from, direction: -1 as const },
        { axis, line, at: to, direction: 1 as const },
      ]);
  for (const { axis, line, at: from, direction } of ends) {
    const [first, last] = sideIndices(mesh, axis);
    if (line <= first || line >= last) continue;
    const [low, high] = sideIndices(mesh, across(axis));
    for (let to = low; to <= high; to++) {
      const isThere = runToBorder(mesh, across(axis), to, direction) === from;
      if (!isThere && mesh.lines[across(axis)].covers(to, line, line))
        yield { kind: 'resize', axis, line, from, to, direction };
    }
  }
}

/** A violation outlasts a drag that touches neither of its extensions, unless that cuts off other segments. */
function lastDrag(mesh: TMesh, onlyViolating: boolean): Drag | undefined {
  const junctions = junctionsOf(mesh);
  const violations = violationsOf(mesh, junctions).map((pair) => pair.map(extensionBox));
  for (const drag of dragsOf(mesh, onlyViolating)) {
    const { axis, line, from, to, direction } = drag;
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const swept = boxOf(oriented(axis, [line, line], [low, high]));
    const cutsOff =
      (to - from) * direction < 0 &&
      junctions.some(
        (own) => own.axis !== axis && own.at === line && low <= own.line && own.line <= high,
      );
    if (!cutsOff && !violations.every((pair) => pair.some((box) => touches(box, swept)))) continue;
    const next = tried(mesh, drag);
    if (next && violationsOf(next).length === 0) return drag;
  }
}

/** That many drags that mend it. Without `onlyViolating`, finding none proves that there are none. */
export function mendingIn(mesh: TMesh, moves: number, onlyViolating = false): Drag[] | undefined {
  if (moves === 1) {
    const drag = lastDrag(mesh, onlyViolating);
    return drag && [drag];
  }
  for (const drag of dragsOf(mesh, onlyViolating)) {
    const next = tried(mesh, drag);
    const rest = next && mendingIn(next, moves - 1, onlyViolating);
    if (rest) return [drag, ...rest];
  }
}
