import { across } from '../common/axis';
import { buildMesh, type TMesh } from './mesh';
import { isSoundEnd } from './validity';

/** Shortens every segment that has lost what it ended on, until the mesh is valid again. */
export function trimLooseEnds(start: TMesh): TMesh {
  let trimmed = false;
  const mesh = buildMesh(start.degree, start.knots, (axis, add) => {
    const knots = start.knots[across(axis)];
    start.lines[axis].forEach((line, oldFrom, oldTo) => {
      let [from, to] = [oldFrom, oldTo];
      while (from < to && !isSoundEnd(start, axis, line, from)) from++;
      while (from < to && !isSoundEnd(start, axis, line, to)) to--;
      const changed = from !== oldFrom || to !== oldTo;
      const leftOutside = changed && (knots[to] === 0 || knots[from] === 1);
      if (from < to && !leftOutside) add(line, from, to);
      trimmed ||= changed;
    });
  });
  return trimmed ? trimLooseEnds(mesh) : mesh;
}
