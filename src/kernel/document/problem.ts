// The problem that a document poses. Each string is a formula in x, y and z, as it was typed.
import type { Pair } from '../common/axis';
import { SIDE_NAMES, type SideName } from '../common/sides';
import type { PatchSide } from '../tmesh/joins';

/** A side of a patch, which counts from 1. */
export type SideRef = readonly [patch: number, side: SideName];

export interface ScalarCondition {
  readonly kind: 'dirichlet' | 'flux';
  readonly value: string;
}

export type ElasticCondition =
  | { readonly kind: 'displacement'; readonly value: Pair<string | null> }
  | { readonly kind: 'traction'; readonly value: Pair<string> }
  | { readonly kind: 'pressure'; readonly value: string };

/** Without `on` it covers every free side. A later entry overrides an earlier one. */
export type BoundaryCondition<Condition = ScalarCondition | ElasticCondition> = Condition & {
  readonly on?: readonly SideRef[];
};

/** Advection, diffusion and reaction. It has `sides` or `boundary`, not both. */
export interface ScalarProblem {
  readonly kind?: undefined;
  readonly diffusivity: string;
  readonly velocity?: readonly string[];
  readonly reaction?: string;
  readonly source?: string;
  readonly sides?: Readonly<Record<SideName, ScalarCondition>>;
  readonly boundary?: readonly BoundaryCondition<ScalarCondition>[];
  /** The solution, where it is known. */
  readonly exact?: string;
}

export interface ElasticProblem {
  readonly kind: 'elasticity';
  readonly young: string;
  readonly poisson: string;
  readonly state?: 'plane-stress' | 'plane-strain';
  readonly force?: Pair<string>;
  readonly boundary?: readonly BoundaryCondition<ElasticCondition>[];
  readonly exact?: Pair<string>;
}

export type ProblemFormulas = ScalarProblem | ElasticProblem;

/** All that a document of version 1 can pose. */
export interface PatchProblem extends Omit<ScalarProblem, 'reaction' | 'boundary'> {
  readonly velocity: Pair<string>;
  readonly source: string;
  readonly sides: Readonly<Record<SideName, ScalarCondition>>;
}

/** The one that holds on a free side. */
export function conditionOn(
  problem: ProblemFormulas,
  { patch, side }: PatchSide,
): BoundaryCondition | undefined {
  if (problem.kind !== 'elasticity' && problem.sides) return problem.sides[SIDE_NAMES[side]];
  const entries: readonly BoundaryCondition[] = problem.boundary ?? [];
  return entries.findLast(
    ({ on }) => !on || on.some((ref) => ref[0] === patch + 1 && ref[1] === SIDE_NAMES[side]),
  );
}
