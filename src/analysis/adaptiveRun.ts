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
import { assess } from './estimation/assess';
import { markElements } from './estimation/marking';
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
  const tooMany = ({ functionCount }: Hierarchy): string =>
    `${formatCount(functionCount)} functions; at this degree the solver takes ${formatCount(mostFunctions)}.`;
  if (model.hierarchy.functionCount > mostFunctions) {
    throw new HastsError(`The mesh has ${tooMany(model.hierarchy)}`);
  }
  checkUnfolded(planarExtraction(model, new Hierarchy(sequence, () => false)));
  const stage = (name: string): Progress => {
    onProgress?.(name, 0);
    return (share) => onProgress?.(name, share);
  };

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
      stage('Estimating'),
    );
    const mayRefine = (position: number): boolean =>
      hierarchy.elementLevels[position] + 1 < levelLimit;
    const marked = markElements(assessment, settings, mayRefine).map((at) => hierarchy.element(at));
    yield { ...assessment, model, basis: extraction.basis, coefficients, marked };

    if (step === settings.steps) return `Finished after ${counted(step, 'step')} of refinement.`;
    if (marked.length === 0) {
      return markElements(assessment, settings, () => true).length === 0
        ? 'The estimate is within the tolerance.'
        : `The limit of ${counted(levelLimit, 'level')} is reached.`;
    }
    stage('Refining');
    const refined = refineElements(hierarchy, marked, { widen: !settings.uniform });
    if (refined.functionCount > mostFunctions)
      return `The next mesh would have ${tooMany(refined)}`;
    model = model.withHierarchy(refined);
  }
}
