import type { Batch } from '../../kernel/sparse/batches';
import { MatrixBuilder } from '../../kernel/sparse/matrixBuilder';
import type { LinearSystem } from '../../kernel/sparse/factorisation';

/** The functions that are non-zero on a cell: the first `count` of `functions`. */
interface Cell {
  readonly count: number;
  readonly functions: Int32Array;
}

/** Equations for the unknowns among the coefficients. */
export interface AssembledSystem extends LinearSystem {
  /** For each coefficient, the number of its unknown, or -1. */
  readonly unknownOf: Int32Array;
  /** All of them, given the values of the unknowns. */
  readonly coefficients: (solution: Float64Array) => Float64Array;
}

/** Some cells' terms. `loads` has the right side for the unknowns of each batch in turn. */
export interface SystemSlice {
  readonly batches: Batch[];
  readonly loads: Float64Array;
}

/** Collects a linear system for the coefficients of some functions. The others' are known. */
export class PartialSystem {
  private readonly builder: MatrixBuilder;
  private readonly rightSide: Float64Array;
  /** For each function, the number of its unknown, or -1. */
  private readonly unknownOf: Int32Array;
  private local = new Int32Array(0);

  constructor(
    private readonly known: Float64Array,
    isUnknown: (position: number) => boolean,
    readonly isSymmetric: boolean,
  ) {
    let size = 0;
    this.unknownOf = new Int32Array(known.length).map((_, k) => (isUnknown(k) ? size++ : -1));
    this.builder = new MatrixBuilder(size, isSymmetric);
    this.rightSide = new Float64Array(size);
  }

  /** Adds one cell's packed matrix and load. */
  add(cell: Cell, block: Float64Array, load: Float64Array): void {
    this.addBlock(cell, block, load, 0);
  }

  /**
   * Adds the rows, columns and loads from `first` on, and reads no others; nor, in a symmetric
   * system, the upper triangle. Known terms move to the right side.
   */
  addBlock(
    { count, functions }: Cell,
    block: Float64Array,
    load: Float64Array,
    first: number,
  ): void {
    if (this.local.length < count) this.local = new Int32Array(2 * count);
    const { local, rightSide } = this;
    for (let i = 0; i < count; i++) local[i] = this.unknownOf[functions[i]];
    this.builder.add(local, count, block, first);
    for (let j = 0; j < count; j++) {
      if (local[j] >= 0) {
        if (j >= first) rightSide[local[j]] += load[j];
        continue;
      }
      const known = this.known[functions[j]];
      for (let i = j < first ? first : 0; i < count; i++) {
        const at = this.isSymmetric && i < j ? j * count + i : i * count + j;
        if (local[i] >= 0) rightSide[local[i]] -= block[at] * known;
      }
    }
  }

  addLoad(position: number, load: number): void {
    if (this.unknownOf[position] >= 0) this.rightSide[this.unknownOf[position]] += load;
  }

  /** Hands over the cells that have been added since the last call. */
  takeSlice(): SystemSlice {
    const { rightSide } = this;
    const batches = this.builder.takeBatches();
    const loads = new Float64Array(batches.reduce((sum, { unknowns }) => sum + unknowns.length, 0));
    let at = 0;
    for (const { unknowns } of batches) {
      for (let k = 0; k < unknowns.length; k++) {
        loads[at++] = rightSide[unknowns[k]];
        rightSide[unknowns[k]] = 0;
      }
    }
    return { batches, loads };
  }

  /** The system of some slices: by default, of all cells that have been added. */
  finish(slices = [this.takeSlice()]): AssembledSystem {
    const { known, unknownOf, rightSide } = this;
    for (const { batches, loads } of slices) {
      let at = 0;
      for (const { unknowns } of batches) {
        for (let k = 0; k < unknowns.length; k++) rightSide[unknowns[k]] += loads[at++];
      }
    }
    return {
      matrix: this.builder.finish(slices.flatMap(({ batches }) => batches)),
      rightSide,
      unknownOf,
      coefficients: (solution) =>
        known.map((value, k) => (unknownOf[k] >= 0 ? solution[unknownOf[k]] : value)),
    };
  }
}
