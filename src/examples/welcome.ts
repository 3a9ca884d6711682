// The example of the first visit, apart from the others so that it needs little of the kernel.
import { AXES, oriented, type Axis } from '../kernel/common/axis';
import { boxOf, type Box } from '../kernel/common/box';
import type { HastsDocument } from '../kernel/document/document';
import { titleOf } from './catalogue';
import { bell, onKnots, raised, SIXTHS, withPartialLines } from './drafting';

/** Two crossed bars in the middle of the domain, twice as long as they are wide. */
function cross(width: number): Box[] {
  const bar = (axis: Axis): Box =>
    boxOf(oriented(axis, [0.5 - width, 0.5 + width], [0.5 - width / 2, 0.5 + width / 2]));
  return AXES.map(bar);
}

/** Four T-junctions turn around the rim, where the finer levels do not hide their extensions. */
export function welcome(): HastsDocument {
  const interior = [1 / 12, ...SIXTHS, 11 / 12];
  const mesh = withPartialLines(onKnots([3, 3], [interior, interior]), {
    vertical: [
      [5, 1, 7],
      [11, 9, 15],
    ],
    horizontal: [
      [5, 9, 15],
      [11, 1, 7],
    ],
  });
  const hillOnSaddle = (s: number, t: number): number =>
    0.32 * bell(Math.hypot(s - 0.5, t - 0.5), 0.31) - 0.3 * (s - 0.5) * (t - 0.5);
  return {
    ...raised(mesh, hillOnSaddle),
    refined: [cross(1 / 3), cross(1 / 6)],
    title: titleOf('welcome'),
  };
}
