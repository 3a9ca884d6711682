// One B-spline, given by its degree + 2 local knots, which start at `at` in `knots`.
import { LIMITS } from '../common/limits';

type Knots = ArrayLike<number>;

const triangle = new Float64Array(LIMITS.degree + 2);
const points = new Float64Array(LIMITS.degree);

/** The span that holds x, or -1 outside the support. At x = 1 the limit is taken from inside. */
export function spanOf(knots: Knots, at: number, degree: number, x: number): number {
  for (let span = 0; span <= degree; span++) {
    const low = knots[at + span];
    const high = knots[at + span + 1];
    if (low <= x && (x < high || (x === 1 && high === 1 && low < 1))) return span;
  }
  return -1;
}

/**
 * The Cox-de Boor recurrence on the piece over `span`, with `points[k]` as the argument of step k:
 * that piece's blossom. The last `order` steps differentiate instead.
 */
function recur(knots: Knots, at: number, degree: number, span: number, order: number): number {
  for (let i = 0; i <= degree; i++) triangle[i] = i === span ? 1 : 0;
  for (let step = 1; step <= degree; step++) {
    const x = points[step - 1];
    const differentiate = step > degree - order;
    for (let i = 0; i <= degree - step; i++) {
      let sum = 0;
      if (triangle[i] !== 0) {
        const low = knots[at + i];
        sum = (triangle[i] * (differentiate ? step : x - low)) / (knots[at + i + step] - low);
      }
      if (triangle[i + 1] !== 0) {
        const high = knots[at + i + step + 1];
        sum += (triangle[i + 1] * (differentiate ? -step : high - x)) / (high - knots[at + i + 1]);
      }
      triangle[i] = sum;
    }
  }
  return triangle[0];
}

/** The value at x, or the derivative of the given order. */
export function bsplineValue(
  knots: Knots,
  at: number,
  degree: number,
  x: number,
  order = 0,
): number {
  const span = spanOf(knots, at, degree, x);
  if (span < 0 || order > degree) return 0;
  for (let k = 0; k < degree; k++) points[k] = x;
  return recur(knots, at, degree, span, order);
}

/** Writes the degree + 1 Bernstein coefficients over [from, to], which lies in one span. */
export function bernsteinRow(
  knots: Knots,
  at: number,
  degree: number,
  from: number,
  to: number,
  out: Float64Array,
  outAt: number,
): void {
  const span = spanOf(knots, at, degree, from);
  for (let k = 0; k <= degree; k++) {
    for (let step = 0; step < degree; step++) points[step] = step < degree - k ? from : to;
    out[outAt + k] = span < 0 ? 0 : recur(knots, at, degree, span, 0);
  }
}

/** The dual functional of the `target` B-spline, applied to the piece of this one that holds x. */
export function dualValue(
  knots: Knots,
  at: number,
  degree: number,
  target: Knots,
  targetAt: number,
  x: number,
): number {
  const span = spanOf(knots, at, degree, x);
  if (span < 0) return 0;
  for (let k = 0; k < degree; k++) points[k] = target[targetAt + 1 + k];
  return recur(knots, at, degree, span, 0);
}

/**
 * The coefficient of `fine` when `coarse` is written in a space that holds it. Taking the piece at
 * the fine function's first knot makes every step a convex combination, and every zero exact.
 */
export function refinementCoefficient(
  coarse: Knots,
  coarseAt: number,
  degree: number,
  fine: Knots,
  fineAt: number,
): number {
  const last = degree + 1;
  if (fine[fineAt] < coarse[coarseAt] || fine[fineAt + last] > coarse[coarseAt + last]) return 0;
  return dualValue(coarse, coarseAt, degree, fine, fineAt, fine[fineAt]);
}

/** The same for a `fine` of higher degree, whose blossom is the mean over all choices of its knots. */
export function raisedCoefficient(
  coarse: Knots,
  coarseAt: number,
  degree: number,
  fine: Knots,
  fineAt: number,
  fineDegree: number,
): number {
  const isInside =
    fine[fineAt] >= coarse[coarseAt] &&
    fine[fineAt + fineDegree + 1] <= coarse[coarseAt + degree + 1];
  const span = isInside ? spanOf(coarse, coarseAt, degree, fine[fineAt]) : -1;
  if (span < 0) return 0;
  let [sum, count] = [0, 0];
  const choose = (chosen: number, next: number): void => {
    if (chosen === degree) {
      sum += recur(coarse, coarseAt, degree, span, 0);
      count++;
      return;
    }
    for (let k = next; k <= fineDegree - degree + chosen + 1; k++) {
      points[chosen] = fine[fineAt + k];
      choose(chosen + 1, k + 1);
    }
  };
  choose(0, 1);
  return sum / count;
}

export function grevilleAbscissa(knots: Knots, at: number, degree: number): number {
  let sum = 0;
  for (let k = 1; k <= degree; k++) sum += knots[at + k];
  return sum / degree;
}
