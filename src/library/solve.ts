import * as z from 'zod/mini';
import {
  adaptiveRun,
  probeSolution,
  startingDocument,
  type SolvedStep,
} from '../analysis/adaptiveRun';
import type { ProblemName, RunSettings, StepSummary } from '../analysis/settings';
import type { Pair } from '../kernel/common/axis';
import { HastsError } from '../kernel/common/errors';
import type { HastsDocument } from '../kernel/document/document';
import type { BasisKind } from '../kernel/extraction/extraction';
import { checked, flag, modelOf, oneOf, optionsOf, point, real, wholeFrom } from './arguments';

export interface SolveOptions extends Partial<RunSettings> {
  /** The mesh and planar geometry to start from. Default: the problem's own. */
  readonly document?: HastsDocument;
  /** The degree of the problem's own mesh. */
  readonly degree?: number;
  /** Physical points [x, y] at which to give the last solution. */
  readonly probes?: readonly Pair<number>[];
}

interface SolveResult {
  /** One for each solve. */
  readonly steps: StepSummary[];
  /** The last mesh. */
  readonly document: HastsDocument;
  /** The last solution is sum(coefficient N) / w over the functions of `extract(document, { basis })`. */
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  readonly probes: number[];
}

const solveOptions = optionsOf({
  document: z.unknown(),
  degree: wholeFrom(1),
  probes: z.array(point, 'must be a list of points [x, y]'),
  steps: wholeFrom(0),
  uniform: flag,
  marking: oneOf('paper', 'dorfler'),
  tolerance: real,
  fraction: real,
  levelLimit: wholeFrom(1),
});

/** Solves an advection-diffusion problem, then refines and solves again `steps` times (default 0). */
export function solve(problem: ProblemName, options: SolveOptions = {}): SolveResult {
  const {
    document,
    degree,
    probes = [],
    steps = 0,
    ...settings
  } = checked('options', solveOptions, options);
  if (document !== undefined && degree !== undefined) {
    throw new HastsError(
      "options.degree is for the problem's own mesh; a document has its degrees.",
    );
  }
  const start = modelOf(document === undefined ? startingDocument(problem, degree) : document);
  const summaries: StepSummary[] = [];
  let last!: SolvedStep;
  for (last of adaptiveRun(start, problem, { ...settings, steps })) summaries.push(last.summary);
  return {
    steps: summaries,
    document: last.model.document,
    basis: last.basis,
    coefficients: last.coefficients,
    probes: probes.map((at) => probeSolution(last, at)),
  };
}
