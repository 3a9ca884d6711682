// Which of a problem's side conditions holds on which edge.
import { HastsError } from '../../kernel/common/errors';
import { sameJson } from '../../kernel/common/sameJson';
import { SIDE_NAMES, SIDES, type Side } from '../../kernel/common/sides';
import type {
  BoundaryCondition,
  ProblemFormulas,
  ScalarProblem,
} from '../../kernel/document/problem';
import { checkPatchNumber, describeSide } from '../../kernel/tmesh/joins';
import type { BoundaryEdge } from '../domain/boundary';
import type { SideCondition, WeakForm } from './weakForm';

type Conditions = (edge: BoundaryEdge) => SideCondition;

/** `edges` are those of any mesh of the geometry. */
export function conditionsOf(
  formulas: ProblemFormulas,
  form: WeakForm,
  edges: readonly BoundaryEdge[],
  patchCount: number,
): Conditions {
  if (formulas.kind !== 'elasticity' && formulas.sides) return byName(formulas.sides, form, edges);
  const entries: readonly BoundaryCondition[] = formulas.boundary ?? [];
  const free = new Set(edges.map(({ patch = 0, side }) => 4 * patch + side));
  const named = new Map<number, SideCondition>();
  const none = form.sideCondition(undefined, 'a side');
  let elsewhere = none;
  entries.forEach((entry, k) => {
    const condition = form.sideCondition(entry, `the sides of boundary entry ${k + 1}`);
    if (!entry.on) {
      named.clear();
      elsewhere = condition;
    }
    for (const [number, name] of entry.on ?? []) {
      const [patch, side] = [number - 1, SIDE_NAMES.indexOf(name) as Side];
      checkNamed(edges);
      checkPatchNumber(patch, patchCount);
      if (!free.has(4 * patch + side))
        throw joined(`Boundary entry ${k + 1}`, describeSide({ patch, side }));
      named.set(4 * patch + side, condition);
    }
  });
  return ({ patch = 0, side, isCollapsed }) =>
    named.get(4 * patch + side) ?? (isCollapsed ? none : elsewhere);
}

/** Each holds on the sides of its name that are not joined, in every patch. */
function byName(
  sides: NonNullable<ScalarProblem['sides']>,
  form: WeakForm,
  edges: readonly BoundaryEdge[],
): Conditions {
  const conditions = SIDE_NAMES.map((name) => form.sideCondition(sides[name], `the ${name} side`));
  if (!SIDE_NAMES.every((name) => sameJson(sides[name], sides.left))) {
    checkNamed(edges);
    for (const side of SIDES) {
      const saysNothing = conditions[side].every(
        ({ kind, formula }) => kind === 'flux' && formula.expression === 0,
      );
      if (!saysNothing && !edges.some((edge) => edge.side === side))
        throw joined('The problem', `the ${SIDE_NAMES[side]} side`);
    }
  }
  return ({ side }) => conditions[side];
}

function checkNamed(edges: readonly BoundaryEdge[]): void {
  if (edges[0]?.patch !== undefined || edges.length === 0) return;
  throw new HastsError(
    'This mesh does not say which side of which patch an edge is on, so one condition must hold on all its boundary.',
  );
}

function joined(subject: string, side: string): HastsError {
  return new HastsError(
    `${subject} sets a condition on ${side}, which is joined, and so is not on the boundary. Remove the condition, or the join.`,
  );
}
