// What a caller chooses and what it gets back. The page imports this, so it must stay light.
import { HastsError } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';

export type ElasticName = 'thick-ring' | 'plate-with-hole' | 'cook';
/** `document` is the user's own problem: the formulas saved in the document. */
export type ProblemName = 'skew' | 'poisson-sine' | 'patch' | 'l-shape' | ElasticName | 'document';

export const PROBLEMS: Record<ProblemName, { title: string; description: string }> = {
  skew: {
    title: 'Advection skew to the mesh',
    description:
      'A flow at 45 degrees with almost no diffusion carries a jump across the square, and piles up against the outflow sides.',
  },
  'poisson-sine': {
    title: 'Poisson, smooth',
    description: 'Pure diffusion whose solution is sin(πx) sin(πy), on any planar geometry.',
  },
  patch: {
    title: 'Patch test',
    description: 'Advection and diffusion whose solution, 1 + 2x − 3y, lies in every space.',
  },
  'l-shape': {
    title: 'L-shaped domain',
    description: "Laplace's equation, with a gradient that is infinite at the re-entrant corner.",
  },
  'thick-ring': {
    title: 'Thick ring under pressure',
    description:
      'Elasticity on a quarter of a ring of radii 1 and 2. The hoop stress inside is 5/3 of the pressure.',
  },
  'plate-with-hole': {
    title: 'Plate with a hole',
    description:
      'Elasticity on a quarter of a plate that is pulled along x. At (0, 1) the stress is 3 times the tension.',
  },
  cook: {
    title: "Cook's membrane",
    description:
      'A tapered panel, held on the left and sheared on the right. It rises by 23.96 at (48, 52).',
  },
  document: {
    title: 'Your own problem',
    description: 'Advection, diffusion and reaction, or plane elasticity, typed as formulas.',
  },
};

/** Each rule comes with its own estimator. */
export type MarkingRule = 'paper' | 'dorfler';

/** What is absent takes the problem's default. */
export interface RunSettings {
  /** Rounds of refining and solving after the first solve. */
  readonly steps: number;
  /** Refine every element, whatever the estimates say. */
  readonly uniform?: boolean;
  readonly marking?: MarkingRule;
  /**
   * The paper's rule marks each element above it. Dörfler's stops once the total is within it. It is
   * absolute; without it, the tolerance follows the size of the solution.
   */
  readonly tolerance?: number;
  /** The share of the squared estimate that Dörfler's rule marks. */
  readonly fraction?: number;
  /** The most levels that refinement may lead to. */
  readonly levelLimit?: number;
}

export interface CompleteSettings extends Required<Omit<RunSettings, 'tolerance'>> {
  readonly tolerance?: number;
  /** Where no tolerance is stated: its share of the problem's scale. */
  readonly relativeTolerance: number;
}

const USUAL: CompleteSettings = {
  steps: 4,
  uniform: false,
  marking: 'dorfler',
  relativeTolerance: 1e-8,
  fraction: 0.7,
  levelLimit: 20,
};

export const DEFAULT_SETTINGS: Record<ProblemName, CompleteSettings> = {
  skew: { ...USUAL, steps: 5, marking: 'paper', relativeTolerance: 2e-5 },
  'poisson-sine': USUAL,
  patch: { ...USUAL, steps: 0 },
  'l-shape': { ...USUAL, steps: 10 },
  'thick-ring': USUAL,
  'plate-with-hole': { ...USUAL, steps: 8 },
  cook: { ...USUAL, steps: 8 },
  document: USUAL,
};

/** Fills in the problem's defaults, and refuses a value that is out of range. */
export function completeSettings(problem: ProblemName, given: RunSettings): CompleteSettings {
  checkProblemName(problem);
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  const settings = { ...DEFAULT_SETTINGS[problem], ...Object.fromEntries(chosen) };
  const { steps, marking, tolerance = 0, fraction, levelLimit } = settings;
  const demand = (holds: boolean, name: string, value: unknown, wanted: string): void => {
    if (!holds) throw new HastsError(`The ${name} is ${value}; it must be ${wanted}.`);
  };
  demand(Number.isInteger(steps) && steps >= 0, 'number of steps', steps, 'whole, 0 or more');
  demand(['paper', 'dorfler'].includes(marking), 'marking rule', marking, 'paper or dorfler');
  demand(Number.isFinite(tolerance) && tolerance >= 0, 'tolerance', tolerance, '0 or more');
  demand(fraction > 0 && fraction <= 1, 'marked fraction', fraction, 'above 0 and at most 1');
  demand(
    Number.isInteger(levelLimit) && levelLimit >= 1 && levelLimit <= LIMITS.levels,
    'level limit',
    levelLimit,
    `a whole number from 1 to ${LIMITS.levels}`,
  );
  return settings;
}

export function checkProblemName(name: string): void {
  if (Object.hasOwn(PROBLEMS, name)) return;
  const known = Object.keys(PROBLEMS).join(', ');
  throw new HastsError(`There is no problem called "${name}". The problems are: ${known}.`);
}

export interface StepSummary {
  readonly elements: number;
  readonly functions: number;
  readonly levels: number;
  /** The root of the sum of the elements' squared estimates. */
  readonly estimate: number;
  /** The range of the solution, or of the displacement's length, sampled on a grid in each element. */
  readonly min: number;
  readonly max: number;
  /** Absolute errors, or null where the solution is not known. `errorH1` is the seminorm. */
  readonly errorL2: number | null;
  readonly errorH1: number | null;
  /** For `skew` on the unit square: the L2 distance to the solution without diffusion. */
  readonly distance: number | null;
  /** For elasticity: the largest von Mises stress at the corners, mid-sides and centres of the elements. */
  readonly peakStress?: number;
}

export type Measure = 'estimate' | 'errorL2' | 'errorH1' | 'distance';

/** The r for which a measure falls like functions^(-r) between two steps, if there is one. */
export function observedRate(
  before: StepSummary | undefined,
  after: StepSummary,
  measure: Measure,
): number | null {
  const [from, to] = [before?.[measure], after[measure]];
  if (!before || !from || !to || before.functions === after.functions) return null;
  return Math.log(from / to) / Math.log(after.functions / before.functions);
}
