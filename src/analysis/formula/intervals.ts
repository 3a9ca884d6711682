// Each operation on intervals. Rounding is not directed: the bounds steer a search, and prove nothing.
import { product } from './operations';

export interface Interval {
  readonly low: number;
  readonly high: number;
}

interface IntervalRule {
  readonly range: (a: Interval, b: Interval, c: Interval) => Interval;
  /** Whether it may jump, bend or swing on these arguments so that a few samples miss it. */
  readonly isAbrupt?: (a: Interval, b: Interval) => boolean;
  /** It is constant between its jumps. */
  readonly isStepped?: boolean;
}

/** How far an exponent or an angle may vary, and by what factor a divisor, for samples to follow. */
const GENTLE = 4;
/** An argument that comes this near to a pole, for its size, is taken to reach it. */
const AT_POLE = 1e-5;

const between = (low: number, high: number): Interval => ({ low, high });
export const width = ({ low, high }: Interval): number => (low === high ? 0 : high - low);
export const largest = ({ low, high }: Interval): number => Math.max(-low, high);
export const smallest = ({ low, high }: Interval): number => Math.max(0, low, -high);

export const EVERYTHING = between(-Infinity, Infinity);

const spanning = (a: number, b: number): Interval => between(Math.min(a, b), Math.max(a, b));
const absolute = (a: Interval): Interval => between(smallest(a), largest(a));
const minus = (a: Interval, b: Interval): Interval => between(a.low - b.high, a.high - b.low);
const holdsZero = ({ low, high }: Interval): boolean => low < 0 && high > 0;
const isWide = (a: Interval): boolean => width(a) > GENTLE;
const nearsZero = (a: Interval): boolean => largest(a) > GENTLE * smallest(a);
const reachesZero = (a: Interval): boolean => smallest(a) <= AT_POLE * largest(a);
const distance = (a: Interval, b: Interval): Interval =>
  between(Math.hypot(smallest(a), smallest(b)), Math.hypot(largest(a), largest(b)));
const crossesCut = (y: Interval, x: Interval): boolean => x.low <= 0 && y.low <= 0 && y.high >= 0;

function times(a: Interval, b: Interval): Interval {
  const [p, q] = [product(a.low, b.low), product(a.low, b.high)];
  const [r, s] = [product(a.high, b.low), product(a.high, b.high)];
  return between(Math.min(p, q, r, s), Math.max(p, q, r, s));
}

/** For a function that only rises or only falls, from `first` to `last`. */
function monotone(apply: (a: number) => number, first = -Infinity, last = Infinity) {
  const within = (a: number): number => apply(Math.min(last, Math.max(first, a)));
  return ({ low, high }: Interval): Interval => spanning(within(low), within(high));
}

function logarithm(apply: (a: number) => number): IntervalRule {
  const range = monotone(apply, 0);
  return { range: (a) => range(reachesZero(a) ? between(0, a.high) : a), isAbrupt: nearsZero };
}

function reciprocal(a: Interval): Interval {
  if (!reachesZero(a)) return between(1 / a.high, 1 / a.low);
  if (a.low >= 0) return between(1 / a.high, Infinity);
  return a.high <= 0 ? between(-Infinity, 1 / a.low) : EVERYTHING;
}

function holdsPhase({ low, high }: Interval, phase: number, period: number): boolean {
  return phase + period * Math.ceil((low - phase) / period) <= high;
}

function wave(apply: (a: number) => number, crest: number): IntervalRule {
  return {
    range: (a) => {
      const ends = spanning(apply(a.low), apply(a.high));
      return between(
        holdsPhase(a, crest + Math.PI, 2 * Math.PI) ? -1 : ends.low,
        holdsPhase(a, crest, 2 * Math.PI) ? 1 : ends.high,
      );
    },
    isAbrupt: isWide,
  };
}

const [exponential, naturalLog] = [monotone(Math.exp), monotone(Math.log, 0)];

function power(base: Interval, exponent: Interval): Interval {
  if (width(exponent) > 0) {
    return base.low >= 0 ? exponential(times(exponent, naturalLog(base))) : EVERYTHING;
  }
  const n = exponent.low;
  if (n < 0) return power(reciprocal(base), between(-n, -n));
  const range = monotone((a) => a ** n, Number.isInteger(n) ? -Infinity : 0);
  return range(n % 2 === 0 ? absolute(base) : base);
}

