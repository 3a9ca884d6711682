// What can be asked of a document without changing it.
import { extracted } from '../formats/write';
import {
  elementData,
  functionData,
  type ElementData,
  type FunctionData,
} from '../formats/writers/extractionData';
import { ForeignMesh } from '../kernel/bezier/foreignMesh';
import { describeForeign, type ForeignSummary } from '../kernel/bezier/foreignSummary';
import type { Pair } from '../kernel/common/axis';
import type { AnyDocument, HastsDocument } from '../kernel/document/document';
import { describeModel, type Description } from '../kernel/document/summary';
import type { BasisKind } from '../kernel/extraction/extraction';
import type { Point3 } from '../kernel/space/surface';
import {
  checked,
  modelOf,
  oneOf,
  optionsOf,
  parameterPoints,
  patchOf,
  type OnOption,
} from './arguments';
import { sourceOf, type FileContent } from './sources';

interface BlendingValue {
  /** The position of its anchor, and of its control point, from 0. */
  readonly index: number;
  readonly value: number;
  readonly gradient: readonly [s: number, t: number];
  readonly hessian: readonly [ss: number, st: number, tt: number];
}

export interface BezierExtraction {
  readonly degree: Pair<number>;
  readonly basis: BasisKind;
  /** The document's unit of length, if it has one. */
  readonly units?: string;
  /** By level, then in anchor order. */
  readonly functions: FunctionData[];
  /** By level, then by t, then by s. */
  readonly elements: ElementData[];
}

/** Degrees, suitability, sides, area, and the numbers of active elements and functions on each level. */
export function info(document: AnyDocument): Description;
/** The same of a file's content, whole; or what an extraction in it tells. */
export function info(data: FileContent): Description | ForeignSummary;
export function info(given: AnyDocument | FileContent): Description | ForeignSummary {
  const source = sourceOf(given);
  return source instanceof ForeignMesh ? describeForeign(source) : describeModel(source);
}

/** The surface's point for each [s, t]. */
export function evaluate(
  document: AnyDocument,
  points: readonly Pair<number>[],
  options: OnOption = {},
): Point3[] {
  const patch = patchOf(document, options);
  return checked('points', parameterPoints, points).map((at) => patch.pointAt(at));
}

/** For each [s, t], the level-1 blending functions around it, unweighted. The mesh need not be suitable. */
export function evaluateBlending(
  document: AnyDocument,
  points: readonly Pair<number>[],
  options: OnOption = {},
): BlendingValue[][] {
  const { blending } = patchOf(document, options).topology;
  return checked('points', parameterPoints, points).map((at) =>
    blending
      .at(at)
      .sort((a, b) => a - b)
      .map((index): BlendingValue => {
        const derivative = (s: number, t: number): number => blending.value(index, at, [s, t]);
        return {
          index,
          value: derivative(0, 0),
          gradient: [derivative(1, 0), derivative(0, 1)],
          hessian: [derivative(2, 0), derivative(1, 1), derivative(0, 2)],
        };
      })
      .filter(({ value, gradient, hessian }) => [value, ...gradient, ...hessian].some(Boolean)),
  );
}

/** The Bézier extraction of all levels, in the document's basis unless another is asked for. */
export function extract(
  document: HastsDocument,
  options: { readonly basis?: BasisKind } = {},
): BezierExtraction {
  const { basis } = checked(
    'options',
    optionsOf({ basis: oneOf('hierarchical', 'truncated') }),
    options,
  );
  const subject = extracted(modelOf(document), basis);
  const { mesh, units } = subject;
  return {
    degree: mesh.element(0).degree,
    basis: mesh.basis!,
    ...(units && { units }),
    functions: [...functionData(subject)] as FunctionData[],
    elements: [...elementData(subject)] as ElementData[],
  };
}
