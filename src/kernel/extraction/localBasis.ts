import { rowLength } from '../bspline/bernstein';
import type { FactoredRows } from '../bspline/factoredRows';
import { perAxis, type Axis, type Pair } from '../common/axis';
import type { Level } from '../hierarchy/level';
import { FactoredMap, gridFactoring, type Factoring } from './factoredMap';

/** The (p + 1)(q + 1) functions of a level on one of its elements, active or not, in anchor order. */
export class LocalBasis implements FactoredRows, Factoring {
  readonly degree: Pair<number>;
  readonly ids: Int32Array;
  readonly offsets: Pair<Int32Array>;
  readonly rows: [Float64Array, Float64Array];
  /** Per axis, the distinct factors of these functions: on a grid, degree + 1 of them. */
  readonly factors: Pair<Int32Array>;
  readonly factorCounts = [0, 0];
  /** Per axis and function, the place of its factor in `factors`. */
  readonly slots: Pair<Int32Array>;
  isGrid = false;
  /** Per axis, where the Bernstein row of each of `factors` starts in `rows`. */
  private readonly slotOffsets: Pair<Int32Array>;
  private readonly bernstein: Factoring;
  private readonly extraction: FactoredMap;

  constructor(readonly level: Level) {
    this.degree = level.mesh.degree;
    const list = (): Int32Array => new Int32Array(rowLength(this.degree));
    this.ids = list();
    this.offsets = perAxis(list);
    this.factors = perAxis(list);
    this.slots = perAxis(list);
    this.slotOffsets = perAxis(list);
    this.bernstein = gridFactoring(this.degree);
    this.extraction = new FactoredMap(this.degree, this, this.bernstein);
    this.rows = perAxis((axis) => level.functions.factors[axis].rows.data);
  }

  load(element: number): void {
    const { ids, level } = this;
    const start = level.functionsAt(element);
    const all = level.localFunctions.data;
    for (let local = 0; local < ids.length; local++) ids[local] = all[start + local];
    this.isGrid = true;
    this.loadFactors(element, 0);
    this.loadFactors(element, 1);
  }

  /** The map to the element's Bernstein polynomials. Valid until the next `load`. */
  toBernstein(): FactoredMap {
    for (let axis = 0; axis < 2; axis++) {
      const table = this.extraction.tables[axis];
      const rows = this.rows[axis];
      const offsets = this.slotOffsets[axis];
      const degree = this.degree[axis];
      for (let slot = 0, at = 0; slot < this.factorCounts[axis]; slot++) {
        for (let k = 0; k <= degree; k++) table[at++] = rows[offsets[slot] + k];
      }
    }
    return this.extraction;
  }

  private loadFactors(element: number, axis: Axis): void {
    const { ids, level } = this;
    const slotOffsets = this.slotOffsets[axis];
    const gridSlots = this.bernstein.slots[axis];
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
      // On a grid the slot is known, or new.
      let slot = gridSlots[local];
      if (slot >= count || factors[slot] !== factor) {
        for (slot = count - 1; slot >= 0 && factors[slot] !== factor;) slot--;
      }
      if (slot < 0) {
        slot = count++;
        factors[slot] = factor;
        slotOffsets[slot] = store.rowOver(factor, from, to);
      }
      if (slot !== gridSlots[local]) this.isGrid = false;
      slots[local] = slot;
      offsets[local] = slotOffsets[slot];
    }
    this.factorCounts[axis] = count;
    this.rows[axis] = store.rows.data;
  }
}
