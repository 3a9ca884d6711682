// What a step may ask for, and each in words. Patches, levels and indices count from 1 here.
import { PROBLEMS, type ProblemName } from '../analysis/settings';
import type { BasisKind } from '../kernel/bezier/bezierMesh';
import { AXIS_NAMES, type Pair } from '../kernel/common/axis';
import { counted, formatNumber } from '../kernel/common/words';
import type { AnyDocument } from '../kernel/document/document';

/** Each with its noun. */
export const COUNTS = {
  violations: 'violation',
  controlPoints: 'control point',
  functions: 'function',
  elements: 'element',
  tJunctions: 'T-junction',
  levels: 'level',
  details: 'detail',
  joins: 'join',
  propagated: 'propagated point',
  moves: 'move',
} as const;

export const COUNTED_BY_LEVEL: readonly string[] = ['functions', 'elements', 'details'];

export const RELATIONS = { exactly: 'exactly', atMost: 'at most', atLeast: 'at least' } as const;

export const FUNCTION_TRAITS = {
  active: 'that is active',
  replaced: 'that finer ones have replaced',
  unsupported: 'that is not yet supported',
  junction: 'anchored at a T-junction',
  violating: 'anchored at a T-junction whose extension meets another',
  skipping: 'whose knots pass a missing line',
  wide: 'whose anchor spans more than one index step',
  shared: 'that reaches across a join',
} as const;

export const ELEMENT_TRAITS = {
  cut: 'that is only part of its cell',
  irregular: 'without the usual number of functions',
  interpolating: 'with a Bézier point on a control point',
} as const;

export const MEASURES = {
  estimate: 'estimated error',
  errorL2: 'L2 error',
  errorH1: 'H1 error',
} as const;

export type AxisName = (typeof AXIS_NAMES)[number];

export interface Anchored {
  readonly patch?: number;
  readonly level: number;
  /** The lower-left corner, on its level's index grid. */
  readonly anchor: Pair<number>;
}

/** What is on screen. As a goal, the last three are least values. */
export interface Look {
  readonly space?: 'index' | 'parameter';
  readonly solution?: string;
  readonly level?: number;
  readonly comparisons?: number;
  readonly solves?: number;
  readonly uniformSolves?: number;
}

type PerAxis<T> = { readonly [Name in AxisName]?: T };

export type Goal = Readonly<
  | { kind: 'suitable' }
  | {
      kind: 'count';
      of: keyof typeof COUNTS;
      is: keyof typeof RELATIONS;
      value: number;
      /** For functions, elements and details: those of one level alone. */
      level?: number;
    }
  | { kind: 'active'; patch?: number; level: number; knots: Required<PerAxis<readonly number[]>> }
  | {
      kind: 'function';
      patch?: number;
      level?: number;
      knots?: PerAxis<readonly number[]>;
      is?: keyof typeof FUNCTION_TRAITS;
      covers?: Pair<number>;
    }
  | { kind: 'element'; is: keyof typeof ELEMENT_TRAITS }
  | { kind: 'knotVector'; function: Anchored; axes: readonly AxisName[] }
  | { kind: 'status'; functions: readonly Anchored[] }
  | { kind: 'error'; problem: ProblemName; measure: keyof typeof MEASURES; under: number }
  | { kind: 'shape'; target: AnyDocument; within: number }
  /** The degrees that will do. */
  | ({ kind: 'degree'; patch?: number } & PerAxis<readonly number[]>)
  | { kind: 'knots'; patch?: number; axis: AxisName; from: number; to: number; least: number }
  | { kind: 'basis'; basis: BasisKind }
  | ({ kind: 'look' } & Look)
>;

export type GoalOf<Kind extends Goal['kind']> = Extract<Goal, { kind: Kind }>;

export function goalOf<Kind extends Goal['kind']>(
  goals: readonly Goal[],
  ...kinds: Kind[]
): GoalOf<Kind> | undefined {
  return goals.find((goal): goal is GoalOf<Kind> => kinds.includes(goal.kind as Kind));
}

/** The student meets these by saying something. A step has at most one. */
export const QUESTIONS = ['function', 'element', 'knotVector', 'status'] as const;

/** The functions that a question is about. */
export function askedFunctions(goal: Goal): readonly Anchored[] {
  return goal.kind === 'status'
    ? goal.functions
    : goal.kind === 'knotVector'
      ? [goal.function]
      : [];
}

function numbers(values: readonly number[]): string {
  return values.map((value) => formatNumber(value, 4)).join(', ');
}

function byAxis(given: PerAxis<readonly number[]>, write = numbers): string {
  return AXIS_NAMES.flatMap((name) =>
    given[name] ? `${write(given[name])} in $${name}$` : [],
  ).join(' and ');
}

function onPatch({ patch }: { patch?: number }): string {
  return patch ? ` on patch ${patch}` : '';
}

export function nameOf(own: Anchored): string {
  return `level ${own.level}, anchor (${own.anchor.join(', ')})${onPatch(own)}`;
}

/** As an order to the student, in the markup of a step's texts. */
export function describeGoal(goal: Goal): string {
  switch (goal.kind) {
    case 'suitable':
      return 'Make the mesh analysis-suitable.';
    case 'count': {
      const amount = `${RELATIONS[goal.is]} ${counted(goal.value, COUNTS[goal.of])}`;
      return `${goal.of === 'moves' ? 'Use' : 'Have'} ${amount}${goal.level ? ` on level ${goal.level}` : ''}.`;
    }
    case 'active':
      return `Make active the level-${goal.level} function with the knots ${byAxis(goal.knots)}${onPatch(goal)}.`;
    case 'function':
      return [
        `Select a ${goal.level ? `level-${goal.level} ` : ''}function`,
        goal.knots && ` with the knots ${byAxis(goal.knots)}`,
        goal.is && ` ${FUNCTION_TRAITS[goal.is]}`,
        goal.covers && ` that is not zero at (${numbers(goal.covers)})`,
        `${onPatch(goal)}.`,
      ].join('');
    case 'element':
      return `Select an element ${ELEMENT_TRAITS[goal.is]}.`;
    case 'knotVector':
      return `Type the local knots of the function at ${nameOf(goal.function)}.`;
    case 'status':
      return 'Say of each function whether it is active.';
    case 'error':
      return `Bring the ${MEASURES[goal.measure]} under ${formatNumber(goal.under, 3)}${goal.problem === 'document' ? '' : ` (${PROBLEMS[goal.problem].title})`}.`;
    case 'shape':
      return `Bring the shape within ${formatNumber(goal.within, 3)} of the target.`;
    case 'degree':
      return `Make the degree ${byAxis(goal, (values) => values.join(' or '))}${onPatch(goal)}.`;
    case 'knots':
      return `Have at least ${counted(goal.least, 'knot')} in $${goal.axis}$ from ${numbers([goal.from])} to ${numbers([goal.to])}${onPatch(goal)}.`;
    case 'basis':
      return `Choose the ${goal.basis} basis.`;
    case 'look':
      return `Look at ${describeLook(goal)}.`;
  }
}

function describeLook({
  space,
  solution,
  level,
  comparisons,
  solves,
  uniformSolves,
}: Look): string {
  const parts = [
    space && `${space} space`,
    solution && `the solution as ${solution}`,
    level && `all of level ${level}`,
    comparisons && counted(comparisons, 'compared marking'),
    solves && counted(solves, 'solved step'),
    uniformSolves && counted(uniformSolves, 'uniform step'),
  ];
  return parts.filter(Boolean).join(' and ') || 'the mesh';
}
