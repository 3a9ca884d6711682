// A problem's formulas, made ready for one geometry.
import type { BezierMesh } from '../../kernel/bezier/bezierMesh';
import { HastsError } from '../../kernel/common/errors';
import type { ProblemFormulas } from '../../kernel/document/problem';
import { bodiesOf, type BoundaryEdge } from '../domain/boundary';
import { checkUnfolded } from '../domain/folds';
import { boundsOf, inSpace, spaceOf, type Space } from '../domain/space';
import type { Formula } from '../formula/formula';
import { conditionsOf } from './conditions';
import { weakFormOf } from './equations';
import type { SideCondition, WeakForm } from './weakForm';

export interface Problem {
  readonly form: WeakForm;
  readonly space: Space;
  readonly conditionOn: (edge: BoundaryEdge) => SideCondition;
  /** It grows as the formulas are evaluated. */
  readonly warnings: Set<string>;
  /** A function, other than the solution, to measure the distance from. */
  readonly limit?: Formula;
  /** How far the solution varies, where that is known beforehand. */
  readonly swing?: number;
}

/** Refuses a problem that has no single solution. `outline` is any mesh of the geometry. */
export function poseProblem(
  formulas: ProblemFormulas,
  outline: BezierMesh,
  checkSpace?: (space: Space) => void,
): Problem {
  if (outline.elementCount === 0) throw new HastsError('There is no element to solve on.');
  const space = spaceOf(outline, speaksOfZ(formulas));
  checkSpace?.(space);
  const mesh = inSpace(outline, space);
  const warnings = new Set<string>();
  const form = weakFormOf(formulas, {
    space,
    bounds: boundsOf(mesh),
    warn: (text) => warnings.add(text),
  });
  if (space.dimension === 2) checkUnfolded(mesh);
  const bodies = bodiesOf(mesh, space);
  const patchCount = (mesh.element(mesh.elementCount - 1).patch ?? 0) + 1;
  const conditionOn = conditionsOf(
    formulas,
    form,
    bodies.flatMap(({ edges }) => edges),
    patchCount,
  );
  for (const body of bodies) {
    const heldIn = (component: number): BoundaryEdge[] =>
      body.edges.filter((edge) => conditionOn(edge)[component].kind === 'value');
    form.checkHeld(
      body,
      Array.from({ length: form.components }, (_, component) => heldIn(component)),
    );
  }
  return { form, space, conditionOn, warnings };
}

function speaksOfZ(formulas: ProblemFormulas): boolean {
  const hasZ = (value: unknown): boolean =>
    typeof value === 'string' ? /\bz\b/.test(value) : Object.values(value ?? {}).some(hasZ);
  return hasZ(formulas) || (formulas.kind !== 'elasticity' && formulas.velocity?.length === 3);
}
