import { refinementCoefficient } from '../../kernel/bspline/bspline';
import type { Axis } from '../../kernel/common/axis';
import type { Model } from '../../kernel/document/model';
import { cartesian, type ControlPoint } from '../../kernel/space/surface';

/**
 * The control point of each truncated function. Truncation keeps coefficients, so it is the
 * surface's coefficient on the function's own level: a convex combination of level-1 points.
 */
export function* truncatedControlPoints({ hierarchy, net }: Model): Generator<ControlPoint> {
  const { blending, points } = net;
  for (const [level, { active }] of hierarchy.levels.entries()) {
    const { functions } = hierarchy.sequence.level(level);
    for (const id of active) {
      const share = (coarse: number, axis: Axis): number =>
        refinementCoefficient(
          blending.knots[axis],
          blending.offset(coarse, axis),
          hierarchy.degree[axis],
          functions.factors[axis].knots.data,
          functions.offset(id, axis),
        );
      const sum = [0, 0, 0, 0];
      for (const coarse of level === 0 ? [id] : blending.overlapping(functions.support(id))) {
        const coefficient = level === 0 ? 1 : share(coarse, 0) * share(coarse, 1);
        for (let k = 0; k < 4; k++) sum[k] += coefficient * points[4 * coarse + k];
      }
      yield* cartesian(sum);
    }
  }
}
