import { rowLength } from '../bspline/bernstein';
import { addNet, type FactoredRows } from '../bspline/factoredRows';
import { FactorRows } from '../bspline/factors';
import { perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt } from '../common/box';
import { Growable } from '../common/growable';
import type { KnotFunctions } from './knotFunctions';

/** Blending functions in Bernstein form over boxes, kept so that new coefficients cost only a sum. */
export class BernsteinForm implements FactoredRows {
  readonly degree: Pair<number>;
  readonly boxCount: number;
  /** Box k owns the entries `starts[k] .. starts[k + 1]`, which are in anchor order. */
  readonly starts: Int32Array;
  readonly ids: Int32Array;
  readonly slots: Pair<Int32Array>;
  readonly rows: Pair<Float64Array>;

  constructor(blending: KnotFunctions, boxes: Float64Array) {
    const { degree, knots } = blending;
    this.degree = degree;
    this.boxCount = boxes.length / 4;
    const starts = (this.starts = new Int32Array(this.boxCount + 1));
    const entries = new Growable(Int32Array, this.boxCount * rowLength(degree));
    for (let box = 0; box < this.boxCount; box++) {
      entries.append(blending.overlapping(boxAt(boxes, box)));
      starts[box + 1] = entries.length;
    }
    this.ids = entries.view();

    const factors = perAxis((axis) => new FactorRows(degree[axis], knots[axis]));
    this.slots = perAxis((axis) => findRows(this, boxes, blending.factorOf, axis, factors[axis]));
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
}

function findRows(
  { starts, ids }: BernsteinForm,
  boxes: Float64Array,
  factorOf: Int32Array,
  axis: Axis,
  factors: FactorRows,
): Int32Array {
  const slots = new Int32Array(ids.length);
  for (let box = 0, at = 2 * axis; at < boxes.length; box++, at += 4) {
    for (let entry = starts[box]; entry < starts[box + 1]; entry++)
      slots[entry] = factors.rowOver(factorOf[2 * ids[entry] + axis], boxes[at], boxes[at + 1]);
  }
  return slots;
}
