import type { BezierElement, BezierMesh } from '../bezier/bezierMesh';
import { writeFieldRows, type Field } from '../bezier/field';
import { rowLength } from '../bspline/bernstein';
import { Growable } from '../common/growable';

export interface DrawableElement extends Pick<
  BezierElement,
  'degree' | 'net' | 'box' | 'patch' | 'level'
> {
  /** One more Bernstein row, to sample along with the surface. */
  readonly values?: Float64Array;
}

/** As much of a Bézier mesh as it takes to draw it. Every `BezierMesh` is one. */
export interface Drawable extends Pick<BezierMesh, 'elementCount' | 'faces'> {
  element(position: number): DrawableElement;
  /** True when the values are a field's numerator, and are to be divided by the weight. */
  readonly isQuotient?: boolean;
}

/**
 * A mesh with the values of a field's first component on it, if any. Each element is extracted only once.
 * `reshape` may alter its four rows of points, from `at` on, which the field's rows follow.
 */
export function drawableOf(
  mesh: BezierMesh,
  field?: Field,
  reshape?: (rows: Float64Array, at: number, size: number) => void,
): Drawable {
  const count = 4 + (field?.components ?? 0);
  const usual = mesh.elementCount > 0 ? rowLength(mesh.element(0).degree) : 0;
  const rows = new Growable<Float64Array>(Float64Array, mesh.elementCount * count * usual);
  const heads = Array.from({ length: mesh.elementCount }, (_, position) => {
    const element = mesh.element(position);
    const { degree, net, box, patch, level } = element;
    const size = rowLength(degree);
    const at = rows.extend(count * size);
    rows.data.set(net.subarray(0, 4 * size), at);
    if (field) writeFieldRows(field, element, rows.data, at + 4 * size);
    reshape?.(rows.data, at, size);
    return { degree, box, patch, level, at, end: at + 4 * size };
  });
  return {
    elementCount: mesh.elementCount,
    faces: (kind) => mesh.faces(kind),
    isQuotient: true,
    element(position) {
      const { degree, box, patch, level, at, end } = heads[position];
      const values = field && rows.data.subarray(end, end + rowLength(degree));
      return { degree, box, patch, level, net: rows.data.subarray(at, end), values };
    },
  };
}
