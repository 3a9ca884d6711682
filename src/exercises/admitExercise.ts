// The one way in for an exercise, from a file, a link or the browser's storage.
import * as z from 'zod/mini';
import { PROBLEMS } from '../analysis/settings';
import { AXIS_NAMES } from '../kernel/common/axis';
import { within, type Warn } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { sameJson } from '../kernel/common/sameJson';
import { quoted } from '../kernel/common/words';
import { admitDocument, admitModel } from '../kernel/document/admit';
import { flag, parse, real, refuse } from '../kernel/document/fieldParsing';
import type { Model } from '../kernel/document/model';
import { exerciseOf, MOST, type Exercise, type Step, type StepView } from './exercise';
import {
  askedFunctions,
  COUNTED_BY_LEVEL,
  COUNTS,
  ELEMENT_TRAITS,
  FUNCTION_TRAITS,
  goalOf,
  MEASURES,
  nameOf,
  QUESTIONS,
  RELATIONS,
  type Goal,
} from './goals';
import { factsOf } from './judge';
import { GROUPS, PERMISSIONS, type Allowed } from './permissions';
import {
  axis,
  between,
  checkFormat,
  count,
  ELEMENT_REF,
  FUNCTION_REF,
  keyOf,
  knotList,
  levelFrom0,
  listOf,
  LOOK,
  maybe,
  oneOf,
  pairOf,
  record,
  share,
  space,
  words,
} from './schemaParts';

const patch = maybe(between(1, LIMITS.patches));
const level = between(1, LIMITS.levels);
const anchored = record({ patch, level, anchor: pairOf(between(1, Number.MAX_SAFE_INTEGER)) });
const bound = real.check(z.positive('must be above 0'));
const degrees = maybe(listOf(between(1, LIMITS.degree), LIMITS.degree, 1));
const name = words(40);

const GOALS: Record<Goal['kind'], z.core.$ZodLooseShape> = {
  suitable: {},
  count: { of: keyOf(COUNTS), is: keyOf(RELATIONS), value: count, level: maybe(level) },
  active: { patch, level, knots: record({ s: knotList, t: knotList }) },
  function: {
    patch,
    level: maybe(level),
    knots: maybe(record({ s: maybe(knotList), t: maybe(knotList) })),
    is: maybe(keyOf(FUNCTION_TRAITS)),
    covers: maybe(pairOf(share)),
  },
  element: { is: keyOf(ELEMENT_TRAITS) },
  knotVector: { function: anchored, axes: listOf(oneOf(AXIS_NAMES), 2, 1) },
  status: { functions: listOf(anchored, MOST.asked) },
  error: { problem: keyOf(PROBLEMS), measure: keyOf(MEASURES), under: bound },
  shape: { target: z.unknown(), within: bound },
  degree: { patch, s: degrees, t: degrees },
  knots: { patch, axis: oneOf(AXIS_NAMES), from: share, to: share, least: count },
  basis: { basis: oneOf(['hierarchical', 'truncated']) },
  look: LOOK,
};

const viewSchema = record({
  mode: maybe(name),
  tool: maybe(name),
  patch: maybe(count),
  space: maybe(space),
  layers: maybe(z.record(name, flag, 'must be an object')),
  camera: maybe(record({ centre: pairOf(between(-10, 10, real)), zoom: bound })),
  selection: maybe(
    z.discriminatedUnion(
      'kind',
      [
        record(FUNCTION_REF),
        record(ELEMENT_REF),
        record({ kind: z.literal('knot'), axis, index: count }),
      ],
      'must be a function, an element or a knot',
    ),
  ),
  scene: maybe(name),
  showsNet: maybe(flag),
  field: maybe(
    z.union([oneOf(['selected', 'sum']), levelFrom0], 'must be "selected", "sum" or a level'),
  ),
  cut: maybe(record({ axis, value: share })),
  browsedLevel: maybe(levelFrom0),
  isCurve: maybe(flag),
  lengthens: maybe(flag),
  method: maybe(oneOf(['hierarchical', 'singleLevel', 'compare', 'coarsen'])),
  widens: maybe(flag),
  rings: maybe(between(0, 4)),
  graded: maybe(between(0, 5)),
  handleLevel: maybe(levelFrom0),
  fillsWindow: maybe(flag),
  solve: maybe(
    record({
      problem: keyOf(PROBLEMS),
      steps: between(0, 100),
      usesDocument: maybe(flag),
      comparesUniform: maybe(flag),
      run: maybe(oneOf(['step', 'all'])),
    }),
  ),
});

