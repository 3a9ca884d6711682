import { rowLength } from '../bspline/bernstein';
import type { BezierElement } from './bezierMesh';

/** The least and the greatest x, then the same for y and z. */
export type Bounds = readonly number[];

/** Of the Bézier points, and so of the element. */
export function netBounds({ degree, net }: Pick<BezierElement, 'degree' | 'net'>): Bounds {
  const size = rowLength(degree);
  const bounds = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
  for (let row = 0; row < 3; row++) {
    for (let k = 0; k < size; k++) {
      const coordinate = net[row * size + k] / net[3 * size + k];
      if (coordinate < bounds[2 * row]) bounds[2 * row] = coordinate;
      if (coordinate > bounds[2 * row + 1]) bounds[2 * row + 1] = coordinate;
    }
  }
  return bounds;
}

export function extentsOf(bounds: Bounds): number[] {
  return [bounds[1] - bounds[0], bounds[3] - bounds[2], bounds[5] - bounds[4]];
}
