// Whether goals are met. The student's studio and the teacher's check both ask this.
import { deviationBetween } from '../kernel/changes/rebuild';
import { AXES, AXIS_NAMES, oriented, perAxis } from '../kernel/common/axis';
import { boxAt, holdsPoint, rangeOf } from '../kernel/common/box';
import { HastsError } from '../kernel/common/errors';
import { sameJson } from '../kernel/common/sameJson';
import { counted, formatNumber } from '../kernel/common/words';
import { countDetails } from '../kernel/document/extent';
import { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';
import { summarize } from '../kernel/document/summary';
import { findFunction } from '../kernel/hierarchy/details';
import { elementReport } from '../kernel/inspect/elementReport';
import { functionFacts, functionParts, type FunctionFacts } from '../kernel/inspect/references';
import { cellsOf, parameterBoxes } from '../kernel/tmesh/cells';
import type { Junction } from '../kernel/tmesh/junctions';
import type { Answer } from './exercise';
import { COUNTS, MEASURES, type Anchored, type Goal, type GoalOf } from './goals';

/** Stored knots are matched within this share of the support, and typed ones within this much. */
const [ROUNDING, TYPING] = [1e-6, 0.0051];

/** All that counts besides the model. */
export interface Play {
  readonly moves: number;
  /** By the last move. */
  readonly propagated?: number;
  readonly answer?: Answer;
}

export interface Finding {
  readonly isMet: boolean;
  /** How things stand, without giving the answer away. */
  readonly remark?: string;
  /** The goal cannot be judged on this model, and the remark says why. */
  readonly isFault?: boolean;
}

export async function judge(model: Model, goals: readonly Goal[], play: Play): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const goal of goals) {
    try {
      findings.push(
        goal.kind === 'error' ? await judgeError(model, goal) : judgeGoal(model, goal, play),
      );
    } catch (error) {
      if (!(error instanceof HastsError)) throw error;
      findings.push({ isMet: false, remark: error.message, isFault: true });
    }
  }
  return findings;
}

export function factsOf(
  model: Model,
  { patch = 1, level, anchor }: Anchored,
): FunctionFacts | undefined {
  return functionFacts(model.patch(patch - 1), {
    level: level - 1,
    corner: perAxis((axis) => anchor[axis] - 1),
  });
}

function judgeGoal(model: Model, goal: Exclude<Goal, { kind: 'error' }>, play: Play): Finding {
  const { answer = {} } = play;
  const patchOf = ({ patch = 1 }: { patch?: number }): Patch => model.patch(patch - 1);
  switch (goal.kind) {
    case 'suitable':
      return { isMet: model.isSuitable };
    case 'count': {
      const found = countOf(model, goal, play);
      const isMet = {
        exactly: found === goal.value,
        atMost: found <= goal.value,
        atLeast: found >= goal.value,
      }[goal.is];
      const isShown = goal.is !== 'atLeast' && goal.of !== 'moves';
      return {
        isMet,
        remark:
          isShown || (!isMet && goal.is === 'atMost')
            ? `${counted(found, COUNTS[goal.of])} now.`
            : undefined,
      };
    }
    case 'active': {
      if (goal.level > summarize(model).levels.length || !model.isSuitable) return { isMet: false };
      const { hierarchy } = patchOf(goal);
      const id = findFunction(hierarchy, goal.level - 1, [goal.knots.s, goal.knots.t]);
      return { isMet: id >= 0 && hierarchy.status(goal.level - 1, id) === 'active' };
    }
    case 'function':
      return { isMet: isWantedFunction(model, goal, answer) };
    case 'element':
      return { isMet: isWantedElement(model, goal, answer) };
    case 'knotVector':
      return judgeKnots(model, goal, answer);
    case 'status': {
      if (!answer.statuses) return { isMet: false };
      const right = goal.functions.filter((own, k) => {
        const facts = factsOf(model, own);
        return facts && facts.status === answer.statuses![k];
      }).length;
      const isMet = right === goal.functions.length;
      return { isMet, remark: isMet ? undefined : `${right} of ${goal.functions.length} right.` };
    }
    case 'shape':
      return judgeShape(model, goal);
    case 'degree':
      return {
        isMet: AXES.every(
          (axis) => goal[AXIS_NAMES[axis]]?.includes(patchOf(goal).mesh.degree[axis]) ?? true,
        ),
      };
    case 'knots': {
      const inside = patchOf(goal).fields.knots[goal.axis].filter(
        (knot) => knot >= goal.from && knot <= goal.to,
      );
      return { isMet: inside.length >= goal.least };
    }
    case 'basis':
      return { isMet: model.basis === goal.basis };
    case 'look': {
      const { look = {} } = answer;
      const isSame = (['space', 'solution', 'level'] as const).every(
        (name) => goal[name] === undefined || goal[name] === look[name],
      );
      const isEnough = (['comparisons', 'solves', 'uniformSolves'] as const).every(
        (name) => (look[name] ?? 0) >= (goal[name] ?? 0),
      );
      return { isMet: isSame && isEnough };
    }
  }
}

function countOf(model: Model, { of, level }: GoalOf<'count'>, play: Play): number {
  if (of === 'moves' || of === 'propagated') return play[of] ?? 0;
  if (of === 'joins') return model.joins.list.length;
  if (of === 'details') {
    const details = model.patches.flatMap(({ fields }) => fields.details ?? []);
    return level ? details.filter((detail) => detail.level === level).length : countDetails(model);
  }
  const summary = summarize(model);
  if (of === 'levels') return summary.levels.length;
  return level && (of === 'functions' || of === 'elements')
    ? (summary.levels.at(level - 1)?.[of] ?? 0)
    : summary[of];
}

