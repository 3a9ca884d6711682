import { perAxis, type Pair } from '../common/axis';
import { boxAt } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import type { Patch } from '../document/patch';
import { netOfPiece } from '../document/surfacePieces';
import type { Point3 } from '../space/surface';
import { Jet } from './jet';

/** What has no limit at a point, such as the mean curvature at a cone's tip, is null. */
export interface LocalShape {
  readonly point: Point3;
  /** Of length 1, along the cross product of the derivatives in s and in t. */
  readonly normal: Point3 | null;
  readonly gaussian: number | null;
  /** Positive where the surface bends towards its normal. */
  readonly mean: number | null;
}

/** Where `measure` puts each. The normal comes first. */
export const [GAUSSIAN, MEAN] = [3, 4];
/** With less area than this, beside the squared tangents, a point is taken for a singular one. */
const SINGULAR = 1e-6;
/** The step towards the element's centre, and the factors that lead from three such back to the start. */
const STEP = 1e-4;
const EXTRAPOLATION = [3, -3, 1];

/** Writes the normal and both curvatures at a point of the loaded element; at a pole, their limits or NaN. */
export function measure(jet: Jet, u: number, v: number, out: Float64Array): Float64Array {
  const { area, forms } = jet.moveTo(u, v);
  if (area > SINGULAR * (forms[0] + forms[2])) return measureRegular(jet, out);

  const samples = [1, 2, 3].map((k) =>
    measureRegular(
      jet.moveTo(u + k * STEP * (0.5 - u), v + k * STEP * (0.5 - v)),
      new Float64Array(5),
    ),
  );
  const bend = 1 / Math.sqrt(jet.moveTo(0.5, 0.5).forms[0] + forms[2]);
  const scales = [1, 1, 1, bend * bend, bend];
  for (let k = 0; k < 5; k++) {
    // What grows without bound changes by a large part of itself in one step.
    const isBounded =
      Math.abs(samples[0][k] - samples[1][k]) < 0.1 * (Math.abs(samples[0][k]) + scales[k]);
    out[k] = isBounded
      ? samples.reduce((sum, sample, i) => sum + EXTRAPOLATION[i] * sample[k], 0)
      : NaN;
  }
  jet.moveTo(u, v);
  return out;
}

function measureRegular({ normal, forms, area }: Jet, out: Float64Array): Float64Array {
  for (let k = 0; k < 3; k++) out[k] = normal[k];
  out[GAUSSIAN] = (forms[3] * forms[5] - forms[4] * forms[4]) / (area * area);
  out[MEAN] =
    (forms[3] * forms[2] - 2 * forms[4] * forms[1] + forms[5] * forms[0]) / (2 * area * area);
  return out;
}

/** The shape at any (s, t) of a patch. On a knot it is taken from above; at 1, from below. */
export function shapeFinder(patch: Patch): (at: Pair<number>) => LocalShape {
  const { pieces } = patch;
  const [index, jet, measures] = [new BoxIndex(pieces.boxes), new Jet(), new Float64Array(5)];
  const orNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);
  return (at) => {
    const point = patch.pointAt(at);
    const piece = index
      .touching([at[0], at[0], at[1], at[1]])
      .find((own) => at.every((x, axis) => x === 1 || x < pieces.boxes[4 * own + 2 * axis + 1]))!;
    const box = boxAt(pieces.boxes, piece);
    const [u, v] = perAxis(
      (axis) => (at[axis] - box[2 * axis]) / (box[2 * axis + 1] - box[2 * axis]),
    );
    const [x, y, z, gaussian, mean] = measure(jet.load(netOfPiece(pieces, piece)), u, v, measures);
    const normal: Point3 | null = Number.isFinite(x + y + z) ? [x + 0, y + 0, z + 0] : null;
    return { point, normal, gaussian: orNull(gaussian), mean: orNull(mean) };
  };
}
