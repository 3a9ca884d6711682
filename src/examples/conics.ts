// Surfaces made of rational biquadratic pieces, written exactly at any higher degree.
import { perAxis, type Pair } from '../kernel/common/axis';
import type { AnyDocument, JoinFields, PatchFields } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { withPatches } from '../kernel/document/patches';
import type { ControlPoint } from '../kernel/space/surface';

/** The Bézier points of quadratic pieces that meet end to end, each as [x, y, weight]. */
export type Curve = readonly (readonly [number, number, number])[];

export const line = ([x0, y0]: Pair<number>, [x1, y1]: Pair<number>): Curve => [
  [x0, y0, 1],
  [(x0 + x1) / 2, (y0 + y1) / 2, 1],
  [x1, y1, 1],
];

/** Of the unit circle. Angles are in degrees. */
export function arc(from: number, to: number, pieces = 1): Curve {
  const half = (to - from) / (2 * pieces);
  const cosine = (angle: number): number =>
    (angle % 90 === 0 ? Math.round : Number)(Math.cos((angle * Math.PI) / 180)) + 0;
  return Array.from({ length: 2 * pieces + 1 }, (_, k) => {
    const weight = k % 2 === 0 ? 1 : cosine(half);
    return [cosine(from + k * half) / weight, cosine(from + k * half - 90) / weight, weight];
  });
}

/** Knots that cut each piece into `cuts`, and each control point's shares of the Bézier points. */
function splineOf(
  pieces: number,
  degree: number,
  cuts: number,
): { knots: number[]; shares: [number, number][][] } {
  const knots = [
    0,
    ...Array.from({ length: pieces * cuts + 1 }, (_, k) =>
      Array<number>(k % cuts === 0 ? degree : 1).fill(k),
    ).flat(),
    pieces * cuts,
  ];
  const shares = knots.slice(degree + 1).map((_, k): [number, number][] => {
    const piece = Math.min(pieces - 1, Math.floor(knots[k + 1] / cuts));
    const inner = knots.slice(k + 1, k + 1 + degree).map((knot) => knot / cuts - piece);
    // The blossoms of u and of its square.
    const sum = inner.reduce((a, b) => a + b);
    const u = sum / degree;
    const square =
      (sum * sum - inner.reduce((a, b) => a + b * b, 0)) / (degree * (degree - 1) || 1);
    return [1 - 2 * u + square, 2 * (u - square), square].map((share, i) => [2 * piece + i, share]);
  });
  return { knots: knots.map((knot) => knot / (pieces * cuts)), shares };
}

/** `point` gives the Bézier point (i, j). Degree 1 holds only straight pieces. */
export function conicPatch(
  pieces: Pair<number>,
  point: (i: number, j: number) => ControlPoint,
  degree: number,
  cuts: Pair<number>,
): PatchFields {
  const [s, t] = perAxis((axis) => splineOf(pieces[axis], degree, cuts[axis]));
  const controlPoints = t.shares.flatMap((alongT) =>
    s.shares.map((alongS): ControlPoint => {
      const sum = [0, 0, 0, 0];
      for (const [j, b] of alongT) {
        for (const [i, a] of alongS) {
          const own = point(i, j);
          own.forEach((x, k) => (sum[k] += a * b * own[3] * (k < 3 ? x : 1)));
        }
      }
      return [sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3], sum[3]];
    }),
  );
  return { degree: [degree, degree], knots: { s: s.knots, t: t.knots }, controlPoints };
}

/** In the plane: s goes straight from one curve to the other, and t along them. */
export function ruled(from: Curve, to: Curve, degree: number, cuts: Pair<number>): PatchFields {
  const point = (i: number, j: number): ControlPoint => {
    const [a, b] = [(1 - i / 2) * from[j][2], (i / 2) * to[j][2]];
    const [x, y] = perAxis((axis) => (a * from[j][axis] + b * to[j][axis]) / (a + b));
    return [x, y, 0, a + b];
  };
  return conicPatch([1, (from.length - 1) / 2], point, degree, cuts);
}

/** A profile of [radius, z, weight], turned once about the z axis: s goes round, t along the profile. */
export function revolved(profile: Curve, degree: number, cuts: number): AnyDocument {
  const circle = arc(0, 360, 4);
  const point = (i: number, j: number): ControlPoint => {
    const [[x, y, a], [radius, z, b]] = [circle[i], profile[j]];
    return [radius * x, radius * y, z, a * b];
  };
  const joins: JoinFields[] = [
    {
      sides: [
        [1, 'right'],
        [1, 'left'],
      ],
    },
  ];
  if (String(profile[0]) === String(profile.at(-1)))
    joins.push({
      sides: [
        [1, 'top'],
        [1, 'bottom'],
      ],
    });
  return documentOf(
    [conicPatch([4, (profile.length - 1) / 2], point, degree, [cuts, cuts])],
    joins,
  );
}

export function documentOf(patches: PatchFields[], joins: JoinFields[] = []): AnyDocument {
  return withPatches(gridDocument([1, 1], [1, 1]), patches, joins);
}
