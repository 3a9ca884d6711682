import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import type { Extraction } from './extraction';

/** Rational Bézier patches over boxes of parameter space. */
export interface BezierPatches {
  readonly degree: Pair<number>;
  readonly boxes: Float64Array;
  /** Four Bernstein rows for each patch: wx, wy, wz and w. */
  readonly nets: Float64Array;
  /** One more row for each patch: a polynomial to sample along with the surface. */
  readonly values?: Float64Array;
}

/** One patch for each active element, and the sum of the functions times `coefficients`. */
export function elementPatches(
  extraction: Extraction,
  coefficients?: ArrayLike<number>,
): BezierPatches {
  const { degree, elementCount } = extraction;
  const size = rowLength(degree);
  const boxes = new Float64Array(4 * elementCount);
  const nets = new Float64Array(4 * size * elementCount);
  const values = coefficients && new Float64Array(size * elementCount);
  for (let position = 0; position < elementCount; position++) {
    const { box, net, count, functions, operator } = extraction.element(position);
    boxes.set(box, 4 * position);
    nets.set(net, 4 * size * position);
    for (let row = 0; values && row < count; row++) {
      const coefficient = coefficients[functions[row]];
      if (coefficient === 0) continue;
      for (let k = 0; k < size; k++)
        values[size * position + k] += coefficient * operator[size * row + k];
    }
  }
  return { degree, boxes, nets, values };
}
