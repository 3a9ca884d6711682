// The public library. Whatever is exported here is kept for ever: documents in, plain data out.
export { HastsError } from './kernel/common/errors';
export type { Difference } from './kernel/diff/diff';
export type { AnyDocument, HastsDocument, ModelDocument } from './kernel/document/document';
export type { Summary } from './kernel/document/summary';
export type { Check } from './kernel/inspect/verify';
export {
  coarsen,
  elevate,
  refine,
  repair,
  type RefineOptions,
  type Region,
} from './library/changes';
export { diff, verify } from './library/checks';
export { read, write } from './library/files';
export { fit, type FitOptions } from './library/fit';
export { curvature, nearest } from './library/geometry';
export {
  evaluate,
  evaluateBlending,
  extract,
  info,
  type BezierExtraction,
} from './library/queries';
export { solve, type SolveOptions } from './library/solve';
