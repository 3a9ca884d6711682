import { junctionsByLine, junctionsOf, type Junction } from './junctions';
import type { TMesh } from './mesh';

/** True for a T-junction of `mesh` that keeps it from holding the coarse space. */
export type NestingTest = (mesh: TMesh, junction: Junction) => boolean;

/**
 * The test by T-junction, for meshes that contain the suitable mesh `coarse` on the same knots:
 * a segment, with its face extension, must reach as far as each coarse T-junction in it reached.
 * Comparing whole extended meshes is not enough, because extensions may overlap on one line.
 */
export function nestingTest(coarse: TMesh): NestingTest {
  const onLine = junctionsByLine(junctionsOf(coarse));
  return (mesh, { axis, line, at, direction, faceEnd }) =>
    onLine(axis, line).some(
      (old) =>
        old.direction === direction &&
        (old.faceEnd - faceEnd) * direction > 0 &&
        mesh.lines[axis].covers(line, Math.min(old.at, at), Math.max(old.at, at)),
    );
}
