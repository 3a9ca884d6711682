import { rowLength } from '../bspline/bernstein';
import type { FactoredRows } from '../bspline/factoredRows';
import { perAxis, type Axis, type Pair } from '../common/axis';
import type { Level } from '../hierarchy/level';

/** The (p + 1)(q + 1) functions of a level on one of its elements, active or not, in anchor order. */
export class LocalBasis implements FactoredRows {
  readonly degree: Pair<number>;
  readonly ids: Int32Array;
  readonly offsets: Pair<Int32Array>;
  readonly rows: [Float64Array, Float64Array];
  /** Per axis, the distinct factors of these functions: on a grid, degree + 1 of them. */
  readonly factors: Pair<Int32Array>;
  readonly factorCounts = [0, 0];
  /** Per axis and function, the place of its factor in `factors`. */
  readonly slots: Pair<Int32Array>;
  private readonly slotOffsets: Int32Array;

  constructor(readonly level: Level) {
    this.degree = level.mesh.degree;
    const list = (): Int32Array => new Int32Array(rowLength(this.degree));
    this.ids = list();
    this.offsets = perAxis(list);
    this.factors = perAxis(list);
    this.slots = perAxis(list);
    this.slotOffsets = list();
    this.rows = perAxis((axis) => level.functions.factors[axis].rows.data);
  }

  load(element: number): void {
    const { ids, level } = this;
    const start = level.functionsAt(element);
    const all = level.localFunctions.data;
    for (let local = 0; local < ids.length; local++) ids[local] = all[start + local];
    this.loadFactors(element, 0);
    this.loadFactors(element, 1);
  }

  private loadFactors(element: number, axis: Axis): void {
    const { ids, level, slotOffsets } = this;
    const store = level.functions.factors[axis];
    const factorOf = level.functions.factorOf.data;
    const from = level.mesh.knots[axis][level.boxes.data[4 * element + 2 * axis]];
    const to = level.mesh.knots[axis][level.boxes.data[4 * element + 2 * axis + 1]];
    const factors = this.factors[axis];
    const slots = this.slots[axis];
    const offsets = this.offsets[axis];
    let count = 0;
    for (let local = 0; local < ids.length; local++) {
      const factor = factorOf[2 * ids[local] + axis];
      let slot = count - 1;
      while (slot >= 0 && factors[slot] !== factor) slot--;
      if (slot < 0) {
        slot = count++;
        factors[slot] = factor;
        slotOffsets[slot] = store.rowOver(factor, from, to);
      }
      slots[local] = slot;
      offsets[local] = slotOffsets[slot];
    }
    this.factorCounts[axis] = count;
    this.rows[axis] = store.rows.data;
  }
}