function areNear(given: readonly number[], knots: readonly number[], reach: number): boolean {
  return given.length === knots.length && given.every((x, k) => Math.abs(x - knots[k]) <= reach);
}

/** A level far below the model's would be costly to build, and nothing on it can be picked. */
function pickedOn(model: Model, { picked }: Answer): Patch | undefined {
  return picked && picked.level <= model.dofs.levelCounts.length + 1
    ? model.patches[picked.patch]
    : undefined;
}

function isWantedFunction(model: Model, goal: GoalOf<'function'>, answer: Answer): boolean {
  const [{ picked }, patch] = [answer, pickedOn(model, answer)];
  if (!patch || picked?.kind !== 'function') return false;
  const parts = functionParts(patch, picked);
  const hasTrait = ({
    patch: index,
    level,
    corner,
    anchor,
    indices,
    status,
  }: FunctionFacts): boolean => {
    const { junctions, violations } = model.patches[index].topology;
    const isHere = ({ axis, line, at }: Junction): boolean =>
      level === 0 && sameJson(oriented(axis, line, at), corner);
    switch (goal.is) {
      case 'junction':
        return junctions.some(isHere);
      case 'violating':
        return violations.flat().some(isHere);
      case 'skipping':
        return indices.some((own) => own.at(-1)! - own[0] >= own.length);
      case 'wide':
        return AXES.some((axis) => rangeOf(anchor, axis)[1] - rangeOf(anchor, axis)[0] > 1);
      case 'shared':
        return parts.length > 1;
      default:
        return goal.is === undefined || goal.is === status;
    }
  };
  return parts.some(
    (part) =>
      (goal.patch ?? part.patch + 1) === part.patch + 1 &&
      (goal.level ?? part.level + 1) === part.level + 1 &&
      (!goal.covers || holdsPoint(part.support, goal.covers)) &&
      AXES.every((axis) => {
        const [wanted, knots] = [goal.knots?.[AXIS_NAMES[axis]], part.knots[axis]];
        return !wanted || areNear(wanted, knots, ROUNDING * (knots.at(-1)! - knots[0]));
      }) &&
      hasTrait(part),
  );
}

function isWantedElement(model: Model, { is }: GoalOf<'element'>, answer: Answer): boolean {
  const [{ picked }, patch] = [answer, pickedOn(model, answer)];
  const report = patch && picked?.kind === 'element' && elementReport(patch, picked);
  if (!report || report.status !== 'active') return false;
  const { mesh } = patch;
  if (is === 'irregular')
    return report.functions.length !== (mesh.degree[0] + 1) * (mesh.degree[1] + 1);
  if (is === 'interpolating') return report.operator.flat().some((entry) => entry > 1 - 1e-9);
  const cells = parameterBoxes(mesh, cellsOf(mesh));
  return !Array.from({ length: cells.length / 4 }, (_, k) => boxAt(cells, k)).some((cell) =>
    sameJson(cell, report.box),
  );
}

function judgeKnots(model: Model, goal: GoalOf<'knotVector'>, { knots: typed }: Answer): Finding {
  const facts = factsOf(model, goal.function);
  if (!typed || !facts) return { isMet: false };
  const patch = model.patches[facts.patch];
  const mesh = facts.level === 0 ? patch.mesh : patch.sequence.level(facts.level).mesh;
  const faults = goal.axes.flatMap((name) => {
    const axis = name === 's' ? 0 : 1;
    const [knots, given] = [facts.knots[axis], typed[name] ?? []];
    if (given.length !== knots.length)
      return `In ${name}, degree ${knots.length - 2} takes ${knots.length} knots, not ${given.length}.`;
    if (given.some((knot) => knot > 1))
      return 'Knots lie from 0 to 1: type the grey numbers of the rulers, not the bold indices.';
    // Rounding as one types must not make one knot pass for its neighbour.
    const near = Array.from(
      mesh.knots[axis].filter((knot) => knots.some((own) => Math.abs(knot - own) < 3 * TYPING)),
    );
    const gaps = near
      .slice(1)
      .map((knot, k) => knot - near[k])
      .filter((gap) => gap > 0);
    return areNear(
      given,
      knots,
      gaps.reduce((least, gap) => Math.min(least, gap / 3), TYPING),
    )
      ? []
      : `The knots in ${name} are not right yet.`;
  });
  return { isMet: faults.length === 0, remark: [...new Set(faults)].join(' ') || undefined };
}

function judgeShape(model: Model, { target, within }: GoalOf<'shape'>): Finding {
  const { patches } = new Model(target, model);
  if (patches.length !== model.patches.length)
    return {
      isMet: false,
      remark: `The target has ${counted(patches.length, 'patch', 'patches')}.`,
    };
  const value = patches.reduce(
    (most, own) => Math.max(most, deviationBetween(own, model.patches[own.index]).distance),
    0,
  );
  return {
    isMet: value <= within,
    remark: `The distance is ${formatNumber(value, 2)} now.`,
  };
}

async function judgeError(
  model: Model,
  { problem, measure, under }: GoalOf<'error'>,
): Promise<Finding> {
  const { adaptiveRun } = await import('../analysis/adaptiveRun');
  const [{ summary }] = adaptiveRun(model, problem, { steps: 0 });
  const value = summary[measure];
  if (value === null)
    return {
      isMet: false,
      remark: 'The exact solution is not known, so only the estimate can be.',
      isFault: true,
    };
  return {
    isMet: value < under,
    remark: `The ${MEASURES[measure]} is ${formatNumber(value, 3)} now.`,
  };
}
