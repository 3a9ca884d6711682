import { rowLength, rowValue } from '../bspline/bernstein';
import { perAxis, type Pair } from '../common/axis';
import type { BezierElement, BezierMesh } from './bezierMesh';
import { quotientAt } from './field';
import { netBounds } from './netBounds';

export interface NearestPoint {
  readonly position: number;
  /** In the element's own coordinates. */
  readonly at: Pair<number>;
  readonly distance: number;
}

type Vector = readonly number[];

/** Where Newton's method starts. On a strongly curved element the centre alone can fail. */
const STARTS = [0.5, 0.1, 0.9].flatMap((s, _, all) => all.map((t): Pair<number> => [s, t]));

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Finds the points of a mesh's surface that are nearest to points in space. */
export class NearestSearch {
  private readonly bounds: Float64Array;

  constructor(private readonly mesh: BezierMesh) {
    this.bounds = new Float64Array(6 * mesh.elementCount);
    for (let position = 0; position < mesh.elementCount; position++)
      this.bounds.set(netBounds(mesh.element(position)), 6 * position);
  }

  /** Any point within `closeEnough` of the target ends the search. */
  find(target: Vector, closeEnough = 0): NearestPoint {
    const { bounds, mesh } = this;
    const gaps = new Float64Array(mesh.elementCount);
    let first = 0;
    for (let position = 0, at = 0; position < gaps.length; position++) {
      for (let k = 0; k < 3; k++, at += 2)
        gaps[position] += Math.max(0, bounds[at] - target[k], target[k] - bounds[at + 1]) ** 2;
      if (gaps[position] < gaps[first]) first = position;
    }
    let best = { position: first, ...descend(mesh.element(first), target, STARTS[0]) };
    const near: number[] = [];
    for (let k = 0; k < gaps.length; k++) if (gaps[k] <= best.distance ** 2) near.push(k);
    near.sort((a, b) => gaps[a] - gaps[b]);
    for (const start of STARTS) {
      for (const position of near) {
        if (best.distance <= closeEnough || gaps[position] > best.distance ** 2) break;
        const found = descend(mesh.element(position), target, start);
        if (found.distance < best.distance) best = { position, ...found };
      }
    }
    return best;
  }
}

/** Newton's method on the squared distance, kept inside the element and never going uphill. */
function descend(
  element: BezierElement,
  target: Vector,
  start: Pair<number>,
): Omit<NearestPoint, 'position'> {
  const distanceAt = (at: Pair<number>): number =>
    Math.hypot(...quotientAt(element, element.net, 3, at).map((x, k) => x - target[k]));
  const rounding = 1e-15 * Math.hypot(...target);
  let [at, distance] = [start, distanceAt(start)];
  for (let iteration = 0; iteration < 60; iteration++) {
    const [from, step] = [at, newtonStep(element, target, at)];
    for (let share = 1; share > 1e-9 && at === from; share /= 2) {
      const next = perAxis((axis) => Math.min(1, Math.max(0, from[axis] - share * step[axis])));
      const reached = distanceAt(next);
      if (reached <= (1 + 1e-15) * distance + rounding) [at, distance] = [next, reached];
    }
    if (Math.hypot(at[0] - from[0], at[1] - from[1]) < 1e-13) break;
  }
  return { at, distance };
}

function newtonStep(
  { degree, net }: BezierElement,
  target: Vector,
  at: Pair<number>,
): Pair<number> {
  const size = rowLength(degree);
  const rows = (order: Pair<number>): number[] =>
    [0, 1, 2, 3].map((row) => rowValue(degree, net, row * size, at, order));
  const [value, ...byAxis] = [rows([0, 0]), rows([1, 0]), rows([0, 1])];
  const point = value.map((x) => x / value[3]);
  const offset = target.map((x, k) => point[k] - x);
  const tangents = byAxis.map((by) => point.map((x, k) => (by[k] - x * by[3]) / value[3]));
  const bending = (i: number, j: number): number => {
    const by = rows([2 - i - j, i + j]);
    const mixed = (k: number): number =>
      tangents[i][k] * byAxis[j][3] + tangents[j][k] * byAxis[i][3];
    return (
      dot(
        offset,
        point.map((x, k) => by[k] - x * by[3] - mixed(k)),
      ) / value[3]
    );
  };
  const slopes = tangents.map((tangent) => dot(tangent, offset));
  const isFree = perAxis((axis) => at[axis] !== (slopes[axis] > 0 ? 0 : 1));
  const metric = [
    dot(tangents[0], tangents[0]),
    dot(tangents[0], tangents[1]),
    dot(tangents[1], tangents[1]),
  ];
  const full = [bending(0, 0), bending(0, 1), bending(1, 1)].map((term, k) => term + metric[k]);
  // Away from a minimum the second derivatives may point uphill; the metric alone never does.
  for (const [ss, st, tt] of isFree[0] && isFree[1] ? [full, metric] : []) {
    const determinant = ss * tt - st * st;
    if (ss > 0 && determinant > 1e-14 * ss * tt) {
      return [
        (tt * slopes[0] - st * slopes[1]) / determinant,
        (ss * slopes[1] - st * slopes[0]) / determinant,
      ];
    }
  }
  return perAxis((axis) => {
    const curvature = full[2 * axis] > 0 ? full[2 * axis] : metric[2 * axis];
    return isFree[axis] && curvature > 0 ? slopes[axis] / curvature : 0;
  });
}
