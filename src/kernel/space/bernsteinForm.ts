import { rowLength } from '../bspline/bernstein';
import { addNet, type FactoredRows } from '../bspline/factoredRows';
import { Factors } from '../bspline/factors';
import { perAxis, type Pair } from '../common/axis';
import { boxAt } from '../common/box';
import { intList } from '../common/growable';
import type { Blending } from './blending';

/** Blending functions in Bernstein form over boxes, kept so that new coefficients cost only a sum. */
export class BernsteinForm implements FactoredRows {
  readonly degree: Pair<number>;
  readonly boxCount: number;
  /** Box k owns the entries `starts[k] .. starts[k + 1]`, which are in anchor order. */
  readonly starts: Int32Array;
  readonly ids: Int32Array;
  readonly offsets: Pair<Int32Array>;
  readonly rows: Pair<Float64Array>;

  constructor(blending: Blending, boxes: Float64Array) {
    const { degree, knots } = blending.mesh;
    this.degree = degree;
    this.boxCount = boxes.length / 4;
    const starts = (this.starts = new Int32Array(this.boxCount + 1));
    const entries = intList();
    for (let box = 0; box < this.boxCount; box++) {
      entries.append(blending.overlapping(boxAt(boxes, box)));
      starts[box + 1] = entries.length;
    }
    const ids = (this.ids = entries.view());

    const factors = perAxis((axis) => new Factors(degree[axis], knots[axis]));
    this.offsets = perAxis((axis) => {
      const factorOf = new Int32Array(blending.count).fill(-1);
      const offsets = new Int32Array(ids.length);
      for (let box = 0, at = 2 * axis; 4 * box < boxes.length; box++, at += 4) {
        for (let entry = starts[box]; entry < starts[box + 1]; entry++) {
          const id = ids[entry];
          if (factorOf[id] < 0) {
            factorOf[id] = factors[axis].intern(blending.indices[axis], blending.offset(id, axis));
          }
          offsets[entry] = factors[axis].rowOver(factorOf[id], boxes[at], boxes[at + 1]);
        }
      }
      return offsets;
    });
    this.rows = perAxis((axis) => factors[axis].rows.view());
  }

  /** From four numbers for each function to four Bernstein rows for each box. */
  nets(points: Float64Array): Float64Array {
    const netLength = 4 * rowLength(this.degree);
    const nets = new Float64Array(this.boxCount * netLength);
    for (let box = 0; box < this.boxCount; box++) {
      addNet(this, this.starts[box], this.starts[box + 1], points, nets, box * netLength);
    }
    return nets;
  }

  /** From one number for each function to one Bernstein row for each box. */
  sums(coefficients: Float64Array): Float64Array {
    const { starts, ids } = this;
    const [p, q] = this.degree;
    const [inS, inT] = this.offsets;
    const [alongS, alongT] = this.rows;
    const size = rowLength(this.degree);
    const sums = new Float64Array(this.boxCount * size);
    for (let box = 0; box < this.boxCount; box++) {
      // A run of entries with one factor in t is summed along s first.
      for (let start = starts[box], stop = start; start < starts[box + 1]; start = stop) {
        const rowT = inT[start];
        while (stop < starts[box + 1] && inT[stop] === rowT) stop++;
        for (let i = 0; i <= p; i++) {
          let sum = 0;
          for (let entry = start; entry < stop; entry++)
            sum += coefficients[ids[entry]] * alongS[inS[entry] + i];
          for (let j = 0, at = box * size + i; j <= q; j++, at += p + 1)
            sums[at] += sum * alongT[rowT + j];
        }
      }
    }
    return sums;
  }
}
