// An edit is aimed at the mesh on screen, but the edits that wait before it may shift its indices.
import { AXES, type Axis } from '../../kernel/common/axis';
import type { MeshPicture } from '../../pictures/meshPicture';

/** True if it is plain which line is which: knots were only put in, only taken out, or one was moved. */
export function sharesLines(old: MeshPicture, now: MeshPicture): boolean {
  return AXES.every((axis) => {
    if (old.degree[axis] !== now.degree[axis]) return false;
    const [few, many] = [old.knots[axis], now.knots[axis]].sort((a, b) => a.length - b.length);
    if (few.length === many.length)
      return new Set(few.filter((knot, k) => knot !== many[k])).size <= 1;
    let found = 0;
    for (const knot of many) if (knot === few[found]) found++;
    return found === few.length;
  });
}

/** The index that a knot has now, if it is still there. */
export function sameKnot(
  old: MeshPicture,
  now: MeshPicture,
  { axis, index }: { axis: Axis; index: number },
): number | undefined {
  if (!sharesLines(old, now)) return undefined;
  if (old.knots[axis].length === now.knots[axis].length) return index;
  const found = now.knots[axis].indexOf(old.knots[axis][index]);
  return found < 0 ? undefined : found;
}
