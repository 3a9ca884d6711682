// The extraction as plain data, in the order that all formats for solvers share.
import type { BezierElement, BezierMesh } from '../../kernel/bezier/bezierMesh';
import { rowLength } from '../../kernel/bspline/bernstein';
import { grevilleAbscissa } from '../../kernel/bspline/bspline';
import { perAxis, type Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import type { ControlPoint } from '../../kernel/space/surface';
import type { Subject } from './subject';

export interface FunctionData {
  /** From 1. */
  readonly level: number;
  /** Its local knot vectors. */
  readonly knots: { readonly s: number[]; readonly t: number[] };
  readonly greville: Pair<number>;
  /** Of a version 2 document: its knots in each patch that it reaches. Those above are the first's. */
  readonly parts?: { readonly patch: number; readonly knots: FunctionData['knots'] }[];
}

export interface ElementData {
  /** Of a version 2 document: its patch, from 1, and its degree. */
  readonly patch?: number;
  readonly degree?: Pair<number>;
  /** From 1. */
  readonly level: number;
  /** `[s0, s1, t0, t1]`. */
  readonly box: Box;
  /** Its row of the IEN array: positions in the list of functions, from 0. */
  readonly functions: number[];
  /** A row of (p + 1)(q + 1) Bernstein coefficients for each of those functions, s fastest. */
  readonly operator: number[][];
  /** The Bézier control points, Cartesian, with their weights. */
  readonly points: ControlPoint[];
}

export function fileOrderOf(mesh: BezierMesh): Int32Array {
  return mesh.fileOrder?.() ?? new Int32Array(mesh.elementCount).map((_, position) => position);
}

/** Each with its functions ascending, and valid until the next is taken. */
export function* elementsInOrder(mesh: BezierMesh): Generator<BezierElement> {
  for (const position of fileOrderOf(mesh)) yield ascending(mesh.element(position));
}

function ascending(element: BezierElement): BezierElement {
  const functions = element.functions.subarray(0, element.count);
  if (functions.every((id, row) => row === 0 || functions[row - 1] < id)) return element;
  const size = rowLength(element.degree);
  const [sorted, operator] = [functions.toSorted(), new Float64Array(element.count * size)];
  functions.forEach((id, row) =>
    operator.set(
      element.operator.subarray(row * size, (row + 1) * size),
      sorted.indexOf(id) * size,
    ),
  );
  return { ...element, functions: sorted, operator };
}

/** A mesh that does not know where its functions come from has nothing to say of them. */
export function* functionData({ mesh, hasPatches }: Subject): Generator<Partial<FunctionData>> {
  for (let number = 0; number < mesh.functionCount; number++) {
    const origin = mesh.originOf?.(number);
    const parts = origin?.parts.map(({ patch, knots: [s, t] }) => ({
      patch: patch + 1,
      knots: { s, t },
    }));
    const own = origin?.parts[0].knots;
    yield !own || !parts
      ? {}
      : {
          level: origin.level + 1,
          knots: parts[0].knots,
          greville: perAxis((axis) => grevilleAbscissa(own[axis], 0, own[axis].length - 2)),
          ...(hasPatches && { parts }),
        };
  }
}

export function* elementData({ mesh, hasPatches }: Subject): Generator<Partial<ElementData>> {
  for (const { patch, degree, level, box, count, functions, operator, net } of elementsInOrder(
    mesh,
  )) {
    const size = rowLength(degree);
    const element: Pick<ElementData, 'functions' | 'operator' | 'points'> = {
      functions: [],
      operator: [],
      points: [],
    };
    for (let row = 0; row < count; row++) {
      const coefficients: number[] = [];
      for (let k = 0; k < size; k++) coefficients.push(operator[row * size + k]);
      element.functions.push(functions[row]);
      element.operator.push(coefficients);
    }
    for (let k = 0; k < size; k++) {
      const w = net[3 * size + k];
      element.points.push([net[k] / w, net[size + k] / w, net[2 * size + k] / w, w]);
    }
    const place = hasPatches ? { patch: patch! + 1, degree } : patch === undefined && { degree };
    yield { ...place, level: level === undefined ? level : level + 1, box, ...element };
  }
}
