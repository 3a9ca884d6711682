// The extraction as plain data, in the order that all formats for solvers share.
import { rowLength } from '../../kernel/bspline/bernstein';
import { perAxis, type Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import type { ExtractedElement, Extraction } from '../../kernel/extraction/extraction';
import type { Hierarchy } from '../../kernel/hierarchy/hierarchy';
import type { ControlPoint } from '../../kernel/space/surface';
import { SharedColumns } from './sharedColumns';

export interface FunctionData {
  /** From 1. */
  readonly level: number;
  /** Its local knot vectors. */
  readonly knots: { readonly s: number[]; readonly t: number[] };
  readonly greville: Pair<number>;
}

export interface ElementData {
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

/** The positions of the active elements: by level, then by the lower-left corner's t, then its s. */
export function fileOrder({ elementLevels: levels, elementIds, sequence }: Hierarchy): Int32Array {
  const [s, t] = perAxis((axis) =>
    elementIds.map((id, position) => {
      const { boxes, ranks } = sequence.level(levels[position]);
      return ranks[axis][boxes.data[4 * id + 2 * axis]];
    }),
  );
  const positions = elementIds.map((_, position) => position);
  return positions.sort((a, b) => levels[a] - levels[b] || t[a] - t[b] || s[a] - s[b]);
}

/** Each is valid until the next is taken. */
function* elementsInOrder(extraction: Extraction): Generator<ExtractedElement> {
  for (const position of fileOrder(extraction.hierarchy)) yield extraction.element(position);
}

/** The same, with neighbours' operators equal to the bit at the Bézier points that they share. */
export function* conformingElements(extraction: Extraction): Generator<ExtractedElement> {
  const columns = new SharedColumns();
  for (const element of elementsInOrder(extraction)) {
    yield { ...element, operator: columns.operatorOf(element, extraction.degree) };
  }
}

/** By level, then in anchor order. */
export function* functionData({ hierarchy }: Extraction): Generator<FunctionData> {
  for (const [level, { active }] of hierarchy.levels.entries()) {
    const { functions } = hierarchy.sequence.level(level);
    for (const id of active) {
      const [s, t] = functions.localKnots(id);
      yield { level: level + 1, knots: { s, t }, greville: functions.greville(id) };
    }
  }
}

export function* elementData(extraction: Extraction): Generator<ElementData> {
  const size = rowLength(extraction.degree);
  for (const { level, box, count, functions, operator, net } of elementsInOrder(extraction)) {
    const element: ElementData = { level: level + 1, box, functions: [], operator: [], points: [] };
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
    yield element;
  }
}
