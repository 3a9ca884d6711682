// The built-in problems, in the same language as the user's own.
import { cook, plateWithHole, thickRing } from '../../examples/solved';
import type { PatchProblem, ProblemFormulas, ScalarCondition } from '../../kernel/document/problem';
import type { ProblemName } from '../settings';

const dirichlet = (value: string): ScalarCondition => ({ kind: 'dirichlet', value });

function solvedBy(exact: string): Pick<PatchProblem, 'exact' | 'sides'> {
  const side = dirichlet(exact);
  return { exact, sides: { left: side, right: side, bottom: side, top: side } };
}

export const BUILT_IN_FORMULAS: Record<Exclude<ProblemName, 'document'>, ProblemFormulas> = {
  skew: {
    diffusivity: '1e-6',
    velocity: ['cos(pi/4)', 'sin(pi/4)'],
    source: '0',
    sides: {
      left: dirichlet('y <= 0.2'),
      right: dirichlet('0'),
      bottom: dirichlet('1'),
      top: dirichlet('0'),
    },
  },
  'poisson-sine': {
    diffusivity: '1',
    velocity: ['0', '0'],
    source: '2*pi^2*sin(pi*x)*sin(pi*y)',
    ...solvedBy('sin(pi*x)*sin(pi*y)'),
  },
  patch: { diffusivity: '1', velocity: ['2', '1'], source: '1', ...solvedBy('1 + 2*x - 3*y') },
  'l-shape': {
    diffusivity: '1',
    velocity: ['0', '0'],
    source: '0',
    // The angle is taken from the domain's line of symmetry, so its cut lies in the missing quarter.
    ...solvedBy('(x*x + y*y)^(1/3) * cos(2/3*atan2(x + y, y - x))'),
  },
  'thick-ring': thickRing().problem!,
  'plate-with-hole': plateWithHole().problem!,
  cook: cook().problem!,
};

/** What `skew` tends to on the unit square as its diffusivity vanishes. */
export const SKEW_LIMIT = '(1 + sign(x + 0.2 - y))/2';
