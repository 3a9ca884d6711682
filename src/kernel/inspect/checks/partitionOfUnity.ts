import { rowLength } from '../../bspline/bernstein';
import type { Model } from '../../document/model';
import { ROUNDING, skipped, WorstError, type Finding } from './check';
import { piecewiseBasis } from './piecewise';
import { forEachLevelOnePoint } from './sampling';

export function checkBlendingSum(model: Model): Finding {
  const { blending } = model.topology;
  const worst = new WorstError();
  const scope = forEachLevelOnePoint(model, (point, box) =>
    worst.note(
      blending.at(point).reduce((sum, id) => sum + blending.value(id, point), -1),
      box,
    ),
  );
  return worst.finding(ROUNDING, {
    passed: (error) => `The blending functions sum to 1 within ${error} on ${scope}.`,
    failed: (error) => `The sum of the blending functions is off 1 by up to ${error} on ${scope}.`,
  });
}

/** The Bernstein polynomials sum to 1, so each column of an operator must do the same. */
export function checkTruncatedSum(model: Model): Finding {
  if (!model.isSuitable) return skipped('A mesh that is not suitable has no truncated basis.');
  const { sample, piece } = piecewiseBasis(model, 'truncated');
  const size = rowLength(model.mesh.degree);
  const worst = new WorstError();
  for (const position of sample.positions) {
    const { box, operator } = piece(position);
    for (let column = 0; column < size; column++) {
      let sum = 0;
      for (let at = column; at < operator.length; at += size) {
        sum += operator[at];
        worst.note(Math.min(operator[at], 0), box);
      }
      worst.note(sum - 1, box);
    }
  }
  return worst.finding(ROUNDING, {
    passed: (error) =>
      `The truncated functions are not negative and sum to 1 within ${error} on ${sample.scope}.`,
    failed: (error) =>
      `The truncated functions' Bernstein coefficients fall below 0, or miss the sum 1, by up to ${error} on ${sample.scope}.`,
  });
}
