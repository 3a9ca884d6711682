// What the benchmarks do with an extraction, and how they know that it is right.
import assert from 'node:assert/strict';
import { rowLength, rowValue } from '../src/kernel/bspline/bernstein';
import type { Model } from '../src/kernel/document/model';
import { distance } from '../src/kernel/space/surface';

export interface Extracted {
  readonly model: Model;
  readonly elements: number;
  readonly functions: number;
  readonly operatorRows: number;
}

/** Expands every element's operator and Bézier points, in the truncated basis. */
export function extractAll(model: Model): Extracted {
  const extraction = model.patches[0].extraction('truncated');
  const { elementCount: elements, functionCount: functions } = extraction;
  let operatorRows = 0;
  for (let k = 0; k < elements; k++) operatorRows += extraction.element(k).count;
  return { model, elements, functions, operatorRows };
}

/** On up to 500 elements: the functions sum to 1, and the Bézier points give the surface. */
export function checkExtraction(model: Model): void {
  const extraction = model.patches[0].extraction('truncated');
  const { degree, elementCount } = extraction;
  const local = [0.3, 0.8] as const;
  for (let k = 0; k < elementCount; k += Math.ceil(elementCount / 500)) {
    const { box, count, operator, net } = extraction.element(k);
    const value = (rows: Float64Array, row: number): number =>
      rowValue(degree, rows, row * rowLength(degree), local);
    let sum = 0;
    for (let row = 0; row < count; row++) sum += value(operator, row);
    assert(Math.abs(sum - 1) < 1e-12, `The functions on element ${k} sum to ${sum}`);
    const [x, y, z, w] = [0, 1, 2, 3].map((row) => value(net, row));
    const [s, t] = local.map((u, axis) => (1 - u) * box[2 * axis] + u * box[2 * axis + 1]);
    assert(distance([x / w, y / w, z / w], model.patches[0].pointAt([s, t])) < 1e-12);
  }
}

/** The largest distance between two surfaces on a grid of 41 x 41 points. */
export function largestGap(a: Model, b: Model): number {
  let gap = 0;
  for (let k = 0; k < 41 * 41; k++) {
    const at = [(k % 41) / 40, Math.floor(k / 41) / 40] as const;
    gap = Math.max(gap, distance(a.patches[0].pointAt(at), b.patches[0].pointAt(at)));
  }
  return gap;
}
