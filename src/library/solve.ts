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
  /** The degree of the problem's own mesh. With a document, it must be the document's. */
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
  /** Why the run ended, and whether the estimate met the tolerance or had stopped falling. */
  readonly stopped: string;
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
  const start = modelOf(document === undefined ? startingDocument(problem, degree) : document);
  const [p, q] = start.patches[0].fields.degree;
  if (degree !== undefined && (degree !== p || degree !== q)) {
    throw new HastsError(
      `options.degree is ${degree}, and cannot change the document's degrees, ${p} and ${q}. Leave out one of the two.`,
    );
  }
  const summaries: StepSummary[] = [];
  const run = adaptiveRun(start, problem, { ...settings, steps });
  let last!: SolvedStep;
  let next = run.next();
  for (; !next.done; next = run.next()) summaries.push((last = next.value).summary);
  return {
    steps: summaries,
    document: last.model.document as HastsDocument,
    basis: last.basis,
    coefficients: last.coefficients,
    probes: probes.map((at) => probeSolution(last, at)),
    stopped: next.value,
  };
}
