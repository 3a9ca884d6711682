import { writeFieldRows, type Field } from '../../kernel/bezier/field';
import { netBounds, type Bounds } from '../../kernel/bezier/netBounds';
import { rowLength } from '../../kernel/bspline/bernstein';
import { perDegree } from '../../kernel/common/perDegree';
import { overflow } from '../../kernel/sparse/factorisation';
import { resultOf, type Stage } from '../element/stage';
import type { Problem } from '../equations/problem';
import type { MarkingRule, StepSummary } from '../settings';
import { emptyEstimate, Estimator, type EstimateSlice } from './estimator';
import { Measurements, nothingMeasured, type Measured } from './measurements';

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

interface Slice {
  readonly estimate: EstimateSlice;
  readonly measured: Measured;
  /** Of each element from the jumps, if there are any. */
  readonly distances: number[];
  levels: number;
}

export function assess(...what: Parameters<typeof assessment>): Assessment {
  return resultOf(assessment(...what));
}

/** Estimates and measures a solution, in one pass over the elements. */
export function assessment(
  field: Field,
  problem: Problem,
  rule: MarkingRule,
  jumps: readonly number[][] = [],
): Stage<Slice, Assessment> {
  const { mesh, components } = field;
  const estimator = new Estimator(mesh, problem, rule);
  const measurements = new Measurements(problem);
  const rowsOf = perDegree((degree) => new Float64Array(components * rowLength(degree)));
  return {
    mesh,
    slice(first, end) {
      const slice: Slice = {
        estimate: emptyEstimate(),
        measured: nothingMeasured(),
        distances: [],
        levels: 0,
      };
      for (let position = first; position < end; position++) {
        const element = mesh.element(position);
        const { degree, net, level = 0 } = element;
        const solved = { degree, net, rows: rowsOf(degree) };
        slice.levels = Math.max(slice.levels, level + 1);
        writeFieldRows(field, element, solved.rows);
        estimator.add(slice.estimate, position, element, solved.rows);
        measurements.add(slice.measured, solved);
        if (jumps.length > 0) slice.distances.push(reachFrom(jumps, netBounds(element)));
      }
      return slice;
    },
    finish(slices) {
      const ofEstimate = slices.map(({ estimate }) => estimate);
      const estimates = estimator.finish(ofEstimate);
      const summary = {
        elements: mesh.elementCount,
        functions: mesh.functionCount,
        levels: slices.reduce((most, { levels }) => Math.max(most, levels), 0),
        estimate: Math.sqrt(estimates.reduce((sum, estimate) => sum + estimate * estimate, 0)),
        ...measurements.finish(slices.map(({ measured }) => measured)),
      };
      if (!Object.values(summary).every((value) => Number.isFinite(value ?? 0))) throw overflow();
      const distances = slices.flatMap((slice) => slice.distances);
      return {
        summary,
        estimates,
        tempered:
          jumps.length > 0
            ? estimates.map((estimate, k) => estimate * Math.sqrt(distances[k]))
            : undefined,
        doubtful: [...new Set(ofEstimate.flatMap(({ doubtful }) => doubtful))],
        scale: estimator.scale(ofEstimate, summary.min, summary.max),
      };
    },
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
