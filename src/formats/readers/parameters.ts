// From a file's knots, over any interval, to knots from 0 to 1.
import { AXES, AXIS_NAMES, type Axis, type Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import { findRoundedKnots } from '../../kernel/tmesh/roundedKnots';
import type { Warn } from './reader';

const DIRECTIONS = ['first', 'second'];
/** As a share of the domain. A fall, unlike a rise, cannot be meant, so this much is still rounding. */
const ROUNDED_FALL = 1e-9;
/** Files give a range with fewer digits than the knot that it means. */
const RANGE_ON_KNOT = 1e-9;

function refuseKnots(axis: Axis, problem: string): never {
  throw new HastsError(`In the ${DIRECTIONS[axis]} direction, ${problem}.`);
}

const ROUNDING_UNDONE = 'Knots that are equal but for rounding are made equal.';

/** Checks the knots, and undoes the rounding that scaling would magnify. */
export function settleKnots(
  knots: readonly number[],
  degree: number,
  axis: Axis,
  warn: Warn,
): number[] {
  if (knots.length < 2 * degree + 2) {
    refuseKnots(
      axis,
      `degree ${degree} needs at least ${2 * degree + 2} knots, not ${knots.length}`,
    );
  }
  const end = knots[knots.length - 1 - degree];
  const width = Math.abs(end - knots[degree]);
  const settled = [...knots];
  for (let k = 1; k < knots.length; k++) {
    const rise = knots[k] - settled[k - 1];
    if (rise < -ROUNDED_FALL * width) {
      refuseKnots(axis, `the knots fall from ${knots[k - 1]} to ${knots[k]} at knot ${k + 1}`);
    }
    if (k > degree && knots.slice(k - degree - 1, k).every((knot) => knot === knots[k])) {
      refuseKnots(
        axis,
        `the multiplicity of knot ${knots[k]} is above ${degree + 1}, the most that degree ${degree} allows`,
      );
    }
    if (rise <= 2 * Number.EPSILON * Math.abs(knots[k])) {
      settled[k] = settled[k - 1];
    }
  }
  if (settled.some((knot, k) => knot !== knots[k])) warn(ROUNDING_UNDONE);
  return settled;
}

/** The surface's part of the parameter line: the range, or all that the knots define. */
export function domainOf(
  knots: readonly number[],
  degree: number,
  axis: Axis,
  range?: Pair<number>,
): Pair<number> {
  const [first, last] = [knots[degree], knots[knots.length - 1 - degree]];
  const onKnot = (given: number): number => {
    const end = Math.min(last, Math.max(first, given));
    const nearest = knots.reduce((a, b) => (Math.abs(b - end) < Math.abs(a - end) ? b : a));
    return Math.abs(nearest - end) <= RANGE_ON_KNOT * (last - first) ? nearest : end;
  };
  const [low, high] = range?.map(onKnot) ?? [first, last];
  if (low < high && Number.isFinite(high - low)) return [low, high];
  return refuseKnots(
    axis,
    range
      ? `the parameter range ${range.join(' to ')} holds no part of the knots' ${first} to ${last}`
      : 'the knots leave no domain',
  );
}

/** Maps the domain to [0, 1]. Other knots land outside. */
export function scaleKnots(
  knots: readonly number[],
  [low, high]: Pair<number>,
  warn: Warn,
): number[] {
  const scaled = knots.map((knot) => (knot - low) / (high - low));
  for (const { first, last, value } of findRoundedKnots(scaled)) {
    scaled.fill(value, first, last + 1);
    warn(ROUNDING_UNDONE);
  }
  return scaled;
}

export function warnOfScaling(domain: Pair<Pair<number>>, warn: Warn): void {
  const ranges = AXES.map((axis) => ({
    axis,
    ends: domain[axis].map((end) => formatNumber(end, 9)),
  }))
    .filter(({ ends }) => ends.join() !== '0,1')
    .map(({ axis, ends }) => `${AXIS_NAMES[axis]} ran from ${ends.join(' to ')}`);
  if (ranges.length === 0) return;
  const general = 'The parameters are rescaled to [0, 1], which keeps the shape';
  warn(`${general}: ${ranges.join(', and ')}.`, `${general}.`);
}
