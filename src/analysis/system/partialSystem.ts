import { SparseMatrix, type Lists } from '../sparse/matrix';
import type { LinearSystem } from '../sparse/solve';

/** A linear system for the coefficients of some of the functions. The others' are known. */
export class PartialSystem implements LinearSystem {
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
  readonly supports: Float64Array;
  /** For each function, the number of its unknown, or -1. */
  private readonly unknownOf: Int32Array;
  private local = new Int32Array(0);

  /** `groups` are the functions of each element, and `boxes` the elements' boxes. */
  constructor(
    private readonly known: Float64Array,
    isUnknown: (position: number) => boolean,
    groups: Lists,
    boxes: Float64Array,
  ) {
    let size = 0;
    this.unknownOf = new Int32Array(known.length).map((_, k) => (isUnknown(k) ? size++ : -1));
    const unknowns = { ...groups, members: groups.members.map((k) => this.unknownOf[k]) };
    this.matrix = new SparseMatrix(size, unknowns);
    this.rightSide = new Float64Array(size);
    this.supports = supportsOf(size, unknowns, boxes);
  }

  /** Adds one element's packed matrix and load. Known terms move to the right side. */
  add(functions: Int32Array, count: number, block: Float64Array, load: Float64Array): void {
    if (this.local.length < count) this.local = new Int32Array(2 * count);
    const { local, rightSide } = this;
    for (let i = 0; i < count; i++) local[i] = this.unknownOf[functions[i]];
    this.matrix.addBlock(local, count, block);
    for (let j = 0; j < count; j++) {
      if (local[j] >= 0) {
        rightSide[local[j]] += load[j];
        continue;
      }
      const known = this.known[functions[j]];
      for (let i = 0; i < count; i++) {
        if (local[i] >= 0) rightSide[local[i]] -= block[i * count + j] * known;
      }
    }
  }

  addLoad(position: number, load: number): void {
    if (this.unknownOf[position] >= 0) this.rightSide[this.unknownOf[position]] += load;
  }

  /** One for every function, given the values of the unknowns. */
  coefficients(solution: Float64Array): Float64Array {
    const { unknownOf } = this;
    return this.known.map((known, k) => (unknownOf[k] >= 0 ? solution[unknownOf[k]] : known));
  }
}

/** The box around each unknown's elements. For a truncated function it is less than its knots span. */
function supportsOf(size: number, { starts, members }: Lists, boxes: Float64Array): Float64Array {
  const supports = new Float64Array(4 * size).map((_, k) => (k % 2 === 0 ? Infinity : -Infinity));
  for (let element = 0; element < starts.length - 1; element++) {
    for (let at = starts[element]; at < starts[element + 1]; at++) {
      if (members[at] < 0) continue;
      for (let low = 0; low < 4; low += 2) {
        const own = 4 * members[at] + low;
        supports[own] = Math.min(supports[own], boxes[4 * element + low]);
        supports[own + 1] = Math.max(supports[own + 1], boxes[4 * element + low + 1]);
      }
    }
  }
  return supports;
}
