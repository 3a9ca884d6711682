import { writeFieldRows, type Field } from '../../kernel/bezier/field';
import { netBounds, type Bounds } from '../../kernel/bezier/netBounds';
import { rowLength } from '../../kernel/bspline/bernstein';
import { overflow } from '../../kernel/sparse/factorisation';
import { perDegree } from '../element/perDegree';
import { forEachReporting, type Progress } from '../element/progress';
import type { Problem } from '../equations/problem';
import type { MarkingRule, StepSummary } from '../settings';
import { Estimator } from './estimator';
import { Measurements } from './measurements';

export interface Assessment {
  readonly summary: StepSummary;
  /** One for each element. */
  readonly estimates: Float64Array;
  /** The size of the solution in the units of the estimate. A default tolerance is a share of it. */
  readonly scale: number;
  /** The elements on which a formula could not be bounded, so that a small estimate proves nothing. */
  readonly doubtful: readonly number[];
  /** Where boundary data jump: the estimates, each times the root of its distance from a jump. */
  readonly tempered?: Float64Array;
}

/** Estimates and measures a solution, in one pass over the elements. */
export function assess(
  field: Field,
  problem: Problem,
  rule: MarkingRule,
  jumps: readonly number[][] = [],
  report?: Progress,
): Assessment {
  const { mesh, components } = field;
  const estimator = new Estimator(mesh, problem, rule);
  const measurements = new Measurements(problem);
  const rowsOf = perDegree((degree) => new Float64Array(components * rowLength(degree)));
  const distances = new Float64Array(mesh.elementCount);
  let levels = 0;
  forEachReporting(mesh.elementCount, report, (position) => {
    const element = mesh.element(position);
    const { degree, net, level = 0 } = element;
    const solved = { degree, net, rows: rowsOf(degree) };
    levels = Math.max(levels, level + 1);
    writeFieldRows(field, element, solved.rows);
    estimator.add(position, solved);
    measurements.add(solved);
    if (jumps.length > 0) distances[position] = reachFrom(jumps, netBounds(element));
  });
  const estimates = estimator.finish();
  const summary = {
    elements: mesh.elementCount,
    functions: mesh.functionCount,
    levels,
    estimate: Math.sqrt(estimates.reduce((sum, estimate) => sum + estimate * estimate, 0)),
    ...measurements.finish(),
  };
  if (!Object.values(summary).every((value) => Number.isFinite(value ?? 0))) throw overflow();
  const tempered =
    jumps.length > 0
      ? estimates.map((estimate, k) => estimate * Math.sqrt(distances[k]))
      : undefined;
  return {
    summary,
    estimates,
    tempered,
    doubtful: [...estimator.doubtful],
    scale: estimator.scale(summary.min, summary.max),
  };
}

/** The least distance from one of the points within which the whole box lies. */
function reachFrom(points: readonly number[][], box: Bounds): number {
  let least = Infinity;
  for (const point of points) {
    let square = 0;
    for (let d = 0; d < 3; d++)
      square += Math.max(point[d] - box[2 * d], box[2 * d + 1] - point[d]) ** 2;
    least = Math.min(least, square);
  }
  return Math.sqrt(least);
}
