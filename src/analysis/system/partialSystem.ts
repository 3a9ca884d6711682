import type { Box } from '../../kernel/common/box';
import { MatrixBuilder } from '../sparse/matrixBuilder';
import type { LinearSystem } from '../sparse/solve';

/** The functions that are non-zero on a box: the first `count` of `functions`. */
interface Cell {
  readonly box: Box;
  readonly count: number;
  readonly functions: Int32Array;
}

/** Equations for the unknowns among the coefficients. */
export interface AssembledSystem extends LinearSystem {
  /** One for every function, given the values of the unknowns. */
  readonly coefficients: (solution: Float64Array) => Float64Array;
}

/** Collects a linear system for the coefficients of some functions. The others' are known. */
export class PartialSystem {
  private readonly builder: MatrixBuilder;
  private readonly rightSide: Float64Array;
  /** The box around each unknown's cells. For a truncated function it is less than its knots span. */
  private readonly supports: Float64Array;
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
    this.supports = new Float64Array(4 * size).map((_, k) => (k % 2 === 0 ? Infinity : -Infinity));
  }

  /** Adds one cell's packed matrix and load. */
  add(cell: Cell, block: Float64Array, load: Float64Array): void {
    this.cover(cell);
    this.addBlock(cell, block, load, 0);
  }

  /** Notes that the cell is in the support of its functions. */
  cover({ box, count, functions }: Cell): void {
    for (let k = 0; k < count; k++) {
      const unknown = this.unknownOf[functions[k]];
      if (unknown >= 0) this.widenSupport(unknown, box);
    }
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

  finish(): AssembledSystem {
    const { known, unknownOf, rightSide, supports } = this;
    return {
      matrix: this.builder.finish(),
      rightSide,
      supports,
      coefficients: (solution) =>
        known.map((value, k) => (unknownOf[k] >= 0 ? solution[unknownOf[k]] : value)),
    };
  }

  private widenSupport(unknown: number, box: Box): void {
    const { supports } = this;
    for (let low = 0, at = 4 * unknown; low < 4; low += 2, at += 2) {
      if (box[low] < supports[at]) supports[at] = box[low];
      if (box[low + 1] > supports[at + 1]) supports[at + 1] = box[low + 1];
    }
  }
}
