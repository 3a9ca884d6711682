import type { Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import type { Patch } from '../document/patch';
import { cartesian, type ControlPoint } from '../space/surface';

const [SAMPLES, MOST_FUNCTIONS] = [240, 200];

/** A patch's bottom side on level 1, as a curve with its B-splines. */
export interface Profile {
  /** Each once. They are among the samples. */
  readonly knots: readonly number[];
  readonly samples: readonly number[];
  readonly functions: readonly {
    readonly id: number;
    readonly corner: Pair<number>;
    readonly point: ControlPoint;
    readonly support: Pair<number>;
    /** At the samples. */
    readonly values: readonly number[];
  }[];
}

export function profile({ net: { blending, points } }: Patch): Profile {
  const ids = blending.onSide(2);
  if (ids.length > MOST_FUNCTIONS)
    throw new HastsError('This side has too many B-splines to draw.');
  const knots = [...new Set(ids.flatMap((id) => blending.localKnots(id)[0]))];
  const even = Array.from({ length: SAMPLES }, (_, k) => k / SAMPLES);
  const samples = [...new Set([...knots, ...even])].sort((a, b) => a - b);
  const functions = ids.map((id) => ({
    id,
    corner: [blending.anchors[4 * id], blending.anchors[4 * id + 2]] as const,
    point: cartesian(points.subarray(4 * id, 4 * id + 4))[0],
    support: [blending.support(id)[0], blending.support(id)[1]] as const,
    values: samples.map((s) => blending.factorValue(id, 0, s)),
  }));
  return { knots, samples, functions };
}
