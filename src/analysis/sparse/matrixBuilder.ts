import { floatList, intList } from '../../kernel/common/growable';
import type { SparseMatrix } from './matrix';

/** What a window held, by columns: that of `unknowns[k]` is `starts[k] .. starts[k + 1]`. */
interface Batch {
  readonly unknowns: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

const FEWEST_SLOTS = 128;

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
  private readonly rows = intList();
  private readonly values = floatList();
  private batches: Batch[] = [];

  /** Of a symmetric matrix's blocks only the upper triangles are read. */
  constructor(
    private readonly size: number,
    private readonly isSymmetric: boolean,
  ) {
    this.slotOf = new Int32Array(size).fill(-1);
  }

  /** Adds a packed square block at `unknowns`. Rows and columns at negative ones are left out. */
  add(unknowns: Int32Array, count: number, block: Float64Array): void {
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
    for (let i = 0; i < count; i++) {
      const row = slots[i] * capacity;
      for (let j = this.isSymmetric ? i : 0; j < count; j++)
        window[row + slots[j]] += block[i * count + j];
    }
  }

  /** Hands over all that has been added. */
  finish(): SparseMatrix {
    this.emptyWindow();
    const { size, batches } = this;
    this.batches = [];
    const parts = Array.from({ length: size }, (): number[] => []);
    batches.forEach(({ unknowns }, batch) => {
      unknowns.forEach((unknown, slot) => parts[unknown].push(batch, slot));
    });
    // Going through the columns in order fills each row in order, and brings repeats together.
    const forEachPart = (visit: (column: number, batch: Batch, slot: number) => void): void => {
      parts.forEach((list, column) => {
        for (let k = 0; k < list.length; k += 2) visit(column, batches[list[k]], list[k + 1]);
      });
    };

    const starts = new Int32Array(size + 1);
    const lastColumnOf = new Int32Array(size).fill(-1);
    forEachPart((column, batch, slot) => {
      for (let at = batch.starts[slot]; at < batch.starts[slot + 1]; at++) {
        const row = batch.rows[at];
        if (lastColumnOf[row] !== column) starts[row + 1]++;
        lastColumnOf[row] = column;
      }
    });
    for (let row = 0; row < size; row++) starts[row + 1] += starts[row];

    const columns = new Int32Array(starts[size]);
    const values = new Float64Array(starts[size]);
    const ends = starts.slice();
    lastColumnOf.fill(-1);
    forEachPart((column, batch, slot) => {
      for (let at = batch.starts[slot]; at < batch.starts[slot + 1]; at++) {
        const row = batch.rows[at];
        if (lastColumnOf[row] !== column) columns[ends[row]++] = lastColumnOf[row] = column;
        values[ends[row] - 1] += batch.values[at];
      }
    });
    return { size, isSymmetric: this.isSymmetric, starts, columns, values };
  }

  private makeRoom(unknowns: Int32Array, count: number): void {
    let needed = this.occupants.length;
    for (let k = 0; k < count; k++) if (unknowns[k] >= 0 && this.slotOf[unknowns[k]] < 0) needed++;
    if (needed < this.capacity && 2 * count <= this.capacity) return;
    this.emptyWindow();
    if (2 * count <= this.capacity) return;
    this.capacity = Math.max(FEWEST_SLOTS, 3 * count);
    this.window = new Float64Array(this.capacity ** 2);
    this.slots = new Int32Array(this.capacity);
  }

  private emptyWindow(): void {
    const { capacity, window, occupants, rows, values } = this;
    const unknowns = occupants.toArray();
    const starts = new Int32Array(unknowns.length + 1);
    for (let j = 0; j < unknowns.length; j++) {
      for (let i = 0; i < unknowns.length; i++) {
        const value = window[i * capacity + j];
        const opposite = window[j * capacity + i];
        if (value === 0 && opposite === 0) continue;
        rows.push(unknowns[i]);
        // Slots are in no order, so an upper triangle may have landed on either side.
        values.push(this.isSymmetric && i !== j ? value + opposite : value);
      }
      starts[j + 1] = rows.length;
      this.slotOf[unknowns[j]] = -1;
    }
    this.batches.push({ unknowns, starts, rows: rows.toArray(), values: values.toArray() });
    occupants.length = rows.length = values.length = 0;
    window.fill(0);
  }
}
