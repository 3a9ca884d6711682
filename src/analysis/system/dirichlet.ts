import type { BezierMesh } from '../../kernel/bezier/bezierMesh';
import { alongOf } from '../../kernel/common/sides';
import { solveSparse } from '../../kernel/sparse/factorisation';
import { withRoom } from '../element/withRoom';
import { dataJumps } from './dataJumps';
import { PartialSystem } from './partialSystem';
import { integral, runsOf, spanOf, valueOn, type Run, type Trace } from './traces';

interface DirichletValues {
  /** 1 for each function that is non-zero on one of the edges. */
  readonly isFixed: Uint8Array;
  /** The coefficients of those functions, and 0 for the others. */
  readonly coefficients: Float64Array;
  /** The points where the data jump. */
  readonly jumps: readonly number[][];
}

/** The most that a short edge counts above the longest of its side. More would cost digits. */
const MOST_EMPHASIS = 1e8;

/** For one component, from the traces on the edges that fix it. */
export function dirichletValues(mesh: BezierMesh, traces: readonly Trace[]): DirichletValues {
  const isFixed = new Uint8Array(mesh.functionCount);
  for (const { functions } of traces) for (const number of functions) isFixed[number] = 1;
  if (traces.every(({ data }) => data.formula.expression === 0))
    return { isFixed, jumps: [], coefficients: new Float64Array(isFixed.length) };
  const runs = runsOf(traces);
  const jumps = dataJumps(runs);
  if (jumps.length === 0)
    return { isFixed, jumps, coefficients: project(runs, isFixed, ({ given }) => given) };
  // On a rational geometry the constant 1 has the functions' weights as its coefficients.
  const weights = project(runs, isFixed, ({ given }) => given.map(() => 1));
  return {
    isFixed,
    jumps,
    coefficients: localValues(mesh, runs).map((value, k) => value * weights[k]),
  };
}

/**
 * The L2 projection along the boundary, with each edge weighted by the inverse square of its span.
 * Unweighted, the misfit of long edges spills onto short ones, where it is a steep wiggle.
 */
function project(
  runs: readonly Run[],
  isFixed: Uint8Array,
  dataOn: (trace: Trace) => Float64Array,
): Float64Array {
  const system = new PartialSystem(new Float64Array(isFixed.length), (k) => isFixed[k] === 1, true);
  const widthOf = (trace: Trace): number => spanOf(trace)[1] - spanOf(trace)[0];
  const perimeter =
    runs.flat().reduce((sum, { measure }) => measure.reduce((a, b) => a + b, sum), 0) || 1;
  let [block, load]: Float64Array[] = [new Float64Array(0), new Float64Array(0)];
  for (const run of runs) {
    const longest = run.reduce((most, trace) => Math.max(most, widthOf(trace)), 0);
    for (const trace of run) {
      const { edge, functions, values, measure } = trace;
      const ratio = longest / widthOf(trace);
      const emphasis = ratio * Math.min(ratio, MOST_EMPHASIS);
      // A collapsed edge has no length to integrate over, yet its functions need their value.
      const usual = (perimeter * widthOf(trace)) / measure.length;
      const weights = measure.map((share) => emphasis * (edge.isCollapsed ? usual : share));
      const [data, count] = [dataOn(trace), functions.length];
      [block, load] = [withRoom(block, count * count), withRoom(load, count)];
      for (let i = 0; i < count; i++) {
        load[i] = integral(weights, values[i], data);
        for (let j = 0; j <= i; j++) block[i * count + j] = integral(weights, values[i], values[j]);
      }
      system.add({ functions, count }, block, load);
    }
  }
  const projection = system.finish();
  return projection.coefficients(solveSparse(projection));
}

/**
 * The data at each function's Greville point; at a corner, the mean of the sides. If the mesh has
 * no knots, their mean under the function. Neither can overshoot.
 */
function localValues(mesh: BezierMesh, runs: readonly Run[]): Float64Array {
  const [sums, shares] = [0, 1].map(() => new Float64Array(mesh.functionCount));
  const add = (number: number, value: number, share: number): void => {
    sums[number] += share * value;
    shares[number] += share;
  };
  for (const run of runs) {
    const { span, patch, side } = run[0].edge;
    const seen = new Set<number>();
    for (const trace of run) {
      trace.functions.forEach((number, row) => {
        if (!span || !mesh.originOf)
          return trace.given.forEach((value, k) =>
            add(number, value, Math.abs(trace.values[row][k])),
          );
        if (seen.has(number)) return;
        seen.add(number);
        const [from, to] = spanOf(trace);
        const knots = mesh
          .originOf(number)
          .parts.filter((part) => part.patch === patch)
          .map((part) => part.knots[alongOf(side)]);
        const inner = (knots.find((own) => own[0] <= from && to <= own.at(-1)!) ?? knots[0]).slice(
          1,
          -1,
        );
        add(number, valueOn(run, inner.reduce((a, b) => a + b) / inner.length), 1);
      });
    }
  }
  return sums.map((sum, number) => sum / (shares[number] || 1));
}
