import { across } from '../../kernel/common/axis';
import type { Extraction } from '../../kernel/extraction/extraction';
import type { Problem } from '../problems/problem';
import { solveSparse } from '../../kernel/sparse/factorisation';
import { dataJumps } from './dataJumps';
import { PartialSystem } from './partialSystem';
import { integral, sidePoint, type SideTraces, type Trace } from './traces';

export interface DirichletValues {
  /** 1 for each function that is non-zero on a Dirichlet side. */
  readonly isFixed: Uint8Array;
  /** The coefficients of those functions, and 0 for the others. */
  readonly coefficients: Float64Array;
  /** x and y of each point where the data jump. */
  readonly jumps: readonly number[][];
}

/** An edge shorter than this share of the boundary, for its parametric length, is a single point. */
const COLLAPSED = 1e-9;

/** The most that a short edge counts above the longest of its side. More would cost digits. */
const MOST_EMPHASIS = 1e8;

/** `sides` are the Dirichlet sides, in the truncated basis. */
export function dirichletValues(
  extraction: Extraction,
  sides: readonly SideTraces[],
  problem: Problem,
): DirichletValues {
  const traces = sides.flatMap((side) => side.traces);
  const isFixed = new Uint8Array(extraction.functionCount);
  for (const { functions } of traces) for (const position of functions) isFixed[position] = 1;
  const jumps = dataJumps(extraction.degree, sides, problem);
  if (jumps.length === 0) {
    const data = ({ side, x, y }: Trace): Float64Array =>
      x.map((_, point) => problem.sides[side.name].value(x[point], y[point]));
    return { isFixed, jumps, coefficients: project(traces, isFixed, data) };
  }
  // On a rational geometry the constant 1 has the functions' weights as its coefficients.
  const weights = project(traces, isFixed, ({ x }) => x.map(() => 1));
  const values = grevilleValues(extraction, sides, problem);
  return {
    isFixed,
    jumps,
    coefficients: values.map((value, position) => value * weights[position]),
  };
}

/**
 * The L2 projection along the boundary, with each edge weighted by the inverse square of its span.
 * Unweighted, the misfit of long edges spills onto short ones, where it is a steep wiggle.
 */
function project(
  traces: readonly Trace[],
  isFixed: Uint8Array,
  dataOn: (trace: Trace) => Float64Array,
): Float64Array {
  const system = new PartialSystem(new Float64Array(isFixed.length), (k) => isFixed[k] === 1, true);
  const lengths = traces.map(({ measure }) => measure.reduce((sum, share) => sum + share));
  const perimeter = lengths.reduce((sum, length) => sum + length) || 1;
  const spanOf = ({ side, box }: Trace): number =>
    box[2 * across(side.axis) + 1] - box[2 * across(side.axis)];
  const longest = { left: 0, right: 0, bottom: 0, top: 0 };
  for (const trace of traces)
    longest[trace.side.name] = Math.max(longest[trace.side.name], spanOf(trace));
  traces.forEach((trace, k) => {
    const { side, functions, values, measure } = trace;
    const usualLength = perimeter * spanOf(trace);
    // A collapsed edge has no length to integrate over, yet its functions need their value.
    const isCollapsed = lengths[k] < COLLAPSED * usualLength;
    const ratio = longest[side.name] / spanOf(trace);
    const emphasis = ratio * Math.min(ratio, MOST_EMPHASIS);
    const weights = measure.map(
      (share) => emphasis * (isCollapsed ? usualLength / measure.length : share),
    );
    const data = dataOn(trace);
    system.add(
      { functions, count: functions.length },
      Float64Array.from(values.flatMap((a) => values.map((b) => integral(weights, a, b)))),
      Float64Array.from(values, (a) => integral(weights, a, data)),
    );
  });
  const projection = system.finish();
  return projection.coefficients(solveSparse(projection));
}

/** The data at each boundary function's Greville point. At a corner, the mean of the two sides. */
function grevilleValues(
  { hierarchy, degree, functionCount }: Extraction,
  sides: readonly SideTraces[],
  problem: Problem,
): Float64Array {
  const sums = new Float64Array(functionCount);
  const counts = new Uint8Array(functionCount);
  for (const along of sides) {
    const { side, traces } = along;
    for (const position of new Set(traces.flatMap(({ functions }) => [...functions]))) {
      const { level, id } = hierarchy.function(position);
      const greville = hierarchy.sequence.level(level).functions.greville(id);
      const [x, y] = sidePoint(degree, along, greville[across(side.axis)]);
      sums[position] += problem.sides[side.name].value(x, y);
      counts[position]++;
    }
  }
  return sums.map((sum, position) => sum / Math.max(1, counts[position]));
}
