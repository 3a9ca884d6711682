import { rowLength } from '../bspline/bernstein';
import type { FactoredRows } from '../bspline/factoredRows';
import { perAxis, type Axis, type Pair } from '../common/axis';
import { LIMITS } from '../common/limits';
import type { Level } from '../hierarchy/level';
import { FactoredMap, gridFactoring, type Factoring } from './factoredMap';

/** The (p + 1)(q + 1) functions of a level on one of its elements, active or not, in anchor order. */
export class LocalBasis implements FactoredRows, Factoring {
  readonly degree: Pair<number>;
  readonly ids: Int32Array;
  /** Per axis, the distinct factors of these functions: on a grid, degree + 1 of them. */
  readonly factors: Pair<Int32Array>;
  readonly factorCounts = [0, 0];
  /** Per axis and function, the place of its factor in `factors`. */
  readonly slots: Pair<Int32Array>;
  /** Per axis, the Bernstein row of each of `factors`. */
  readonly rows: Pair<Float64Array>;
  isGrid = false;
  /** Per axis, the interval that `rows` are over. Neighbours mostly share those of one axis. */
  private readonly box = new Float64Array(4);
  private readonly extraction: FactoredMap;

  constructor(readonly level: Level) {
    this.degree = level.mesh.degree;
    const list = (): Int32Array => new Int32Array(rowLength(this.degree));
    this.ids = list();
    this.factors = perAxis(list);
    this.slots = perAxis(list);
    this.extraction = new FactoredMap(this.degree, this, gridFactoring(this.degree));
    this.rows = this.extraction.tables;
  }

  load(element: number): void {
    const { ids, level } = this;
    const start = level.functionsAt(element);
    const all = level.localFunctions.data;
    const factorOf = level.functions.factorOf.data;
    const width = this.degree[0] + 1;
    let isGrid = true;
    for (let first = 0; first < ids.length; first += width) {
      const inT = factorOf[2 * all[start + first] + 1];
      for (let i = 0; i < width; i++) {
        const id = (ids[first + i] = all[start + first + i]);
        if (factorOf[2 * id + 1] !== inT || factorOf[2 * id] !== factorOf[2 * ids[i]])
          isGrid = false;
      }
    }
    const hasSlots = isGrid && this.isGrid;
    this.isGrid = isGrid;
    this.loadAxis(element, 0, hasSlots);
    this.loadAxis(element, 1, hasSlots);
  }

  /** The map to the element's Bernstein polynomials. Valid until the next `load`. */
  toBernstein(): FactoredMap {
    return this.extraction;
  }

  private loadAxis(element: number, axis: Axis, hasSlots: boolean): void {
    const { ids, level, box } = this;
    const from = level.mesh.knots[axis][level.boxes.data[4 * element + 2 * axis]];
    const to = level.mesh.knots[axis][level.boxes.data[4 * element + 2 * axis + 1]];
    const factorOf = level.functions.factorOf.data;
    const store = level.functions.factors[axis];
    const factors = this.factors[axis];
    const rows = this.rows[axis];
    const width = store.degree + 1;
    const kept = box[2 * axis] === from && box[2 * axis + 1] === to ? this.factorCounts[axis] : 0;
    box[2 * axis] = from;
    box[2 * axis + 1] = to;
    const count = hasSlots ? width : findSlots(ids, factorOf, axis, this.slots[axis]);
    const step = axis === 0 ? 1 : this.degree[0] + 1;
    for (let slot = 0; slot < count; slot++) {
      const factor = hasSlots ? factorOf[2 * ids[slot * step] + axis] : distinct[slot];
      if (slot < kept && factors[slot] === factor) continue;
      factors[slot] = factor;
      const row = width * store.rowOver(factor, from, to);
      const known = store.rows.data;
      for (let k = 0; k < width; k++) rows[slot * width + k] = known[row + k];
    }
    this.factorCounts[axis] = count;
  }
}

const distinct = new Int32Array((LIMITS.degree + 1) ** 2);

/** Lists the functions' factors in `distinct`, and returns how many there are. */
function findSlots(ids: Int32Array, factorOf: Int32Array, axis: Axis, slots: Int32Array): number {
  let count = 0;
  for (let local = 0; local < ids.length; local++) {
    const factor = factorOf[2 * ids[local] + axis];
    let slot = count - 1;
    while (slot >= 0 && distinct[slot] !== factor) slot--;
    if (slot < 0) distinct[(slot = count++)] = factor;
    slots[local] = slot;
  }
  return count;
}
