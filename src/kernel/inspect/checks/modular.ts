// Exact arithmetic modulo a prime. Every double is a fraction over a power of two, so it has a
// residue, and a matrix that has full rank in residues has full rank.
import { spanOf } from '../../bspline/bspline';
import { perAxis, type Pair } from '../../common/axis';
import type { LocalKnots } from './rows';

/** The largest prime below 2^26: a sum of two products of residues is still an exact double. */
const PRIME = 67_108_859;

function reduce(whole: number): number {
  const rest = whole - Math.floor(whole / PRIME) * PRIME;
  return rest < 0 ? rest + PRIME : rest;
}

export function times(a: number, b: number): number {
  return reduce(a * b);
}

function inverse(value: number): number {
  let [a, b, x, y] = [reduce(value), PRIME, 1, 0];
  while (b !== 0) {
    const quotient = Math.floor(a / b);
    [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
  }
  return reduce(x);
}

function residue(value: number): number {
  let scale = 1;
  for (; !Number.isInteger(value); value *= 2) scale = times(scale, (PRIME + 1) / 2);
  return times(value % PRIME, scale);
}

/** The polynomial that a B-spline is on one span of its local knots, at 0, 1, ..., degree. */
function pieceResidues(knots: readonly number[], span: number): number[] {
  const degree = knots.length - 2;
  const residues = knots.map(residue);
  const zero = new Array<number>(degree + 1).fill(0);
  let splines = zero.map((_, first) => zero.map((): number => (first === span ? 1 : 0)));
  for (let step = 1; step <= degree; step++) {
    // A ramp from 0 at one knot to 1 at another. Between equal knots it only ever multiplies zero.
    const ramped = (values: number[], from: number, to: number): number[] => {
      const slope = inverse(residues[to] - residues[from]);
      return values.map((value, x) => times(value, times(x - residues[from], slope)));
    };
    const lower = splines;
    splines = lower.slice(1).map((next, first) => {
      const falling = ramped(next, first + step + 1, first + 1);
      return ramped(lower[first], first, first + step).map((value, x) =>
        reduce(value + falling[x]),
      );
    });
  }
  return splines[0];
}

/** Gives a function's two univariate pieces at a point, and remembers them: few are distinct. */
export function exactFactors(): (knots: LocalKnots, at: Pair<number>) => Pair<number[]> {
  const known = new Map<string, number[]>();
  return (knots, at) =>
    perAxis((axis) => {
      const span = spanOf(knots[axis], 0, knots[axis].length - 2, at[axis]);
      const key = `${span} ${knots[axis]}`;
      if (!known.has(key)) known.set(key, pieceResidues(knots[axis], span));
      return known.get(key)!;
    });
}

/** By elimination, which overwrites the rows. */
export function rankOfResidues(rows: readonly number[][]): number {
  const pivots: { row: number[]; column: number }[] = [];
  for (const row of rows) {
    for (const pivot of pivots) {
      const [keep, take] = [pivot.row[pivot.column], row[pivot.column]];
      if (take === 0) continue;
      for (let k = 0; k < row.length; k++) row[k] = reduce(keep * row[k] - take * pivot.row[k]);
    }
    const column = row.findIndex((value) => value !== 0);
    if (column >= 0) pivots.push({ row, column });
    if (pivots.length === row.length) break;
  }
  return pivots.length;
}
