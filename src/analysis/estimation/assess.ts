import { rowLength } from '../../kernel/bspline/bernstein';
import type { Extraction } from '../../kernel/extraction/extraction';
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
}

/** Estimates and measures a solution, in one pass over the elements. */
export function assess(
  extraction: Extraction,
  problem: Problem,
  coefficients: Float64Array,
  rule: MarkingRule,
  report?: Progress,
): Assessment {
  const estimator = new Estimator(extraction, problem, rule);
  const measurements = new Measurements(extraction.degree, problem);
  const net = new Float64Array(4 * rowLength(extraction.degree));
  let levels = 0;
  forEachReporting(extraction.elementCount, report, (position) => {
    const element = extraction.element(position);
    levels = Math.max(levels, element.level + 1);
    writeSolutionNet(element, coefficients, net);
    estimator.add(position, element.box, net);
    measurements.add(net);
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
  return { summary, estimates };
}
