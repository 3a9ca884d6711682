import { AXIS_NAMES, type Axis } from '../common/axis';
import type { Warn } from '../common/errors';
import { findRoundedKnots, type RoundedKnots } from '../tmesh/roundedKnots';
import { checkKnots } from '../tmesh/validity';
import { listed } from './fieldParsing';

/**
 * A valid knot vector in which knots that differ by rounding alone are one repeated knot. No index
 * changes, so segments and control points keep their meaning. `boundLevels` is the number of levels
 * of boxes that name elements which might be others on other knots.
 */
export function admitKnots(
  given: readonly number[],
  degree: number,
  axis: Axis,
  boundLevels: number,
  warn: Warn,
): number[] {
  const runs = findRoundedKnots(given);
  const tell = (some: RoundedKnots[], outcome: string): void => {
    if (some.length === 0) return;
    const values = some.map(({ first, last, value }) =>
      [...new Set([value, ...given.slice(first, last + 1)])].join(' and '),
    );
    warn(`knots.${AXIS_NAMES[axis]}: ${listed(values)} are equal but for rounding${outcome}.`);
  };
  if (boundLevels > 0 && canBeHalved(given, boundLevels)) {
    checkKnots(given, degree, axis);
    tell(runs, '. They stay apart, because "refined" names elements of the levels made from them');
    return [...given];
  }
  const fits = ({ first, last }: RoundedKnots): boolean => last - first <= degree;
  const knots = [...given];
  for (const { first, last, value } of runs.filter(fits)) knots.fill(value, first, last + 1);
  checkKnots(knots, degree, axis);
  tell(runs.filter(fits), ', and are taken for one repeated knot');
  tell(
    runs.filter((run) => !fits(run)),
    `. They stay apart, because degree ${degree} lets a knot occur only ${degree + 1} times. Remove the extra knot: so narrow a span cannot be refined or solved on`,
  );
  return knots;
}

/** True when the knots are in order from 0 to 1, and each span has room for that many midpoints. */
function canBeHalved(knots: readonly number[], times: number): boolean {
  if (knots[0] !== 0 || knots.at(-1) !== 1) return false;
  return knots.slice(1).every((high, k) => knots[k] === high || hasRoom(knots[k], high, times));
}

function hasRoom(low: number, high: number, times: number): boolean {
  const middle = (low + high) / 2;
  if (times === 0) return true;
  if (middle <= low || middle >= high) return false;
  return middle - low < high - middle
    ? hasRoom(low, middle, times - 1)
    : hasRoom(middle, high, times - 1);
}
