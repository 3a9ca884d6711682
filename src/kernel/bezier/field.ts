import { rowLength, rowValue } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import type { BezierElement, BezierMesh } from './bezierMesh';

/** The sum of a mesh's functions times coefficients, over the geometry's weight function. */
export interface Field {
  readonly mesh: BezierMesh;
  readonly components: number;
  /** Component c of function n is at `components * n + c`. */
  readonly coefficients: ArrayLike<number>;
}

/** Quantities that follow from a field, such as stresses. */
export interface PointData {
  readonly arrays: readonly (readonly [name: string, width: number])[];
  /** Their numbers one after the other, at a point of an element. */
  at(position: number, local: Pair<number>): number[];
}

/** Writes the numerator on one element: a Bernstein row for each component. */
export function writeFieldRows(
  { components, coefficients }: Omit<Field, 'mesh'>,
  { degree, count, functions, operator }: BezierElement,
  out: Float64Array,
  at = 0,
): void {
  const size = rowLength(degree);
  out.fill(0, at, at + components * size);
  for (let component = 0; component < components; component++, at += size) {
    for (let row = 0; row < count; row++) {
      const coefficient = coefficients[components * functions[row] + component];
      if (coefficient === 0) continue;
      for (let k = 0, from = row * size; k < size; k++)
        out[at + k] += coefficient * operator[from++];
    }
  }
}

/** The first `count` rows over the element's weight function, at its local coordinates. */
export function quotientAt(
  { degree, net }: Pick<BezierElement, 'degree' | 'net'>,
  rows: Float64Array,
  count: number,
  at: Pair<number>,
): number[] {
  const size = rowLength(degree);
  const weight = rowValue(degree, net, 3 * size, at);
  return Array.from({ length: count }, (_, row) => rowValue(degree, rows, row * size, at) / weight);
}
