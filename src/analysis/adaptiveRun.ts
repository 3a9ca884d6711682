import { HastsError } from '../kernel/common/errors';
import { counted, formatCount } from '../kernel/common/words';
import type { Model } from '../kernel/document/model';
import type { BasisKind } from '../kernel/extraction/extraction';
import { Hierarchy } from '../kernel/hierarchy/hierarchy';
import type { OnLevel } from '../kernel/hierarchy/levelSequence';
import { refineElements } from '../kernel/hierarchy/refinement';
import { checkContinuous } from './domain/continuity';
import { checkUnfolded } from './domain/folds';
import { planarExtraction } from './domain/plane';
import { levelLimitReached, stallNotice, STEP_LIMIT, WITHIN_TOLERANCE } from './ending';
import { assess } from './estimation/assess';
import { isWithinTolerance, markElements } from './estimation/marking';
import { problemOn } from './problems/problemOn';
import type { Progress } from './progress';
import { completeSettings, type ProblemName, type RunSettings, type StepSummary } from './settings';
import { solveSparse } from '../kernel/sparse/factorisation';
import { assemble } from './system/assemble';

export { probeSolution } from './probe';
export { startingDocument } from './problems/startingMeshes';

export interface SolvedStep {
  readonly summary: StepSummary;
  readonly model: Model;
  /** The solution is sum(coefficient * N) / w over the functions of `model.extraction(basis)`. */
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  /** One for each element, by position. */
  readonly estimates: Float64Array;
  /** What a next step refines, along with the neighbours that it takes to fit new functions. */
  readonly marked: readonly OnLevel[];
}

/** Matrix entries of a uniform mesh that can still be solved on in about 1.5 GB. */
const MOST_MATRIX_ENTRIES = 15_000_000;

/** Solves, then refines and solves again, one step for each value taken. Returns why it stopped. */
export function* adaptiveRun(
  model: Model,
  problemName: ProblemName,
  given: RunSettings,
  onProgress?: (stage: string, share: number) => void,
): Generator<SolvedStep, string> {
  const settings = completeSettings(problemName, given);
  model.checkSuitable('cannot be solved on');
  const problem = problemOn(model, problemName);
  const { sequence } = model.topology;
  const levelLimit = Math.min(settings.levelLimit, sequence.depthLimit);
  const [p, q] = model.mesh.degree;
  const mostFunctions = Math.floor(MOST_MATRIX_ENTRIES / ((2 * p + 1) * (2 * q + 1)));
  const tooMany = ({ functionCount }: { functionCount: number }): string =>
    `${formatCount(functionCount)} functions; at this degree the solver takes ${formatCount(mostFunctions)}.`;
  if (model.hierarchy.functionCount > mostFunctions) {
    throw new HastsError(`The mesh has ${tooMany(model.hierarchy)}`);
  }
  checkUnfolded(planarExtraction(model, new Hierarchy(sequence, () => false)));
  const stage = (name: string): Progress => {
    onProgress?.(name, 0);
    return (share) => onProgress?.(name, share);
  };

  const summaries: StepSummary[] = [];
  for (let step = 0; ; step++) {
    const { hierarchy } = model;
    const extraction = planarExtraction(model);
    checkContinuous(extraction);
    const system = assemble(extraction, problem, stage('Assembling'));
    const coefficients = system.coefficients(solveSparse(system, stage('Solving')));
    const assessment = assess(
      extraction,
      problem,
      coefficients,
      settings.marking,
      system.jumps,
      stage('Estimating'),
    );
    const { summary, estimates } = assessment;
    summaries.push(summary);
    const wanted = markElements(assessment, settings);
    const allowed = wanted.filter((position) => hierarchy.elementLevels[position] + 1 < levelLimit);
    const isHeldBack = allowed.length < wanted.length;
    const marked =
      settings.uniform && isHeldBack ? [] : allowed.map((at) => model.hierarchies.element(at));
    yield { summary, estimates, model, basis: extraction.basis, coefficients, marked };

    const isWithin = isWithinTolerance(assessment, settings);
    const ending = (...reasons: string[]): string =>
      [
        ...reasons,
        ...(isHeldBack ? [levelLimitReached(levelLimit)] : []),
        ...(isWithin ? [] : stallNotice(summaries)),
      ].join(' ');
    if (step === settings.steps) {
      const verdict = isWithin ? WITHIN_TOLERANCE : STEP_LIMIT;
      return ending(`Finished after ${counted(step, 'step')} of refinement.`, verdict);
    }
    if (marked.length === 0) return isHeldBack ? ending() : WITHIN_TOLERANCE;
    stage('Refining');
    const refined = refineElements(model.hierarchies, marked, { widen: !settings.uniform });
    if (refined.functionCount > mostFunctions)
      return ending(`The next mesh would have ${tooMany(refined)}`);
    model = model.withHierarchies(refined);
  }
}
