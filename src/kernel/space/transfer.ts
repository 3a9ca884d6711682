import { refinementCoefficient, raisedCoefficient } from '../bspline/bspline';
import { AXES, type Axis } from '../common/axis';
import { clipped, enclosing, UNIT_BOX } from '../common/box';
import type { Blending } from './blending';
import type { KnotFunctions } from './knotFunctions';
import { breakpoints } from './pieces';
import type { Surface, Terms } from './surface';
import { addToTwins } from './twins';

/** No simple fraction: a polynomial that vanishes at this share of a span is the zero one. */
const GENERIC = [0.4142135623730951, 0.6180339887498949];
const TOLERANCE = 1e-13;

interface Transfer {
  /** The same surface on the target's functions, if they can hold it. */
  readonly surface?: Surface;
  /** For each sum, the functions that the target does not reproduce. */
  readonly missed: number[][];
}

/** The same surface on the target's functions, if they can hold it. Stops at the first that they miss. */
export function exactSurface(source: Terms, target: Blending): Surface | undefined {
  return transferSurface(source, target, 1).surface;
}

/** Writes a surface in another space of its degree or a higher one, and checks every function. */
export function transferSurface(
  source: Terms | readonly Terms[],
  target: Blending,
  mostMissed = Infinity,
): Transfer {
  const points = new Float64Array(4 * target.count);
  const missed = [source].flat().map((own) => addTerms(own, target, points, mostMissed));
  if (missed.flat().length > 0) return { missed };
  for (let at = 0; at < points.length; at += 4) {
    if (!(points[at + 3] > 0)) return { missed };
    // Weights that were all 1 should not come out as 0.9999999999999999.
    if (Math.abs(points[at + 3] - 1) > 1e-14) continue;
    for (let k = 0; k < 4; k++) points[at + k] /= points[at + 3];
  }
  return { surface: { blending: target, points }, missed };
}

/** Adds a sum's coefficients in the target, by dual functionals. Returns the functions that it misses. */
export function addTerms(
  source: Terms,
  target: KnotFunctions,
  points: Float64Array,
  mostMissed = Infinity,
): number[] {
  const missed: number[] = [];
  const lost = addToTwins(source, target, points);
  if (lost.length === 0) return missed;
  const supports = Array.from(lost, (id) => source.blending.support(id));
  const { blending: near, ids } = target.near(supports.reduce(enclosing));
  for (let own = 0; own < lost.length && missed.length < mostMissed; own++) {
    const terms = expand(source.blending, lost[own], near);
    if (!reproduces(source.blending, lost[own], near, terms)) missed.push(lost[own]);
    for (const { id, coefficient } of terms) {
      for (let k = 0; k < 4; k++)
        points[4 * ids[id] + k] += coefficient * source.points[4 * lost[own] + k];
    }
  }
  return missed;
}

interface Term {
  readonly id: number;
  readonly coefficient: number;
}

function expand(source: KnotFunctions, id: number, target: KnotFunctions): Term[] {
  const along = (axis: Axis, fine: number): number =>
    (source.degree[axis] === target.degree[axis] ? refinementCoefficient : raisedCoefficient)(
      source.knots[axis],
      source.offset(id, axis),
      source.degree[axis],
      target.knots[axis],
      target.offset(fine, axis),
      target.degree[axis],
    );
  return target
    .overlapping(source.support(id))
    .map((fine) => ({ id: fine, coefficient: along(0, fine) * along(1, fine) }))
    .filter(({ coefficient }) => coefficient !== 0);
}

/** Compares at one point in each cell on which all the functions are polynomials. */
function reproduces(
  source: KnotFunctions,
  id: number,
  target: KnotFunctions,
  terms: readonly Term[],
): boolean {
  const breaks = breakpoints(
    clipped(source.support(id), UNIT_BOX),
    [source, target],
    [[id], terms.map((term) => term.id)],
  );
  const samples = AXES.map((axis) =>
    breaks[axis].slice(1).map((high, k) => high + GENERIC[axis] * (breaks[axis][k] - high)),
  );
  const residual = new Float64Array(samples[0].length * samples[1].length);
  const add = (blending: KnotFunctions, fn: number, coefficient: number): void => {
    const [s, t] = AXES.map((axis) => samples[axis].map((x) => blending.factorValue(fn, axis, x)));
    for (let j = 0, at = 0; j < t.length; j++) {
      for (let i = 0; i < s.length; i++) residual[at++] += coefficient * s[i] * t[j];
    }
  };
  add(source, id, -1);
  for (const term of terms) add(target, term.id, term.coefficient);
  return residual.every((value) => Math.abs(value) <= TOLERANCE);
}
