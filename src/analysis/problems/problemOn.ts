import type { BezierMesh } from '../../kernel/bezier/bezierMesh';
import { HastsError } from '../../kernel/common/errors';
import { Model } from '../../kernel/document/model';
import type { ProblemFormulas } from '../../kernel/document/problem';
import { grevilleSurface } from '../../kernel/space/surface';
import { checkPlanar } from '../domain/space';
import { poseProblem, type Problem } from '../equations/problem';
import { readFormula } from '../formula/formula';
import type { ProblemName } from '../settings';
import { BUILT_IN_FORMULAS, SKEW_LIMIT } from './builtIn';

/** The named problem, as it is posed on a model or on another program's mesh. */
export function problemOn(source: Model | BezierMesh, name: ProblemName): Problem {
  const [model, outline] =
    source instanceof Model ? [source, source.surfaceMesh()] : [undefined, source];
  if (name === 'document') {
    if (model?.document.problem) return poseProblem(model.document.problem, outline);
    throw new HastsError(
      `The ${model ? 'document' : 'file'} has no problem of its own: it has no "problem" field.`,
    );
  }
  const usual = BUILT_IN_FORMULAS[name];
  const held = tellsSides(outline) ? undefined : heldAllRound(usual);
  const problem = poseProblem(held ?? usual, outline, (space) =>
    checkPlanar(space, `The problem "${name}"`),
  );
  if (held)
    problem.warnings.add(
      'This mesh does not name its sides, so all its boundary is held at the known displacement, in place of the loads.',
    );
  if (name !== 'skew') return problem;
  return {
    ...problem,
    swing: 1,
    limit: model && isUnitSquare(model) ? readFormula('limit', SKEW_LIMIT) : undefined,
  };
}

function tellsSides(mesh: BezierMesh): boolean {
  return mesh.elementCount > 0 && (mesh.element(0).patch ?? mesh.element(0).box) !== undefined;
}

/** An elastic problem with the same known solution, which needs no sides. */
function heldAllRound(formulas: ProblemFormulas): ProblemFormulas | undefined {
  if (formulas.kind !== 'elasticity' || !formulas.exact) return undefined;
  return { ...formulas, boundary: [{ kind: 'displacement', value: formulas.exact }] };
}

function isUnitSquare({ patches: [{ net, details }, ...others] }: Model): boolean {
  const square = grevilleSurface(net.blending).points;
  return (
    others.length + details.length === 0 &&
    net.points.every((value, at) => Math.abs(value - square[at]) < 1e-9)
  );
}
