import { perAxis } from '../common/axis';
import { boxOf, type Box } from '../common/box';
import { countUpTo } from '../common/sorted';
import type { FunctionStatus, Hierarchy } from '../hierarchy/hierarchy';
import { linesMeeting } from '../tmesh/cells';
import { lastIndex } from '../tmesh/mesh';

/** More markers than this could not be told apart. */
const MOST_MARKED = 12_000;

export interface MarkedFunction {
  readonly anchor: Box;

  readonly status: FunctionStatus;
}

/** The functions of one level that are anchored in a parameter window; undefined if too many. */
export function functionsInWindow(
  hierarchy: Hierarchy,
  level: number,
  window: Box,
): MarkedFunction[] | undefined {
  const { mesh, functions } = hierarchy.sequence.wholeLevel(level);
  const indices = boxOf(
    perAxis((axis) => {
      const knots = mesh.knots[axis];
      const margin = mesh.degree[axis] + 1;
      return [
        Math.max(0, countUpTo(knots, window[2 * axis]) - margin),
        Math.min(lastIndex(mesh, axis), countUpTo(knots, window[2 * axis + 1]) + margin),
      ];
    }),
  );
  const [columns, rows] = perAxis((axis) => linesMeeting(mesh, axis, indices));
  if (columns.length * rows.length > MOST_MARKED) return undefined;
  return rows
    .flatMap((j) => columns.map((i) => functions.at(i, j)))
    .filter((id) => id >= 0)
    .map((id) => ({
      anchor: functions.anchor(id),

      status: hierarchy.status(level, id),
    }));
}
