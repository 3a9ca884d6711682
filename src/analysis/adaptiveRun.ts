// One analysis from top to bottom: set up, assemble, solve, estimate, mark, refine.
import type { BezierMesh } from '../kernel/bezier/bezierMesh';
import type { Field } from '../kernel/bezier/field';
import type { Model } from '../kernel/document/model';
import type { OnPatch } from '../kernel/hierarchy/joinedLevels';
import { refineElements } from '../kernel/hierarchy/refinement';
import { solveSparse } from '../kernel/sparse/factorisation';
import { checkContinuous } from './domain/continuity';
import { inSpace } from './domain/space';
import type { Progress } from './element/progress';
import { checkSize, Ending, oversize } from './ending';
import type { Problem } from './equations/problem';
import { assess, type Assessment } from './estimation/assess';
import { isWithinTolerance, markElements } from './estimation/marking';
import { problemOn } from './problems/problemOn';
import { completeSettings, type MarkingRule, type ProblemName, type RunSettings } from './settings';
import { assemble } from './system/assemble';

export type OnProgress = (stage: string, share: number) => void;

export interface Solved extends Assessment {
  readonly problem: Problem;
  readonly field: Field & { readonly coefficients: Float64Array };
}

export interface SolvedStep extends Solved {
  /** The field is on its truncated basis. */
  readonly model: Model;
  /** What a next step refines, along with the neighbours that it takes to fit new functions. */
  readonly marked: readonly OnPatch[];
}

export function solveOn(
  mesh: BezierMesh,
  problem: Problem,
  rule: MarkingRule,
  onProgress?: OnProgress,
): Solved {
  const stage = (name: string): Progress => {
    onProgress?.(name, 0);
    return (share) => onProgress?.(name, share);
  };
  const placed = inSpace(mesh, problem.space);
  const system = assemble(placed, problem, stage('Assembling'));
  const coefficients = system.coefficients(solveSparse(system, stage('Solving')));
  const field = { mesh, components: problem.form.components, coefficients };
  const assessment = assess(
    { ...field, mesh: placed },
    problem,
    rule,
    system.jumps,
    stage('Estimating'),
  );
  return { ...assessment, problem, field };
}

/** Solves, then refines and solves again, one step for each value taken. Returns why it stopped. */
export function* adaptiveRun(
  model: Model,
  name: ProblemName,
  given: RunSettings,
  onProgress?: OnProgress,
): Generator<SolvedStep, string> {
  const settings = completeSettings(name, given);
  model.checkSuitable('cannot be solved on');
  checkSize(model.hierarchies, 1);
  const problem = problemOn(model, name);
  checkSize(model.hierarchies, problem.form.components);
  const ending = new Ending(settings);

  for (;;) {
    const { hierarchies } = model;
    model.patches.forEach(checkContinuous);
    const solved = solveOn(model.bezierMesh('truncated'), problem, settings.marking, onProgress);
    const wanted = markElements(solved, settings).map((position) => hierarchies.element(position));
    const marked = ending.allow(solved.summary, isWithinTolerance(solved, settings), wanted);
    yield { ...solved, model, marked };

    if (ending.isReached) return ending.reason();
    onProgress?.('Refining', 0);
    const refined = refineElements(hierarchies, marked, { widen: !settings.uniform });
    const excess = oversize(refined, problem.form.components);
    if (excess) return ending.reason(`The next mesh would have ${excess}`);
    model = model.withHierarchies(refined);
  }
}
