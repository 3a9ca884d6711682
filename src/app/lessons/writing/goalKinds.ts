// The goals that a teacher can choose, each with what a step for it usually allows.
import { goalOf, QUESTIONS, type Anchored, type Goal } from '../../../exercises/goals';
import type { Allowed } from '../../../exercises/permissions';
import type { FunctionFacts } from '../../../kernel/inspect/references';
import type { Mode } from '../../editor/modes';
import type { Picture } from '../../workers/picture';

export const ONLY_LOOKING: Allowed = {
  tools: [],
  panels: ['verdict', 'support', 'knots', 'status', 'surface', 'scene'],
  layers: [
    'regions',
    'elements',
    'mesh',
    'extensions',
    'junctions',
    'violations',
    'anchors',
    'greville',
  ],
};
const EDITING: Allowed = { ...ONLY_LOOKING, tools: ['resize', 'draw', 'erase'] };
const REFINING: Allowed = { ...ONLY_LOOKING, tools: ['click', 'brush', 'rectangle'] };

export interface GoalKind {
  readonly label: string;
  /** For a step that has no goal yet. */
  readonly usual?: readonly [Mode, Allowed];
  readonly isQuestion?: boolean;
  /** It is made once the teacher has picked a function. */
  readonly needsFunction?: boolean;
  readonly make: (picture: Picture, picked: FunctionFacts) => Goal;
}

function patchField(patch: number): { patch?: number } {
  return patch > 0 ? { patch: patch + 1 } : {};
}

export function anchoredOf({ patch, level, corner: [i, j] }: FunctionFacts): Anchored {
  return { ...patchField(patch), level: level + 1, anchor: [i + 1, j + 1] };
}

function byKnots({ patch, level, knots: [s, t] }: FunctionFacts): {
  patch?: number;
  level: number;
  knots: { s: number[]; t: number[] };
} {
  return { ...patchField(patch), level: level + 1, knots: { s, t } };
}

function sizeOf({ controlPoints: { points } }: Picture): number {
  return 2 * points.reduce((most, x) => Math.max(most, Math.abs(x)), 1e-30);
}

const QUESTION = { isQuestion: true, needsFunction: true };

export const GOAL_KINDS: readonly GoalKind[] = [
  { label: 'The mesh is suitable', usual: ['mesh', EDITING], make: () => ({ kind: 'suitable' }) },
  {
    label: 'Exactly n violations',
    usual: ['mesh', EDITING],
    make: ({ summary }) => ({
      kind: 'count',
      of: 'violations',
      is: 'exactly',
      value: summary.violations + 1,
    }),
  },
  {
    label: 'At most n control points',
    usual: ['mesh', EDITING],
    make: ({ summary }) => ({
      kind: 'count',
      of: 'controlPoints',
      is: 'atMost',
      value: summary.controlPoints,
    }),
  },
  {
    label: 'At most n functions',
    usual: ['refine', REFINING],
    make: ({ summary }) => ({
      kind: 'count',
      of: 'functions',
      is: 'atMost',
      value: 2 * summary.functions,
    }),
  },
  {
    label: 'At most n moves',
    make: () => ({ kind: 'count', of: 'moves', is: 'atMost', value: 3 }),
  },
  {
    label: 'This function is active',
    usual: ['refine', { ...REFINING, panels: ['support', 'surface'] }],
    needsFunction: true,
    make: (_, picked) => ({ kind: 'active', ...byKnots(picked) }),
  },
  {
    label: 'Select the function with these knots',
    usual: ['basis', { ...ONLY_LOOKING, panels: ['support'] }],
    ...QUESTION,
    make: (_, picked) => ({ kind: 'function', ...byKnots(picked) }),
  },
  {
    label: 'Type its knot vector',
    usual: ['basis', { ...ONLY_LOOKING, panels: [] }],
    ...QUESTION,
    make: (_, picked) => ({ kind: 'knotVector', function: anchoredOf(picked), axes: ['s', 't'] }),
  },
  {
    label: 'Say which functions are active',
    usual: ['basis', { tools: [], panels: ['support'], layers: ['regions', 'elements', 'mesh'] }],
    ...QUESTION,
    make: (_, picked) => ({ kind: 'status', functions: [anchoredOf(picked)] }),
  },
  {
    label: 'Select a kind of function',
    usual: ['basis', ONLY_LOOKING],
    isQuestion: true,
    make: () => ({ kind: 'function', is: 'junction' }),
  },
  {
    label: 'Select a kind of element',
    usual: ['basis', { ...ONLY_LOOKING, panels: [...ONLY_LOOKING.panels, 'operator'] }],
    isQuestion: true,
    make: () => ({ kind: 'element', is: 'cut' }),
  },
  {
    label: 'An error under a bound',
    usual: ['refine', REFINING],
    make: ({ document }) => ({
      kind: 'error',
      problem: document.problem ? 'document' : 'poisson-sine',
      measure: 'estimate',
      under: 0.01,
    }),
  },
  {
    label: 'Near a target shape',
    usual: ['shape', { ...ONLY_LOOKING, tools: ['shape'] }],
    make: (picture) => ({
      kind: 'shape',
      target: picture.document,
      within: Number((0.02 * sizeOf(picture)).toPrecision(1)),
    }),
  },
  {
    label: 'These degrees',
    usual: ['mesh', { ...ONLY_LOOKING, tools: ['degree'] }],
    make: ({ patch }) => ({ kind: 'degree', ...patchField(patch), s: [2], t: [2] }),
  },
  {
    label: 'Knots in a range',
    usual: ['mesh', { ...ONLY_LOOKING, tools: ['knot', 'draw'] }],
    make: ({ patch }) => ({
      kind: 'knots',
      ...patchField(patch),
      axis: 's',
      from: 0.4,
      to: 0.6,
      least: 2,
    }),
  },
];

/** A step asks one question at most. */
export function kindsFor(goals: readonly Goal[]): GoalKind[] {
  return GOAL_KINDS.filter(({ isQuestion }) => !isQuestion || !goalOf(goals, ...QUESTIONS));
}