function isAbruptPower(base: Interval, exponent: Interval): boolean {
  if (width(exponent) > 0) return isWide(times(exponent, naturalLog(base)));
  const n = exponent.low;
  if (Math.abs(n) * width(base) > 2 * GENTLE * largest(base)) return true;
  return !(Number.isInteger(n) && n >= 0) && nearsZero(base);
}

function angle(y: Interval, x: Interval): Interval {
  if (crossesCut(y, x)) return between(-Math.PI, Math.PI);
  const corners = [y.low, y.high].flatMap((b) => [Math.atan2(b, x.low), Math.atan2(b, x.high)]);
  return between(Math.min(...corners), Math.max(...corners));
}

const stepped = (apply: (a: number) => number): IntervalRule => ({
  range: monotone(apply),
  isStepped: true,
});

function comparison(holds: (difference: number) => boolean): IntervalRule {
  const range = monotone((difference) => Number(holds(difference)));
  return { range: (a, b) => range(minus(a, b)), isStepped: true };
}

const choice = (pick: (a: number, b: number) => number): IntervalRule => ({
  range: (a, b) => between(pick(a.low, b.low), pick(a.high, b.high)),
  isAbrupt: (a, b) => holdsZero(minus(a, b)),
});

const nearsOne = (a: Interval): boolean => width(a) > GENTLE * (1 - largest(a));
const fromPole = (a: Interval): Interval => INTERVAL_RULES.cos.range(a, a, a);

/** One for each of `OPERATIONS`. */
export const INTERVAL_RULES: Readonly<Record<string, IntervalRule>> = {
  sin: wave(Math.sin, Math.PI / 2),
  cos: wave(Math.cos, 0),
  tan: {
    range: (a) => (reachesZero(fromPole(a)) ? EVERYTHING : monotone(Math.tan)(a)),
    isAbrupt: (a) => nearsZero(fromPole(a)),
  },
  asin: { range: monotone(Math.asin, -1, 1), isAbrupt: nearsOne },
  acos: { range: monotone(Math.acos, -1, 1), isAbrupt: nearsOne },
  atan: { range: monotone(Math.atan), isAbrupt: (a) => isWide(a) && nearsZero(a) },
  atan2: { range: angle, isAbrupt: (y, x) => crossesCut(y, x) || nearsZero(distance(y, x)) },
  sinh: { range: monotone(Math.sinh), isAbrupt: isWide },
  cosh: { range: (a) => monotone(Math.cosh)(absolute(a)), isAbrupt: isWide },
  tanh: { range: monotone(Math.tanh), isAbrupt: isWide },
  exp: { range: exponential, isAbrupt: isWide },
  log: logarithm(Math.log),
  ln: logarithm(Math.log),
  log10: logarithm(Math.log10),
  sqrt: { range: monotone(Math.sqrt, 0), isAbrupt: nearsZero },
  hypot: { range: distance, isAbrupt: (a, b) => nearsZero(distance(a, b)) },
  abs: { range: absolute, isAbrupt: holdsZero },
  sign: stepped(Math.sign),
  floor: stepped(Math.floor),
  ceil: stepped(Math.ceil),
  min: choice(Math.min),
  max: choice(Math.max),
  step: stepped((a) => Number(a >= 0)),
  if: {
    range: (test, yes, no) => {
      if (smallest(test) > 0) return yes;
      if (largest(test) === 0) return no;
      return between(Math.min(yes.low, no.low), Math.max(yes.high, no.high));
    },
    isAbrupt: (test) => smallest(test) === 0 && largest(test) > 0,
  },
  '+': { range: (a, b) => between(a.low + b.low, a.high + b.high) },
  '-': { range: minus },
  '*': { range: times },
  '/': { range: (a, b) => times(a, reciprocal(b)), isAbrupt: (_, b) => nearsZero(b) },
  '^': { range: power, isAbrupt: isAbruptPower },
  chain: { range: times },
  '<': comparison((difference) => difference < 0),
  '<=': comparison((difference) => difference <= 0),
  '>': comparison((difference) => difference > 0),
  '>=': comparison((difference) => difference >= 0),
};
