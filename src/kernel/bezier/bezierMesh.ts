// What a spline space hands to analysis, tessellation, writers and checks, whoever made it.
import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import type { Side } from '../common/sides';
import type { ElementNode } from '../extraction/elementNode';
import type { ControlPoint } from '../space/surface';

export type BasisKind = 'hierarchical' | 'truncated';

/** The arrays may be longer than their contents. A row has (p + 1)(q + 1) numbers, s fastest. */
export interface BezierElement {
  readonly degree: Pair<number>;
  /** How many functions are non-zero on the element. */
  readonly count: number;
  /** Its row of the IEN array: the numbers of those functions, in any order. */
  readonly functions: Int32Array;
  /** A row of Bernstein coefficients for each function. */
  readonly operator: Float64Array;
  /** The Bézier control points as four rows: wx, wy, wz and w. */
  readonly net: Float64Array;
  /** Where it lies in a model. Another program's extraction may not say. */
  readonly patch?: number;
  readonly level?: number;
  readonly box?: Box;
}

export type PlacedElement = Required<BezierElement>;

/** One element's share in a face. */
export interface FaceSide {
  readonly element: number;
  readonly side: Side;
  /** Where the face starts and ends, in the element's own 0 to 1 along that side. It may fall. */
  readonly range: Pair<number>;
}

/** A stretch of edge with the same elements all along: one on the boundary, else two or more. */
export type Face = readonly FaceSide[];

/**
 * `boundary` has the faces of one element, collapsed ones too. `inner` has the others.
 * `creases` may leave out those inner ones across which every function is known to be C1.
 */
export type FaceKind = 'boundary' | 'inner' | 'creases';

/** A function by its level and, in each patch that it reaches, its local knots before truncation. */
export interface FunctionOrigin {
  readonly level: number;
  readonly parts: readonly { readonly patch: number; readonly knots: Pair<number[]> }[];
}

/** The last place of a file's operator entries, coordinates, and knots and boxes. 0: exact, or written in full. */
export interface Rounding {
  readonly coefficient: number;
  readonly point: number;
  readonly parameter?: number;
}

export interface BezierMesh<Element extends BezierElement = BezierElement> {
  readonly elementCount: number;
  readonly functionCount: number;
  /** Valid until the next call, which is cheapest for the next position. */
  element(position: number): Element;
  faces(kind: FaceKind): Iterable<Face>;

  readonly basis?: BasisKind;
  /** Absent: all is as exact as arithmetic leaves it. */
  readonly rounding?: Rounding;
  /** A control point for each function, where a file gives them. */
  readonly nodes?: readonly ControlPoint[];
  originOf?(number: number): FunctionOrigin;
  /** Per axis, where each function's support starts, in its first patch, plus that patch's index. */
  supportStarts?(): Pair<Float64Array> | undefined;
  /** The positions in the order that files list the elements in. Absent: as they are. */
  fileOrder?(): Int32Array;
  /** The position of each patch's first element, and then the number of all. */
  readonly patchStarts?: Int32Array;
  /** The fast way to assemble. Positions go through the tree depth first. */
  readonly tree?: ElementTree;
}

export interface ElementTree {
  /** An element with its ancestors, and no operator expanded. Valid as long as an element is. */
  nodeAt(position: number): ElementNode;
}

/** The mesh of a model, which knows where its elements lie and its functions come from. */
export interface PlacedMesh extends BezierMesh<PlacedElement> {
  originOf(number: number): FunctionOrigin;
  fileOrder(): Int32Array;
  readonly patchStarts: Int32Array;
}