const [prose, names] = [words(MOST.text), listOf(name, 100)];
const stepSchema = record({
  title: words(MOST.title),
  text: maybe(prose),
  task: maybe(prose),
  outcome: maybe(prose),
  hints: maybe(listOf(prose, MOST.hints)),
  goals: listOf(z.looseObject({ kind: keyOf(GOALS) }, 'must be an object'), MOST.goals),
  allowed: record({ tools: names, panels: names, layers: names }),
  par: maybe(between(0, MOST.moves)),
  view: maybe(viewSchema),
  document: maybe(z.unknown()),
});

const exerciseSchema = record({
  format: z.string(),
  version: z.number(),
  title: words(MOST.title),
  steps: listOf(z.unknown(), MOST.steps, 1),
});

/** A draft may still ask for what its document lacks. */
export function admitExercise(value: unknown, warn?: Warn, isDraft = false): Exercise {
  checkFormat(value, 'hasts-exercise', 'an exercise');
  const { title, steps } = parse(exerciseSchema, value, ['The exercise']);
  let model: Model | undefined;
  const admitStep = (given: unknown, place: string): Step => {
    const own: Warn = (warning) => warn?.(`${place}: ${warning}`);
    const step = parse(stepSchema, given, [place]);
    return within(place, () => {
      if (step.document !== undefined) model = admitModel(step.document, own);
      if (!model) refuse(['document'], 'is missing');
      const goals = step.goals.map((goal, k) => admitGoal(goal, k, own));
      if (!isDraft) {
        checkGoals(goals, model);
        checkView(step.view ?? {}, model);
      }
      return { ...step, goals, allowed: knownNames(step.allowed, own), document: model.document };
    });
  };
  return exerciseOf(
    title,
    steps.map((step, k) => admitStep(step, `Step ${k + 1}`)),
  );
}

/** As it is written: a step that starts like the one before leaves its document out. */
export function writtenExercise({ steps, ...rest }: Exercise): object {
  return {
    ...rest,
    steps: steps.map((step, k) =>
      sameJson(step.document, steps[k - 1]?.document) ? { ...step, document: undefined } : step,
    ),
  };
}

function admitGoal(given: { kind: Goal['kind'] }, number: number, warn: Warn): Goal {
  const path = ['goals', number];
  const goal = parse(record({ kind: z.string(), ...GOALS[given.kind] }), given, path) as Goal;
  if (goal.kind !== 'shape') return goal;
  return { ...goal, target: within('The target', () => admitDocument(goal.target, warn)) };
}

function checkGoals(goals: readonly Goal[], model: Model): void {
  if (goals.filter((goal) => goalOf([goal], ...QUESTIONS)).length > 1)
    refuse(['goals'], 'only one may ask for a selection or an answer');
  for (const [number, goal] of goals.entries()) {
    const path = ['goals', number];
    const asked = askedFunctions(goal);
    if (goal.kind === 'status' && asked.length === 0) refuse(path, 'names no function');
    for (const own of asked) {
      if (own.level > model.dofs.levelCounts.length + 1 || !factsOf(model, own))
        refuse(path, `the step's document has no function at ${nameOf(own)}`);
    }
    if (goal.kind === 'count' && goal.level && !COUNTED_BY_LEVEL.includes(goal.of))
      refuse(path, 'only functions, elements and details are counted by level');
    if (goal.kind === 'error' && goal.problem === 'document' && !model.document.problem)
      refuse(path, "the step's document has no problem of its own");
  }
}

function checkView(
  { patch: own = 0, selection, browsedLevel, field }: StepView,
  model: Model,
): void {
  const { mesh } = model.patch(own);
  const levels = [browsedLevel, field, selection?.kind !== 'knot' && selection?.level];
  const deepest = model.isSuitable ? model.dofs.levelCounts.length : 0;
  if (levels.some((given) => typeof given === 'number' && given > deepest))
    refuse(['view'], 'names a level far below those of the document');
  if (selection?.kind === 'knot' && selection.index >= mesh.knots[selection.axis].length)
    refuse(['view', 'selection'], 'the document has no such knot');
}

function knownNames(given: Record<keyof Allowed, string[]>, warn: Warn): Allowed {
  const entries = GROUPS.map((group) => {
    const isKnown = (own: string): boolean => Object.hasOwn(PERMISSIONS[group], own);
    const others = given[group].filter((own) => !isKnown(own));
    if (others.length > 0)
      warn(
        `It allows ${group} that this program lacks: ${others.slice(0, 8).map(quoted).join(', ')}.`,
      );
    return [group, given[group].filter(isKnown)];
  });
  return Object.fromEntries(entries) as Allowed;
}
