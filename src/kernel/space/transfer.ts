import { refinementCoefficient } from '../bspline/bspline';
import { AXES, type Axis } from '../common/axis';
import type { Blending } from './blending';
import { breakpoints } from './pieces';
import type { Surface } from './surface';
import { twinsOf } from './twins';

/** No simple fraction: a polynomial that vanishes at this share of a span is the zero one. */
const GENERIC = [0.4142135623730951, 0.6180339887498949];
const TOLERANCE = 1e-13;

interface Transfer {
  /** The same surface on the target's functions, if they can hold it. */
  readonly surface?: Surface;
  /** The source functions that the target does not reproduce. */
  readonly missed: number[];
}

/** Writes a surface in another space of its degree, by dual functionals, and checks every function. */
export function transferSurface(source: Surface, target: Blending): Transfer {
  const points = new Float64Array(4 * target.count);
  const missed: number[] = [];
  twinsOf(source.blending, target).forEach((twin, id) => {
    const terms: Term[] =
      twin >= 0 ? [{ id: twin, coefficient: 1 }] : expand(source.blending, id, target);
    if (twin < 0 && !reproduces(source.blending, id, target, terms)) missed.push(id);
    for (const term of terms) {
      for (let k = 0; k < 4; k++)
        points[4 * term.id + k] += term.coefficient * source.points[4 * id + k];
    }
  });
  const holds = missed.length === 0 && points.every((value, at) => at % 4 < 3 || value > 0);
  if (!holds) return { missed };
  // Weights that were all 1 should not come out as 0.9999999999999999.
  for (let at = 0; at < points.length; at += 4) {
    if (Math.abs(points[at + 3] - 1) > 1e-14) continue;
    for (let k = 0; k < 4; k++) points[at + k] /= points[at + 3];
  }
  return { surface: { blending: target, points }, missed };
}

interface Term {
  readonly id: number;
  readonly coefficient: number;
}

function expand(source: Blending, id: number, target: Blending): Term[] {
  const along = (axis: Axis, fine: number): number =>
    refinementCoefficient(
      source.knots[axis],
      source.offset(id, axis),
      source.mesh.degree[axis],
      target.knots[axis],
      target.offset(fine, axis),
    );
  return target
    .overlapping(source.support(id))
    .map((fine) => ({ id: fine, coefficient: along(0, fine) * along(1, fine) }))
    .filter(({ coefficient }) => coefficient !== 0);
}

/** Compares at one point in each cell on which all the functions are polynomials. */
function reproduces(
  source: Blending,
  id: number,
  target: Blending,
  terms: readonly Term[],
): boolean {
  const breaks = breakpoints(source.support(id), [
    [source, [id]],
    [target, terms.map((term) => term.id)],
  ]);
  const samples = AXES.map((axis) =>
    breaks[axis].slice(1).map((high, k) => high + GENERIC[axis] * (breaks[axis][k] - high)),
  );
  const residual = new Float64Array(samples[0].length * samples[1].length);
  const add = (blending: Blending, fn: number, coefficient: number): void => {
    const [s, t] = AXES.map((axis) => samples[axis].map((x) => blending.factorValue(fn, axis, x)));
    for (let j = 0, at = 0; j < t.length; j++) {
      for (let i = 0; i < s.length; i++) residual[at++] += coefficient * s[i] * t[j];
    }
  };
  add(source, id, -1);
  for (const term of terms) add(target, term.id, term.coefficient);
  return residual.every((value) => Math.abs(value) <= TOLERANCE);
}
