// From a tensor-product surface, as other programs store it, to a document.
import { dualValue } from '../../kernel/bspline/bspline';
import { AXES, oriented, perAxis, across, type Axis, type Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { countUpTo } from '../../kernel/common/sorted';
import type { Unit } from '../../kernel/common/units';
import { counted, formatCount } from '../../kernel/common/words';
import type { HastsDocument } from '../../kernel/document/document';
import { cartesian, homogeneous, type ControlPoint } from '../../kernel/space/surface';
import { checkDegree, checkKnotCounts } from '../../kernel/tmesh/validity';
import { domainOf, scaleKnots, settleKnots, warnOfScaling } from './parameters';
import type { Warn } from './reader';
import { warnOfTrimming, type BoundaryPiece } from './trimming';

export interface Nurbs {
  readonly degree: Pair<number>;
  /** Over any interval, clamped or not. */
  readonly knots: Pair<readonly number[]>;
  /** The first direction runs fastest. */
  readonly points: readonly ControlPoint[];
  /** The part that is the surface. Absent: all that the knots define. */
  readonly range?: Pair<Pair<number>>;
  readonly units?: Unit;
  /** Of the face that lies on the surface, and how closely the file says that curves meet it. */
  readonly boundary?: () => readonly BoundaryPiece[];
  readonly resolution?: number;
}

export type GridDocument = HastsDocument & { readonly controlPoints: readonly ControlPoint[] };

export function nurbsDocument(nurbs: Nurbs, warn: Warn): GridDocument {
  const { degree, range, units, boundary, resolution } = nurbs;
  checkKnotCounts(nurbs.knots[0].length, nurbs.knots[1].length);
  for (const axis of AXES) checkDegree(degree[axis], axis);
  const knots = perAxis((axis) => settleKnots(nurbs.knots[axis], degree[axis], axis, warn));
  const counts = perAxis((axis) => knots[axis].length - degree[axis] - 1);
  checkPoints(nurbs.points, counts);
  const domain = perAxis((axis) => domainOf(knots[axis], degree[axis], axis, range?.[axis]));

  let controlPoints = nurbs.points;
  const [s, t] = perAxis((axis) => {
    const scaled = scaleKnots(knots[axis], domain[axis], warn);
    const ends = (value: number): number[] => Array<number>(degree[axis] + 1).fill(value);
    const inner = scaled.filter(
      (knot, k) => 0 < knot && knot < 1 && knot !== scaled[k - degree[axis] - 1],
    );
    const open = [...ends(0), ...inner, ...ends(1)];
    if (open.length === scaled.length && open.every((knot, k) => knot === scaled[k])) return open;
    warn(reasonForChange(scaled, degree[axis]));
    controlPoints = changeKnots(controlPoints, counts, axis, degree[axis], scaled, open);
    counts[axis] = open.length - degree[axis] - 1;
    return open;
  });
  warnOfScaling(domain, warn);
  const document: GridDocument = {
    format: 'hasts',
    version: 1,
    ...(units && { units }),
    degree,
    knots: { s, t },
    controlPoints,
  };
  if (boundary) warnOfTrimming({ document, domain, boundary, resolution }, warn);
  return document;
}

function reasonForChange(scaled: readonly number[], degree: number): string {
  if (scaled[degree] < 0 || scaled[scaled.length - 1 - degree] > 1) {
    return "The knots reach beyond the file's parameter range; only the part within it is kept.";
  }
  return scaled.some((knot, k) => knot === scaled[k - degree - 1])
    ? 'A knot span no wider than rounding is dropped, with the control points that act only on it.'
    : 'Periodic or unclamped knots are clamped, which changes control points but keeps the shape.';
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
