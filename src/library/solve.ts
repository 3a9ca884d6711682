import * as z from 'zod/mini';
import { startingDocument } from '../analysis/problems/startingMeshes';
import { matrixMarketOf } from '../analysis/results';
import { checkDegree, runToEnd } from '../analysis/runToEnd';
import type { ElasticName, ProblemName, RunSettings, StepSummary } from '../analysis/settings';
import type { BasisKind } from '../kernel/bezier/bezierMesh';
import type { Pair } from '../kernel/common/axis';
import type { AnyDocument, HastsDocument } from '../kernel/document/document';
import { checked, flag, oneOf, optionsOf, real, wholeFrom } from './arguments';
import { sourceOf, type FileContent } from './sources';

export interface SolveOptions<
  Document = HastsDocument,
  Point = Pair<number>,
> extends Partial<RunSettings> {
  /** The mesh and geometry to start from. Default: the problem's own. */
  readonly document?: Document;
  /** The degree of the problem's own mesh. With a document, it must be the document's. */
  readonly degree?: number;
  /** Points [x, y] of a plane, or [x, y, z] near the surface, at which to give the last solution. */
  readonly probes?: readonly Point[];
  /** Also give the last linear system. */
  readonly system?: boolean;
}

interface SolveResult<Document = HastsDocument, Value = number> {
  /** One for each solve. */
  readonly steps: StepSummary[];
  /** The last mesh. */
  readonly document: Document;
  /**
   * The last solution is sum(coefficient N) / w over the functions of `extract(document, { basis })`.
   * A displacement has two coefficients for each function, side by side.
   */
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  /** For elasticity each is [ux, uy, sxx, syy, sxy]. */
  readonly probes: Value[];
  /** Why the run ended, and whether the estimate met the tolerance or had stopped falling. */
  readonly stopped: string;
  readonly warnings: string[];
  /** The texts of two Matrix Market files. */
  readonly system?: Record<'matrix' | 'rightSide', string>;
}

type AnyOptions = SolveOptions<AnyDocument, readonly number[]>;
type FileOptions = SolveOptions<AnyDocument | FileContent, readonly number[]>;
type AnyResult = SolveResult<AnyDocument | undefined, number | number[]>;
type ScalarName = Exclude<ProblemName, ElasticName>;

const A_POINT = 'must be [x, y] or [x, y, z]';
const solveOptions = optionsOf({
  document: z.unknown(),
  degree: wholeFrom(1),
  probes: z.array(
    z.array(real, A_POINT).check(z.refine(({ length }) => length === 2 || length === 3, A_POINT)),
    'must be a list of points',
  ),
  system: flag,
  steps: wholeFrom(0),
  uniform: flag,
  marking: oneOf('paper', 'dorfler'),
  tolerance: real,
  fraction: real,
  levelLimit: wholeFrom(1),
});

/** Solves a problem, then refines and solves again `steps` times (default 0). */
export function solve(problem: ScalarName, options?: SolveOptions): SolveResult;
export function solve(
  problem: ElasticName,
  options?: AnyOptions,
): SolveResult<AnyDocument, number[]>;
export function solve(
  problem: ProblemName,
  options?: AnyOptions,
): SolveResult<AnyDocument, number | number[]>;
/** On a file's content. If that is another program's extraction, the functions are its own, and there is no document. */
export function solve(problem: ProblemName, options: FileOptions): AnyResult;
// Once more, since `ReturnType` and `Parameters` go by the last.
export function solve(problem: ScalarName, options?: SolveOptions): SolveResult;
export function solve(problem: ProblemName, options: FileOptions = {}): AnyResult {
  const {
    document,
    degree,
    system,
    steps = 0,
    ...request
  } = checked('options', solveOptions, options);
  const warnings: string[] = [];
  const start = sourceOf(
    document === undefined ? startingDocument(problem, degree) : document,
    warnings,
  );
  checkDegree(start, degree, 'options.degree');
  const { last, ...outcome } = runToEnd(start, problem, { ...request, steps });
  const files = system && matrixMarketOf(last);
  const textOf = (lines: Iterable<string>): string => `${[...lines].join('\n')}\n`;
  return {
    ...outcome,
    document: last.model?.document,
    basis: 'truncated',
    coefficients: last.field.coefficients,
    warnings: [...warnings, ...outcome.warnings],
    ...(files && { system: { matrix: textOf(files.matrix), rightSide: textOf(files.rightSide) } }),
  };
}
