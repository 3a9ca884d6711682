// Multifrontal elimination. Each front is a dense square: the matrix's entries for its pivots plus
// what is left of its children. Of a symmetric one only the upper triangle is used.
import type { DenseKernels } from './denseKernels';
import { eliminationWork, type EliminationTree, type Front } from './eliminationTree';
import {
  DEEPEST,
  INVERSES,
  layOut,
  LOWER,
  PADDING,
  PLACES,
  strideOf,
  UPPER,
  type Layout,
} from './layout';
import { entryAt, type SparseMatrix } from './matrix';
import { tooLarge } from './memory';
import { substituteForward, type Panel } from './panel';
import { withWorkspace, type Workspace } from './workspace';

/** 3.2 GB. */
const MOST_DOUBLES = 400_000_000;
/** The factors are kept in few arrays, which are quicker to get, yet none too long for a browser. */
const LONGEST_STORE = 2 ** 24;
/** In a matrix whose rows and columns peak near 1, a smaller pivot is rounding error. */
const LOST_PIVOT = 1e-13;
/** Stands in for a lost pivot. Correcting by the residual makes up for it, if anything can. */
const STAND_IN = 1e-8;

/** Rows and columns are multiplied by `scales`, so that they peak near 1, and then `shift` is added to the diagonal. */
export interface ScaledMatrix extends SparseMatrix {
  readonly scales: Float64Array;
  readonly shift: number;
}

export interface Factors {
  readonly panels: Panel[];
  smallestPivot: number;
}

/** Given a right side, scaled and by rank, it substitutes forward as it goes, and keeps no L. */
export function factorise(
  matrix: ScaledMatrix,
  tree: EliminationTree,
  report?: (share: number) => void,
  side?: Float64Array,
): Factors {
  const layout = layOut(tree.fronts);
  const doubles = layout.length + tree.entries * (matrix.isSymmetric || side ? 1 : 2);
  if (doubles > MOST_DOUBLES) {
    const [needed, most] = [doubles, MOST_DOUBLES].map((count) => Math.ceil(count / 12.5e6) / 10);
    throw tooLarge(matrix.size, `${needed} GB of memory, and the limit is ${most} GB`);
  }
  return withWorkspace(layout.length, (workspace) =>
    new Multifrontal(matrix, tree, layout, workspace, side).eliminate(report),
  );
}

