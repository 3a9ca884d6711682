// A patch's exact surface, details and all, as tensor-product NURBS.
import { refinementCoefficient } from '../bspline/bspline';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { overlaps, rangeOf, UNIT_BOX, type Box } from '../common/box';
import { HastsError } from '../common/errors';
import { countUpTo } from '../common/sorted';
import { formatCount } from '../common/words';
import { cartesian, type ControlPoint } from '../space/surface';
import type { Patch } from './patch';

/** Its knots are clamped, and span its own part of the patch's parameters. */
export interface TensorSurface {
  readonly degree: Pair<number>;
  readonly knots: Pair<number[]>;
  readonly counts: Pair<number>;
  /** s fastest. */
  readonly points: ControlPoint[];
}

/** One piece; as few as keep details from multiplying the points; or those, cut at tears too. */
export type Cutting = 'whole' | 'few' | 'untorn';

interface Term {
  readonly knots: Pair<number[]>;
  readonly point: ArrayLike<number>;
}

/** Details cut a piece only once it has this many points, and this many for each of its terms. */
const SMALL = 10_000;
const POINTS_PER_TERM = 8;
const MOST_POINTS = 16_000_000;

export function tensorSurfaces(patch: Patch, cutting: Cutting): TensorSurface[] {
  const { blending, points } = patch.surface;
  const { degree, knots: meshKnots, lines } = blending.mesh;
  const drawn = perAxis((axis) =>
    [...meshKnots[axis]].filter((_, line) => !lines[axis].isEmpty(line)),
  );
  const all = Array.from({ length: blending.count }, (_, id): Term => ({
    knots: blending.localKnots(id),
    point: points.subarray(4 * id, 4 * id + 4),
  }));
  for (const { level, id, move } of patch.details) {
    all.push({ knots: patch.sequence.level(level).functions.localKnots(id), point: [...move, 0] });
  }

  const piecesIn = (box: Box, around: readonly Term[]): TensorSurface[] => {
    const terms = around.filter(({ knots: [s, t] }) =>
      overlaps(box, [s[0], s.at(-1)!, t[0], t.at(-1)!]),
    );
    const knots = perAxis((axis) =>
      knotsOver(rangeOf(box, axis), degree[axis], [
        drawn[axis],
        ...terms.map((term) => term.knots[axis]),
      ]),
    );
    const counts = perAxis((axis) => knots[axis].length - degree[axis] - 1);
    const cut = (axis: Axis, at: number): TensorSurface[] =>
      [1, 0].flatMap((end) => piecesIn(box.with(2 * axis + end, at) as unknown as Box, terms));

    for (const axis of cutting === 'untorn' ? AXES : []) {
      const inner = knots[axis].slice(degree[axis] + 1, counts[axis]);
      const tear = inner.find((knot, k) => inner[k + degree[axis]] === knot);
      if (tear !== undefined) return cut(axis, tear);
    }
    const size = counts[0] * counts[1];
    const hasDetails = terms.at(-1)!.point[3] === 0;
    if (
      cutting !== 'whole' &&
      hasDetails &&
      size > Math.max(SMALL, POINTS_PER_TERM * terms.length)
    ) {
      const axis = counts[0] >= counts[1] ? 0 : 1;
      return cut(axis, knots[axis][knots[axis].length >> 1]);
    }
    if (size > MOST_POINTS) {
      throw new HastsError(
        `As one NURBS, patch ${patch.index + 1} would have ${formatCount(size)} control points; the limit is ${formatCount(MOST_POINTS)}.`,
      );
    }
    return [{ degree, knots, counts, points: netOf(terms, degree, knots, counts) }];
  };
  return piecesIn(UNIT_BOX, all);
}

/** Each knot inside the range as often as any list has it, between clamped ends. */
function knotsOver(
  [low, high]: Pair<number>,
  degree: number,
  lists: readonly number[][],
): number[] {
  const repeats = new Map([low, high].map((end) => [end, degree + 1]));
  for (const list of lists) {
    for (let k = 0, run = 0; k < list.length; k++) {
      run = list[k] === list[k - 1] ? run + 1 : 1;
      if (low < list[k] && list[k] < high && run > (repeats.get(list[k]) ?? 0))
        repeats.set(list[k], run);
    }
  }
  return [...repeats]
    .sort(([a], [b]) => a - b)
    .flatMap(([knot, count]) => Array<number>(count).fill(knot));
}

function netOf(
  terms: readonly Term[],
  degree: Pair<number>,
  knots: Pair<number[]>,
  counts: Pair<number>,
): ControlPoint[] {
  const net = new Float64Array(4 * counts[0] * counts[1]);
  for (const { knots: own, point } of terms) {
    const [alongS, alongT] = perAxis((axis) => expansion(own[axis], degree[axis], knots[axis]));
    for (const [j, inT] of alongT) {
      for (const [i, inS] of alongS) {
        for (let k = 0; k < 4; k++) net[4 * (j * counts[0] + i) + k] += inS * inT * point[k];
      }
    }
  }
  if (net.some((value, at) => at % 4 === 3 && !(value > 0))) {
    throw new HastsError(
      'As one NURBS this surface would have a weight of 0. Repair the mesh first.',
    );
  }
  return cartesian(net).map(([x, y, z, w]) => [x, y, z, exactlyOne(w)]);
}

/** One B-spline's coefficients in a finer knot vector, each with its index. */
function expansion(
  own: readonly number[],
  degree: number,
  knots: readonly number[],
): Pair<number>[] {
  const found: Pair<number>[] = [];
  const first = Math.max(0, countUpTo(knots, own[0]) - degree - 1);
  for (let k = first; knots[k + degree + 1] <= own[degree + 1]; k++) {
    const coefficient = refinementCoefficient(own, 0, degree, knots, k);
    if (coefficient !== 0) found.push([k, exactlyOne(coefficient)]);
  }
  return found;
}

/** A weight or a point that refinement leaves alone should keep all its digits. */
function exactlyOne(value: number): number {
  return Math.abs(value - 1) <= 1e-14 ? 1 : value;
}
