import { across } from '../../kernel/common/axis';
import type { Extraction } from '../../kernel/extraction/extraction';
import type { Side } from '../domain/sides';
import type { Problem } from '../problems/problem';
import { solveSparse } from '../sparse/solve';
import { dataJump, sidePoint, tracesBySide } from './dataJumps';
import { PartialSystem } from './partialSystem';
import { integral, type Trace } from './traces';

export interface DirichletValues {
  /** 1 for each function that is non-zero on a Dirichlet side. */
  readonly isFixed: Uint8Array;
  /** The coefficients of those functions, and 0 for the others. */
  readonly coefficients: Float64Array;
}

/** An edge shorter than this share of the boundary, for its parametric length, is a single point. */
const COLLAPSED = 1e-9;

/** `traces` are those of the Dirichlet sides, in the truncated basis. */
export function dirichletValues(
  extraction: Extraction,
  traces: readonly Trace[],
  problem: Problem,
): DirichletValues {
  const isFixed = new Uint8Array(extraction.functionCount);
  for (const { functions } of traces) for (const position of functions) isFixed[position] = 1;
  const bySide = tracesBySide(traces);
  if (!dataJump(extraction.degree, bySide, problem)) {
    const data = ({ side, x, y }: Trace): Float64Array =>
      x.map((_, point) => problem.sides[side.name].value(x[point], y[point]));
    return { isFixed, coefficients: project(traces, isFixed, data) };
  }
  // On a rational geometry the constant 1 has the functions' weights as its coefficients.
  const weights = project(traces, isFixed, ({ x }) => x.map(() => 1));
  const values = grevilleValues(extraction, bySide, problem);
  return { isFixed, coefficients: values.map((value, position) => value * weights[position]) };
}

/** The L2 projection along the boundary. */
function project(
  traces: readonly Trace[],
  isFixed: Uint8Array,
  dataOn: (trace: Trace) => Float64Array,
): Float64Array {
  const starts = new Int32Array(traces.length + 1);
  traces.forEach(({ functions }, k) => (starts[k + 1] = starts[k] + functions.length));
  const system = new PartialSystem(
    new Float64Array(isFixed.length),
    (position) => isFixed[position] === 1,
    { starts, members: Int32Array.from(traces.flatMap(({ functions }) => [...functions])) },
    Float64Array.from(traces.flatMap(({ box }) => box)),
  );
  const lengths = traces.map(({ measure }) => measure.reduce((sum, share) => sum + share));
  const perimeter = lengths.reduce((sum, length) => sum + length) || 1;
  traces.forEach((trace, k) => {
    const { side, box, functions, values, measure } = trace;
    const low = 2 * across(side.axis);
    const usualLength = perimeter * (box[low + 1] - box[low]);
    // A collapsed edge has no length to integrate over, yet its functions need their value.
    const isCollapsed = lengths[k] < COLLAPSED * usualLength;
    const weights = isCollapsed ? measure.map(() => usualLength / measure.length) : measure;
    const data = dataOn(trace);
    system.add(
      functions,
      functions.length,
      Float64Array.from(values.flatMap((a) => values.map((b) => integral(weights, a, b)))),
      Float64Array.from(values, (a) => integral(weights, a, data)),
    );
  });
  return system.coefficients(solveSparse(system));
}

/** The data at each boundary function's Greville point. At a corner, the mean of the two sides. */
function grevilleValues(
  { hierarchy, degree, functionCount }: Extraction,
  bySide: Map<Side, Trace[]>,
  problem: Problem,
): Float64Array {
  const sums = new Float64Array(functionCount);
  const counts = new Uint8Array(functionCount);
  for (const [side, traces] of bySide) {
    for (const position of new Set(traces.flatMap(({ functions }) => [...functions]))) {
      const { level, id } = hierarchy.function(position);
      const greville = hierarchy.sequence.level(level).functions.greville(id);
      const [x, y] = sidePoint(degree, traces, greville[across(side.axis)]);
      sums[position] += problem.sides[side.name].value(x, y);
      counts[position]++;
    }
  }
  return sums.map((sum, position) => sum / Math.max(1, counts[position]));
}