class Multifrontal {
  private readonly factors: Factors;
  /** What is still free of the latest array for the factors. */
  private store = new Float64Array(0);
  private readonly memory: Float64Array;
  private readonly kernels: DenseKernels;
  /** For each rank, its place in the current front; and the same for a child's members. */
  private readonly places: Int32Array;
  private readonly childPlaces: Int32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly matrix: ScaledMatrix,
    private readonly tree: EliminationTree,
    private readonly layout: Layout,
    { memory, kernels }: Workspace,
    private readonly side?: Float64Array,
  ) {
    this.factors = { panels: [], smallestPivot: Infinity };
    this.memory = memory;
    this.kernels = kernels;
    this.places = new Int32Array(matrix.size);
    this.childPlaces = new Int32Array(memory.buffer, 8 * PLACES);
    this.sums = new Float64Array(side ? matrix.size + PADDING : 0);
  }

  eliminate(report?: (share: number) => void): Factors {
    const { fronts, work } = this.tree;
    let [done, reported] = [0, -Infinity];
    for (const front of fronts) {
      if (done - reported > work / 100) report?.((reported = done) / Math.max(1, work));
      const { members, pivots } = front;
      const [start, stride] = [this.layout.starts.get(front)!, strideOf(front)];
      this.assemble(front, start, stride);
      // Deep panels pass over a front less often, which pays once it outgrows the cache.
      const panels = Math.ceil(pivots / (members.length > 400 ? DEEPEST : DEEPEST / 2));
      const step = 4 * Math.ceil(pivots / panels / 4);
      for (let first = 0; first < pivots; first += step) {
        const depth = Math.min(step, pivots - first);
        this.eliminatePanel(members.subarray(first), depth, start + first * (stride + 1), stride);
      }
      done += eliminationWork(pivots, members.length);
    }
    return this.factors;
  }

  private assemble(front: Front, start: number, stride: number): void {
    const { memory, places, childPlaces } = this;
    const { members } = front;
    // Of a large symmetric front, the lower triangle is never even brought into memory.
    if (this.matrix.isSymmetric && stride > 128) {
      for (let row = 0; row < stride; row++)
        memory.fill(
          0,
          start + row * stride + Math.max(0, row - PADDING),
          start + (row + 1) * stride,
        );
    } else {
      memory.fill(0, start, start + stride * stride);
    }
    for (let place = 0; place < members.length; place++) places[members[place]] = place;
    for (let own = 0; own < front.pivots; own++) this.addEntries(front, own, start, stride);
    for (const child of front.children) {
      const count = child.members.length - child.pivots;
      for (let k = 0; k < count; k++) childPlaces[k] = places[child.members[child.pivots + k]];
      const rest = this.layout.starts.get(child)! + child.pivots * (strideOf(child) + 1);
      const { isSymmetric } = this.matrix;
      this.kernels.scatter(rest, strideOf(child), count, PLACES, start, stride, isSymmetric);
    }
  }

  /** The matrix's row and column for a pivot, less what earlier fronts have taken. */
  private addEntries({ members, pivots }: Front, own: number, start: number, stride: number): void {
    const { matrix, memory, places } = this;
    const { starts, columns, values, isSymmetric, scales } = matrix;
    const { order, rank } = this.tree;
    const row = order[members[own]];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = columns[at];
      if (rank[column] < members[0]) continue;
      const place = places[rank[column]];
      memory[start + own * stride + place] = values[at] * scales[row] * scales[column];
      if (isSymmetric || place < pivots) continue;
      const opposite = entryAt(matrix, column, row);
      memory[start + place * stride + own] = opposite * scales[row] * scales[column];
    }
    memory[start + own * stride + own] += matrix.shift;
  }

  private eliminatePanel(members: Int32Array, depth: number, corner: number, stride: number): void {
    const { kernels } = this;
    const { isSymmetric } = this.matrix;
    const count = members.length - depth;
    const exchanges = this.factorBlock(depth, corner, stride, members.length);
    const [right, left] = [this.layout.packed[0], this.layout.packed[isSymmetric ? 0 : 1]];
    const below = corner + depth * stride;
    kernels.solveStrips(corner + depth, stride, 1, count, depth, LOWER, right);
    if (!isSymmetric) kernels.solveStrips(below, 1, stride, count, depth, UPPER, left);
    kernels.subtractProduct(
      left,
      INVERSES,
      right,
      count,
      depth,
      below + depth,
      stride,
      isSymmetric,
    );
    const length = depth * ((count + PADDING) & ~PADDING);
    const block = this.keep(LOWER, depth * depth);
    const upper = this.keep(right, length);
    const lower = this.side ? undefined : isSymmetric ? upper : this.keep(left, length);
    const panel = { members, depth, exchanges, block, upper, lower };
    this.factors.panels.push(panel);
    if (this.side) substituteForward(panel, this.memory.subarray(left), this.side, this.sums);
  }

  private keep(start: number, length: number): Float64Array {
    if (this.store.length < length) {
      this.store = new Float64Array(Math.max(length, Math.min(LONGEST_STORE, this.tree.entries)));
    }
    const kept = this.store.subarray(0, length);
    kept.set(this.memory.subarray(start, start + length));
    this.store = this.store.subarray(length);
    return kept;
  }

  /** Leaves L, D and U of the pivots' own square at `LOWER`, and U transposed at `UPPER`. */
  private factorBlock(
    depth: number,
    corner: number,
    stride: number,
    width: number,
  ): Uint8Array | undefined {
    const { memory, factors } = this;
    const { isSymmetric } = this.matrix;
    for (let i = 0; i < depth; i++) {
      for (let j = 0; j < depth; j++) memory[i * depth + j] = memory[corner + i * stride + j];
    }
    let exchanges: Uint8Array | undefined;
    for (let k = 0; k < depth; k++) {
      const row = isSymmetric ? k : pivotRow(memory, depth, k);
      if (row !== k) {
        (exchanges ??= new Uint8Array(depth).map((_, own) => own))[k] = row;
        exchange(memory, k * depth, row * depth, depth);
        exchange(memory, corner + k * stride, corner + row * stride, width);
      }
      const own = k * depth;
      if (Math.abs(memory[own + k]) < LOST_PIVOT) memory[own + k] = STAND_IN;
      factors.smallestPivot = Math.min(factors.smallestPivot, Math.abs(memory[own + k]));
      const inverse = (memory[INVERSES + k] = 1 / memory[own + k]);
      for (let i = k + 1; i < depth; i++) {
        const other = i * depth;
        const factor = (memory[other + k] = memory[isSymmetric ? own + i : other + k] * inverse);
        for (let j = isSymmetric ? i : k + 1; j < depth; j++) {
          memory[other + j] -= factor * memory[own + j];
        }
      }
      for (let j = k + 1; j < depth; j++)
        memory[UPPER + j * depth + k] = memory[own + j] *= inverse;
    }
    return exchanges;
  }
}

/** The diagonal entry serves unless one below it is far larger. */
function pivotRow(block: Float64Array, depth: number, k: number): number {
  let row = k;
  let largest = 4 * Math.abs(block[k * depth + k]);
  for (let i = k + 1; i < depth; i++) {
    if (Math.abs(block[i * depth + k]) > largest) largest = Math.abs(block[(row = i) * depth + k]);
  }
  return row;
}

function exchange(memory: Float64Array, one: number, other: number, length: number): void {
  const kept = memory.slice(one, one + length);
  memory.copyWithin(one, other, other + length).set(kept, other);
}
