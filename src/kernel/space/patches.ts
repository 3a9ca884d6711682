import { rowLength } from '../bspline/bernstein';
import { bernsteinRow } from '../bspline/bspline';
import { AXES, perAxis, type Pair } from '../common/axis';
import { boxAt, rangeOf, type Box } from '../common/box';
import { floatList, intList } from '../common/growable';
import { distinctAscending } from '../common/sorted';
import type { Blending } from './blending';

/** The ends of a box and the knots of these functions between them, per axis. */
export function breakpoints(
  box: Box,
  functions: readonly (readonly [Blending, readonly number[]])[],
): Pair<number[]> {
  return perAxis((axis) => {
    const [low, high] = rangeOf(box, axis);
    const found = [low, high];
    for (const [blending, ids] of functions) {
      const knots = blending.knots[axis];
      for (const id of ids) {
        for (let at = blending.offset(id, axis); at < blending.offset(id + 1, axis); at++) {
          if (low < knots[at] && knots[at] < high) found.push(knots[at]);
        }
      }
    }
    return found.length === 2 ? found : distinctAscending(found);
  });
}

/** Cuts cells until every function is one polynomial on each piece. A suitable mesh needs no cut. */
export function polynomialPieces(
  cells: Float64Array,
  blendings: readonly Blending[],
): { boxes: Float64Array; cellOf: Int32Array } {
  const boxes = floatList();
  const cellOf = intList();
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const box = boxAt(cells, cell);
    const [s, t] = breakpoints(
      box,
      blendings.map((blending) => [blending, blending.overlapping(box)]),
    );
    for (let j = 1; j < t.length; j++) {
      for (let i = 1; i < s.length; i++) {
        boxes.append([s[i - 1], s[i], t[j - 1], t[j]]);
        cellOf.push(cell);
      }
    }
  }
  return { boxes: boxes.toArray(), cellOf: cellOf.toArray() };
}

/** Blending functions in Bernstein form over boxes, kept so that new coefficients cost only a sum. */
export class BernsteinForm {
  /** Box k owns the entries `starts[k] .. starts[k + 1]` of `functions`. */
  private readonly starts = intList();
  private readonly functions = intList();
  /** For each entry, its p + 1 coefficients in s and then its q + 1 in t. */
  private readonly rows = floatList();
  private readonly degree: Pair<number>;

  constructor(blending: Blending, boxes: Float64Array) {
    this.degree = blending.mesh.degree;
    this.starts.push(0);
    for (let k = 0; k < boxes.length / 4; k++) {
      const box = boxAt(boxes, k);
      for (const id of blending.overlapping(box)) {
        this.functions.push(id);
        for (const axis of AXES) {
          const at = this.rows.extend(this.degree[axis] + 1);
          const [from, to] = rangeOf(box, axis);
          bernsteinRow(
            blending.knots[axis],
            blending.offset(id, axis),
            this.degree[axis],
            from,
            to,
            this.rows.data,
            at,
          );
        }
      }
      this.starts.push(this.functions.length);
    }
  }

  /** From `width` numbers for each function to `width` Bernstein rows for each box. */
  combine(coefficients: ArrayLike<number>, width: number): Float64Array {
    const [p, q] = this.degree;
    const size = rowLength(this.degree);
    const [starts, functions, rows] = [this.starts.data, this.functions.data, this.rows.data];
    const nets = new Float64Array((this.starts.length - 1) * width * size);
    for (let box = 0; box < this.starts.length - 1; box++) {
      for (let entry = starts[box]; entry < starts[box + 1]; entry++) {
        const row = entry * (p + q + 2);
        for (let part = 0; part < width; part++) {
          const coefficient = coefficients[functions[entry] * width + part];
          if (coefficient === 0) continue;
          let at = (box * width + part) * size;
          for (let j = 0; j <= q; j++) {
            const scale = coefficient * rows[row + p + 1 + j];
            for (let i = 0; i <= p; i++) nets[at++] += scale * rows[row + i];
          }
        }
      }
    }
    return nets;
  }
}
