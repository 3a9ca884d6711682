// The control net that the surface has on each level.
import { refinementCoefficient } from '../bspline/bspline';
import type { Axis, Pair } from '../common/axis';
import type { OnLevel } from '../hierarchy/levelSequence';
import {
  cartesian,
  surfaceBounds,
  type ControlPoint,
  type Point3,
  type Terms,
} from '../space/surface';
import type { Model } from './model';
import type { Patch } from './patch';

/** (wx, wy, wz, w) of a function when the surface, with the details up to its level, is written on that level. */
export function handleOf(patch: Patch, { level, id }: OnLevel): number[] {
  const { functions } = patch.sequence.level(level);
  const sum = [0, 0, 0, 0];
  const add = ({ blending, points }: Terms, counts: (term: number) => boolean): void => {
    const share = (term: number, axis: Axis): number =>
      refinementCoefficient(
        blending.knots[axis],
        blending.offset(term, axis),
        blending.degree[axis],
        functions.factors[axis].knots.data,
        functions.offset(id, axis),
      );
    for (const term of blending.overlapping(functions.support(id)).filter(counts)) {
      const coefficient = share(term, 0) * share(term, 1);
      for (let k = 0; k < 4; k++) sum[k] += coefficient * points[4 * term + k];
    }
  };
  if (level > 0) add(patch.net, () => true);
  else for (let k = 0; k < 4; k++) sum[k] = patch.net.points[4 * id + k];
  const { details, detailTerms } = patch;
  if (detailTerms) add(detailTerms, (term) => details[term].level <= level);
  return sum;
}

/** The control point of each truncated function. Truncation keeps coefficients, so it is its handle. */
export function* truncatedControlPoints({ hierarchies, patches }: Model): Generator<ControlPoint> {
  for (let number = 0; number < hierarchies.functionCount; number++) {
    const [part] = hierarchies.function(number);
    yield* cartesian(handleOf(patches[part.patch], part));
  }
}

/** The box round all patches' control points, and round the handles of their details. */
export function modelBounds({ patches }: Model): Pair<Point3> {
  const corners = patches.flatMap((patch) => [
    ...surfaceBounds(patch.surface).flatMap((corner) => [...corner, 1]),
    ...patch.details.flatMap((detail) => handleOf(patch, detail)),
  ]);
  return surfaceBounds({ points: Float64Array.from(corners) });
}
