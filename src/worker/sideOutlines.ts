// The free sides of a model as lines in space: to pick them, and to show their conditions.
import { functionOf } from '../analysis/formula/evaluate';
import { checkFormula, parseFormula } from '../analysis/formula/parse';
import { oriented } from '../kernel/common/axis';
import { alongOf, endOf } from '../kernel/common/sides';
import { freeSidesOf } from '../kernel/document/extent';
import type { Model } from '../kernel/document/model';
import {
  conditionOn,
  type BoundaryCondition,
  type ProblemFormulas,
} from '../kernel/document/problem';
import type { Point3 } from '../kernel/space/surface';
import type { PatchSide } from '../kernel/tmesh/joins';

export interface SideOutline extends PatchSide {
  readonly condition?: BoundaryCondition;
  /** At evenly spaced parameters. */
  readonly points: readonly Point3[];
  /** At each: the way out of the surface, or that of a traction. Its length means nothing, unless it is 0. */
  readonly directions: readonly Point3[];
}

const SEGMENTS = 24;

export function sideOutlines(model: Model, problem: ProblemFormulas): SideOutline[] {
  return model.patches.flatMap((patch) =>
    (patch.fields.hidden ? [] : freeSidesOf(patch)).map((side) => {
      const condition = conditionOn(problem, { patch: patch.index, side });
      const pointsAt = (across: number): Point3[] =>
        Array.from({ length: SEGMENTS + 1 }, (_, k) =>
          patch.pointAt(oriented(alongOf(side), k / SEGMENTS, across)),
        );
      const [points, inner] = [pointsAt(endOf(side)), pointsAt(Math.abs(endOf(side) - 1e-4))];
      const traction =
        condition?.kind === 'traction' &&
        !condition.value.some(checkFormula) &&
        condition.value.map((text) => functionOf(parseFormula(text)));
      const directions = points.map((point, k): Point3 => {
        const outward: Point3 = [
          point[0] - inner[k][0],
          point[1] - inner[k][1],
          point[2] - inner[k][2],
        ];
        const isLevel =
          Math.abs(point[2] - inner[k][2]) + Math.abs(point[2] - points[0][2]) <=
          1e-9 * Math.hypot(...outward, ...point);
        // A tilted plane has axes of its own, which only the solver works out.
        return traction && isLevel ? [traction[0](...point), traction[1](...point), 0] : outward;
      });
      return { patch: patch.index, side, condition, points, directions };
    }),
  );
}
