// The free sides of a model as lines in space: to pick them, and to show their conditions.
import { functionOf } from '../analysis/formula/evaluate';
import { checkFormula, parseFormula } from '../analysis/formula/parse';
import { oriented, type Pair } from '../kernel/common/axis';
import { minus } from '../kernel/common/points';
import { alongOf, endOf, type Side } from '../kernel/common/sides';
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
  /** At each: the way out of the surface, at any length. */
  readonly outward: readonly Point3[];
  readonly tractions?: readonly Point3[];
}

const SEGMENTS = 24;

/** The parameters of an outline's points, or of points a little inside. */
export function placesAlong(side: Side, inset = 0): Pair<number>[] {
  return Array.from({ length: SEGMENTS + 1 }, (_, k) =>
    oriented(alongOf(side), k / SEGMENTS, Math.abs(endOf(side) - inset)),
  );
}

export function sideOutlines(model: Model, problem: ProblemFormulas): SideOutline[] {
  return model.patches.flatMap((patch) =>
    (patch.fields.hidden ? [] : freeSidesOf(patch)).map((side) => {
      const condition = conditionOn(problem, { patch: patch.index, side });
      const [points, inner] = [0, 1e-4].map((inset) =>
        placesAlong(side, inset).map((at) => patch.pointAt(at)),
      );
      const traction =
        condition?.kind === 'traction' &&
        !condition.value.some(checkFormula) &&
        condition.value.map((text) => functionOf(parseFormula(text)));
      const outward = points.map((point, k) => minus(point, inner[k]));
      // A tilted plane has axes of its own, which only the solver works out.
      const isLevel = points.every(
        (point, k) =>
          Math.abs(outward[k][2]) + Math.abs(point[2] - points[0][2]) <=
          1e-9 * Math.hypot(...outward[k], ...point),
      );
      const tractions =
        traction && isLevel
          ? points.map((point): Point3 => [traction[0](...point), traction[1](...point), 0])
          : undefined;
      return { patch: patch.index, side, condition, points, outward, tractions };
    }),
  );
}
