import { rowLength } from '../../kernel/bspline/bernstein';
import type { Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import { boxAroundNet } from '../element/dataSearch';
import { writeSolutionNet } from '../element/solutionNet';
import type { Problem } from '../problems/problem';
import { forEachReporting, type Progress } from '../progress';
import type { MarkingRule, StepSummary } from '../settings';
import { overflow } from '../../kernel/sparse/factorisation';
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
  extraction: Extraction,
  problem: Problem,
  coefficients: Float64Array,
  rule: MarkingRule,
  jumps: readonly number[][] = [],
  report?: Progress,
): Assessment {
  const estimator = new Estimator(extraction, problem, rule);
  const measurements = new Measurements(extraction.degree, problem);
  const net = new Float64Array(4 * rowLength(extraction.degree));
  const distances = new Float64Array(extraction.elementCount);
  let levels = 0;
  forEachReporting(extraction.elementCount, report, (position) => {
    const element = extraction.element(position);
    levels = Math.max(levels, element.level + 1);
    writeSolutionNet(element, coefficients, net);
    estimator.add(position, element.box, net);
    measurements.add(net);
    if (jumps.length > 0) distances[position] = reachFrom(jumps, boxAroundNet(net, net.length / 4));
  });
  const estimates = estimator.finish();
  const summary = {
    elements: extraction.elementCount,
    functions: extraction.functionCount,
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
function reachFrom(points: readonly number[][], [left, right, bottom, top]: Box): number {
  let least = Infinity;
  for (const [x, y] of points) {
    least = Math.min(
      least,
      Math.max(x - left, right - x) ** 2 + Math.max(y - bottom, top - y) ** 2,
    );
  }
  return Math.sqrt(least);
}
