// From a tensor-product surface, as other programs store it, to a document.
import { dualValue } from '../../kernel/bspline/bspline';
import { AXES, oriented, perAxis, across, type Axis, type Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { countUpTo } from '../../kernel/common/sorted';
import { counted, formatCount } from '../../kernel/common/words';
import type { HastsDocument } from '../../kernel/document/document';
import { cartesian, homogeneous, type ControlPoint } from '../../kernel/space/surface';
import { checkDegree, checkKnotCounts } from '../../kernel/tmesh/validity';

export interface Nurbs {
  readonly degree: Pair<number>;
  /** Over any interval, clamped or not. */
  readonly knots: Pair<readonly number[]>;
  /** The first direction runs fastest. */
  readonly points: readonly ControlPoint[];
  /** The part that is the surface. Absent: all that the knots define. */
  readonly range?: Pair<Pair<number>>;
}

const DIRECTIONS = ['first', 'second'];
/** As shares of the domain. Files give a range with fewer digits than the knot that it means. */
const SAME_KNOT = 1e-13;
const RANGE_ON_KNOT = 1e-9;

export function nurbsDocument({ degree, knots, points, range }: Nurbs): HastsDocument {
  checkKnotCounts(knots[0].length, knots[1].length);
  for (const axis of AXES) {
    checkDegree(degree[axis], axis);
    checkKnotVector(knots[axis], degree[axis], axis);
  }
  const counts = perAxis((axis) => knots[axis].length - degree[axis] - 1);
  checkPoints(points, counts);

  let controlPoints = points;
  const [s, t] = perAxis((axis) => {
    const scaled = scaleKnots(knots[axis], degree[axis], axis, range?.[axis]);
    const ends = (value: number): number[] => Array<number>(degree[axis] + 1).fill(value);
    const open = [...ends(0), ...scaled.filter((knot) => 0 < knot && knot < 1), ...ends(1)];
    if (open.length !== scaled.length || open.some((knot, k) => knot !== scaled[k])) {
      controlPoints = changeKnots(controlPoints, counts, axis, degree[axis], scaled, open);
      counts[axis] = open.length - degree[axis] - 1;
    }
    return open;
  });
  return { format: 'hasts', version: 1, degree, knots: { s, t }, controlPoints };
}

function refuseKnots(axis: Axis, problem: string): never {
  throw new HastsError(`In the ${DIRECTIONS[axis]} direction, ${problem}.`);
}

function checkKnotVector(knots: readonly number[], degree: number, axis: Axis): void {
  if (knots.length < 2 * degree + 2) {
    refuseKnots(
      axis,
      `degree ${degree} needs at least ${2 * degree + 2} knots, not ${knots.length}`,
    );
  }
  for (let k = 1; k < knots.length; k++) {
    if (knots[k] < knots[k - 1]) {
      refuseKnots(axis, `the knots fall from ${knots[k - 1]} to ${knots[k]} at knot ${k + 1}`);
    }
    if (knots[k] === knots[k - degree - 1]) {
      refuseKnots(
        axis,
        `the multiplicity of knot ${knots[k]} is above ${degree + 1}, the most that degree ${degree} allows`,
      );
    }
  }
}

function checkPoints(points: readonly ControlPoint[], [m, n]: Pair<number>): void {
  if (points.length !== m * n) {
    throw new HastsError(
      `The knots need ${m} x ${n} = ${counted(m * n, 'control point')}, but there are ${formatCount(points.length)}.`,
    );
  }
  const bad = points.findIndex((point) => !(point[3] > 0));
  if (bad >= 0) {
    throw new HastsError(
      `The weight of control point ${bad + 1} is ${points[bad][3]}; weights must be positive.`,
    );
  }
}

/** Maps the surface's part of the parameter line to [0, 1]. Other knots land outside. */
function scaleKnots(
  knots: readonly number[],
  degree: number,
  axis: Axis,
  range?: Pair<number>,
): number[] {
  const [first, last] = [knots[degree], knots[knots.length - 1 - degree]];
  const [low, high] = (range ?? [first, last])
    .map((end) => Math.min(last, Math.max(first, end)))
    .map(
      (end) => knots.find((knot) => Math.abs(knot - end) <= RANGE_ON_KNOT * (last - first)) ?? end,
    );
  if (!(low < high && Number.isFinite(high - low))) {
    refuseKnots(
      axis,
      range
        ? `the parameter range ${range.join(' to ')} holds no part of the knots' ${first} to ${last}`
        : 'the knots leave no domain',
    );
  }
  let previous = -Infinity;
  return knots.map((knot) => {
    const scaled = (knot - low) / (high - low);
    const same = [0, 1, previous].find((other) => Math.abs(scaled - other) <= SAME_KNOT);
    return (previous = same ?? scaled);
  });
}

/** Knot insertion along one axis, by blossoms. What lies outside the new knots is dropped. */
function changeKnots(
  points: readonly ControlPoint[],
  counts: Pair<number>,
  axis: Axis,
  degree: number,
  before: readonly number[],
  after: readonly number[],
): ControlPoint[] {
  const count = after.length - degree - 1;
  const rows = counts[across(axis)];
  const position = (own: number, other: number, length: number): number => {
    const [i, j] = oriented(axis, own, other);
    return 4 * (j * oriented(axis, length, rows)[0] + i);
  };
  const source = homogeneous(points);
  const target = new Float64Array(4 * count * rows);
  for (let fine = 0; fine < count; fine++) {
    const span = countUpTo(before, after[fine]) - 1;
    for (let coarse = span - degree; coarse <= span; coarse++) {
      const share = dualValue(before, coarse, degree, after, fine, after[fine]);
      for (let row = 0; row < rows; row++) {
        const [from, to] = [position(coarse, row, counts[axis]), position(fine, row, count)];
        for (let k = 0; k < 4; k++) target[to + k] += share * source[from + k];
      }
    }
  }
  const [[, , , weight]] = points;
  const isPolynomial = points.every((point) => point[3] === weight);
  // Rounding should not make a polynomial surface look rational.
  return cartesian(target).map(([x, y, z, w]) => [x, y, z, isPolynomial ? weight : w]);
}
