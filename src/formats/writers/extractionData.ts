// The extraction as plain data, in the order that all formats for solvers share.
import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import type { ExtractedElement, Extraction } from '../../kernel/extraction/extraction';
import type { ControlPoint } from '../../kernel/space/surface';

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

/** By level, then by the lower-left corner: t, then s. Each is valid until the next is taken. */
export function* elementsInOrder(extraction: Extraction): Generator<ExtractedElement> {
  const { levels, sequence } = extraction.hierarchy;
  for (const [level, { domain, refined }] of levels.entries()) {
    const { boxes, ranks } = sequence.level(level);
    const [s, t] = [0, 1].map((axis) => (id: number) => ranks[axis][boxes.data[4 * id + 2 * axis]]);
    const active = domain.filter((id) => !refined[id]).sort((a, b) => t(a) - t(b) || s(a) - s(b));
    for (const id of active) yield extraction.elementOn({ level, id });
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
