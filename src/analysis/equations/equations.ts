import type { ProblemFormulas } from '../../kernel/document/problem';
import { advectionDiffusion } from './advectionDiffusion';
import { elasticity } from './elasticity';
import { reaction } from './reaction';
import type { Setting, WeakForm } from './weakForm';

/** Each equation has one line here. */
export function weakFormOf(problem: ProblemFormulas, setting: Setting): WeakForm {
  if (problem.kind === 'elasticity') return elasticity(problem, setting);
  if (problem.reaction?.trim()) return reaction(problem, setting);
  return advectionDiffusion(problem, setting);
}
