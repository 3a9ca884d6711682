import { rowLength } from '../bspline/bernstein';
import { bernsteinRow } from '../bspline/bspline';
import { AXES, perAxis } from '../common/axis';
import { boxAt, rangeOf } from '../common/box';
import type { Nets } from './deviation';
import type { Terms } from './surface';

/** The total of sums of one degree, in Bernstein form over boxes that hold none of their knots. */
export function termNets(sums: readonly Terms[], boxes: Float64Array): Nets {
  const { degree } = sums[0].blending;
  const size = rowLength(degree);
  const nets = new Float64Array(size * boxes.length);
  const rows = perAxis((axis) => new Float64Array(degree[axis] + 1));
  for (let piece = 0; 4 * piece < boxes.length; piece++) {
    const box = boxAt(boxes, piece);
    for (const { blending, points } of sums) {
      for (const id of blending.overlapping(box)) {
        for (const axis of AXES) {
          const [from, to] = rangeOf(box, axis);
          bernsteinRow(
            blending.knots[axis],
            blending.offset(id, axis),
            degree[axis],
            from,
            to,
            rows[axis],
            0,
          );
        }
        for (let part = 0, at = 4 * size * piece; part < 4; part++) {
          for (const t of rows[1])
            for (const s of rows[0]) nets[at++] += s * t * points[4 * id + part];
        }
      }
    }
  }
  return { degree, nets };
}
