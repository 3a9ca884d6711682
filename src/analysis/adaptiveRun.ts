// One analysis from top to bottom: set up, assemble, solve, estimate, mark, refine.
import type { BezierMesh } from '../kernel/bezier/bezierMesh';
import type { Field } from '../kernel/bezier/field';
import type { Model } from '../kernel/document/model';
import type { OnPatch } from '../kernel/hierarchy/joinedLevels';
import { refineElements } from '../kernel/hierarchy/refinement';
import { solveSparse } from '../kernel/sparse/factorisation';
import { checkContinuous } from './domain/continuity';
import { inSpace } from './domain/space';
import type { Progress } from './element/stage';
import { checkSize, Ending, oversize } from './ending';
import type { Problem } from './equations/problem';
import { assessment, type Assessment } from './estimation/assess';
import { isWithinTolerance, markElements } from './estimation/marking';
import { problemOn } from './problems/problemOn';
import { completeSettings, type MarkingRule, type ProblemName, type RunSettings } from './settings';
import { assembly } from './system/assemble';
import { Team, type Threads } from './team';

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

/** Yields only the pauses that the team's threads ask for. */
export function* solveOn<Pause>(
  mesh: BezierMesh,
  problem: Problem,
  rule: MarkingRule,
  team: Team<Pause>,
  onProgress?: OnProgress,
): Generator<Pause, Solved> {
  const stage = (name: string): Progress => {
    onProgress?.(name, 0);
    return (share) => onProgress?.(name, share);
  };
  const placed = inSpace(mesh, problem.space);
  const system = yield* team.share(
    { kind: 'assemble' },
    () => assembly(placed, problem),
    stage('Assembling'),
  );
  const coefficients = system.coefficients(solveSparse(system, stage('Solving')));
  const field = { mesh, components: problem.form.components, coefficients };
  const { jumps } = system;
  const assessed = yield* team.share(
    { kind: 'assess', coefficients, rule, jumps },
    () => assessment({ ...field, mesh: placed }, problem, rule, jumps),
    stage('Estimating'),
  );
  return { ...assessed, problem, field };
}

/** Solves, then refines and solves again, one step for each value taken. Returns why it stopped. */
export function* adaptiveRun<Pause = never>(
  model: Model,
  name: ProblemName,
  given: RunSettings,
  onProgress?: OnProgress,
  threads?: Threads<Pause>,
): Generator<SolvedStep | Pause, string> {
  const settings = completeSettings(name, given);
  model.checkSuitable('cannot be solved on');
  checkSize(model.hierarchies, 1);
  const problem = problemOn(model, name);
  checkSize(model.hierarchies, problem.form.components);
  const ending = new Ending(settings);
  const team = new Team(name, threads);

  for (;;) {
    const { hierarchies } = model;
    model.patches.forEach(checkContinuous);
    team.turnTo(model);
    const solved = yield* solveOn(
      model.bezierMesh('truncated'),
      problem,
      settings.marking,
      team,
      onProgress,
    );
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
