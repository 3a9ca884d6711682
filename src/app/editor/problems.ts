// The user's own problem, as the page changes it.
import { SIDE_NAMES, SIDES } from '../../kernel/common/sides';
import type { AnyDocument } from '../../kernel/document/document';
import { joinFieldsOf, patchesOf } from '../../kernel/document/patches';
import type {
  BoundaryCondition,
  ProblemFormulas,
  ScalarCondition,
  SideRef,
} from '../../kernel/document/problem';
import type { PatchSide } from '../../kernel/tmesh/joins';
import type { Editor } from './editor';
import { isWhole } from './patchNames';

const ZERO: ScalarCondition = { kind: 'dirichlet', value: '0' };
const NO_FLUX: ScalarCondition = { kind: 'flux', value: '0' };
const SCALAR = { diffusivity: '1', velocity: ['0', '0'], source: '1' };

/** What the user's own problem is until a formula is typed. */
export const STARTING_PROBLEMS = {
  patch: { ...SCALAR, sides: { left: ZERO, right: ZERO, bottom: ZERO, top: ZERO } },
  whole: { ...SCALAR, boundary: [ZERO] },
  elastic: { kind: 'elasticity', young: '1', poisson: '0.3', state: 'plane-stress', boundary: [] },
} satisfies Record<string, ProblemFormulas>;

export function startingScalarProblem(document: AnyDocument): ProblemFormulas {
  return STARTING_PROBLEMS[isWhole(document) ? 'whole' : 'patch'];
}

export function problemOf(document: AnyDocument): ProblemFormulas {
  return document.problem ?? startingScalarProblem(document);
}

export function changeProblem(
  { history }: Editor,
  make: (now: ProblemFormulas, document: AnyDocument) => object,
): Promise<void> {
  return history.setFields(
    (document) => ({ problem: make(problemOf(document), document) as ProblemFormulas }),
    'Change the problem',
  );
}

/** The entries of `boundary`, or those that say the same as `sides`. */
export function entriesOf(
  problem: ProblemFormulas,
  document: AnyDocument,
): readonly BoundaryCondition[] {
  if (problem.kind === 'elasticity' || !problem.sides) return problem.boundary ?? [];
  const { sides } = problem;
  const joined = new Set(joinFieldsOf(document).flatMap((join) => join.sides.map(String)));
  return SIDES.map((side) => ({
    ...sides[SIDE_NAMES[side]],
    on: patchesOf(document)
      .map((_, patch): SideRef => [patch + 1, SIDE_NAMES[side]])
      .filter((ref) => !joined.has(String(ref))),
  })).filter(({ on }) => on.length > 0);
}

/** Sets the condition of one side, or without one, of all that have none of their own. */
export function withCondition(
  problem: ProblemFormulas,
  document: AnyDocument,
  place: PatchSide | undefined,
  condition: BoundaryCondition | undefined,
): object {
  const own = condition && { kind: condition.kind, value: condition.value };
  if (place && problem.kind !== 'elasticity' && problem.sides && !isWhole(document)) {
    const name = SIDE_NAMES[place.side];
    return {
      ...problem,
      sides: { ...problem.sides, [name]: { ...problem.sides[name], ...(own ?? NO_FLUX) } },
    };
  }
  const all = entriesOf(problem, document);
  const lastGeneral = all.findLastIndex(({ on }) => !on);
  const [general, named] = [all.slice(lastGeneral, lastGeneral + 1), all.slice(lastGeneral + 1)];
  const rest = Object.fromEntries(Object.entries(problem).filter(([name]) => name !== 'sides'));
  if (!place) return { ...rest, boundary: [...(own ? [own] : []), ...named] };
  const ref: SideRef = [place.patch + 1, SIDE_NAMES[place.side]];
  const others = named
    .map((entry) => ({ ...entry, on: entry.on!.filter((other) => String(other) !== String(ref)) }))
    .filter(({ on }) => on.length > 0);
  return { ...rest, boundary: [...general, ...others, ...(own ? [{ on: [ref], ...own }] : [])] };
}
