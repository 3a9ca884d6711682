import { intList } from '../common/growable';
import { mergeBatches, type Batch } from './batches';
import type { SparseMatrix } from './matrix';
import { withinMemory } from './memory';

/** Not a power of two, at which a column of the window would crowd into few cache sets. */
const FEWEST_SLOTS = 200;

/**
 * Sums dense blocks into a sparse matrix whose pattern is not known beforehand. Neighbouring
 * elements share most of their unknowns, so blocks are first summed in a small dense window, with
 * no searching. When the window is full, its non-zero entries are set aside as a batch.
 */
export class MatrixBuilder {
  private capacity = 0;
  /** `capacity` rows of `capacity` numbers. An unknown's slot is its row and its column. */
  private window = new Float64Array(0);
  /** The unknown in each slot that is in use; and for each unknown its slot, or -1. */
  private readonly occupants = intList();
  private readonly slotOf: Int32Array;
  /** For the block being added: the slot of each of its rows. */
  private slots = new Int32Array(0);
  /** Room for a whole window, while it is made into a batch. */
  private rows = new Int32Array(0);
  private values = new Float64Array(0);
  private readonly batches: Batch[] = [];

  /** Of a symmetric matrix's blocks only the lower triangles are read. */
  constructor(
    private readonly size: number,
    private readonly isSymmetric: boolean,
  ) {
    this.slotOf = new Int32Array(size).fill(-1);
  }

  /**
   * Adds a packed square block at `unknowns`. Rows and columns at negative ones are left out, and so
   * is the corner where both come before `first`.
   */
  add(unknowns: Int32Array, count: number, block: Float64Array, first = 0): void {
    this.makeRoom(unknowns, count);
    const { capacity, window, occupants, slotOf, slots } = this;
    for (let k = 0; k < count; k++) {
      const unknown = unknowns[k];
      if (unknown >= 0 && slotOf[unknown] < 0) {
        slotOf[unknown] = occupants.length;
        occupants.push(unknown);
      }
      // The last slot is never given out: it takes what is left out, and spares the loop a test.
      slots[k] = unknown >= 0 ? slotOf[unknown] : capacity - 1;
    }
    for (let i = this.isSymmetric ? first : 0; i < count; i++) {
      const row = slots[i] * capacity;
      const start = i * count;
      const end = this.isSymmetric ? i + 1 : count;
      for (let j = i < first ? first : 0; j < end; j++)
        window[(row + slots[j]) | 0] += block[(start + j) | 0];
    }
  }

  /** Hands over all that has been added, and starts afresh, so that sums round as in a new builder. */
  takeBatches(): Batch[] {
    this.emptyWindow();
    this.capacity = 0;
    return this.batches.splice(0);
  }

  /** The sum of some batches: by default, of all that has been added. */
  finish(batches = this.takeBatches()): SparseMatrix {
    return withinMemory(this.size, () => mergeBatches(batches, this.size, this.isSymmetric));
  }

  private makeRoom(unknowns: Int32Array, count: number): void {
    let needed = this.occupants.length;
    for (let k = 0; k < count; k++) if (unknowns[k] >= 0 && this.slotOf[unknowns[k]] < 0) needed++;
    if (needed < this.capacity && 2 * count <= this.capacity) return;
    this.emptyWindow();
    if (2 * count <= this.capacity) return;
    this.capacity = Math.max(Math.min(FEWEST_SLOTS, this.size + 2), 3 * count);
    if (this.slots.length >= this.capacity) return;
    this.window = new Float64Array(this.capacity ** 2);
    this.rows = new Int32Array(this.capacity ** 2);
    this.values = new Float64Array(this.capacity ** 2);
    this.slots = new Int32Array(this.capacity);
  }

  private emptyWindow(): void {
    const unknowns = this.occupants.toArray().sort();
    const starts = new Int32Array(unknowns.length + 1);
    const slots = unknowns.map((unknown) => this.slotOf[unknown]);
    for (let j = 0; j < unknowns.length; j++) {
      starts[j + 1] = this.takeColumn(unknowns, slots, j, starts[j]);
      this.slotOf[unknowns[j]] = -1;
    }
    const length = starts[unknowns.length];
    const [rows, values] = withinMemory(
      this.size,
      () => [this.rows.slice(0, length), this.values.slice(0, length)] as const,
    );
    this.batches.push({ unknowns, starts, rows, values });
    this.occupants.length = 0;
    this.window.fill(0, 0, this.capacity ** 2);
  }

  /** Lists the entries of the j-th unknown's column from `at` on, and returns where they end. */
  private takeColumn(unknowns: Int32Array, slots: Int32Array, j: number, at: number): number {
    const { capacity, window, rows, values, isSymmetric } = this;
    const slot = slots[j];
    for (let i = isSymmetric ? j : 0; i < unknowns.length; i++) {
      const value = window[slots[i] * capacity + slot];
      const opposite = window[slot * capacity + slots[i]];
      if (value === 0 && opposite === 0) continue;
      rows[at] = unknowns[i];
      // Slots are in no order, so a triangle may have landed on either side.
      values[at++] = isSymmetric && i !== j ? value + opposite : value;
    }
    return at;
  }
}
