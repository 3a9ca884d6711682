import { HastsError } from '../../kernel/common/errors';
import type { Model } from '../../kernel/document/model';
import { grevilleSurface } from '../../kernel/space/surface';
import type { ProblemName } from '../settings';
import { BUILT_IN_FORMULAS, SKEW_LIMIT } from './builtIn';
import { compileProblem, type Problem } from './problem';

/** The named problem, as it is posed on a model. */
export function problemOn(model: Model, name: ProblemName): Problem {
  if (name !== 'document') {
    const limit = name === 'skew' && isUnitSquare(model) ? SKEW_LIMIT : undefined;
    const swing = name === 'skew' ? 1 : undefined;
    return { ...compileProblem(BUILT_IN_FORMULAS[name], limit), swing };
  }
  if (model.document.problem) return compileProblem(model.document.problem);
  throw new HastsError('The document has no problem of its own: it has no "problem" field.');
}

function isUnitSquare({ net }: Model): boolean {
  const square = grevilleSurface(net.blending).points;
  return net.points.every((value, at) => Math.abs(value - square[at]) < 1e-9);
}
