// Multifrontal elimination. Each front is a dense square: the matrix's entries for its pivots plus
// what is left of its children. Of a symmetric one only the upper triangle is used.
import { plainKernels, type DenseKernels } from './denseKernels';
import { eliminationWork, type EliminationTree, type Front } from './eliminationTree';
import { entryAt, type SparseMatrix } from './matrix';
import type { Panel } from './panel';

/** The most pivots between two updates of the rest of a front. Rows are exchanged among them. */
const DEPTH = 32;
/** Zero rows and columns after a front, so that the kernels can work on whole strips. */
const PADDING = 3;
/** In a matrix whose rows and columns peak near 1, a smaller pivot is rounding error. */
const LOST_PIVOT = 1e-13;
/** Stands in for a lost pivot. Correcting by the residual makes up for it, if anything can. */
const STAND_IN = 1e-8;

/** Places in the memory: a panel's two triangles and inverse pivots, and what follows them. */
const [LOWER, UPPER, INVERSES, HEADER] = [0, 1, 2, 3].map((k) => k * DEPTH * DEPTH);

export class Multifrontal {
  readonly panels: Panel[] = [];
  smallestPivot = Infinity;
  private readonly memory: Float64Array;
  private readonly kernels: DenseKernels;
  /** Where each front is in the memory, and two packed panels. */
  private readonly starts = new Map<Front, number>();
  private readonly packed: readonly number[];
  /** For each rank, its place in the current front; and the same for a child's members. */
  private readonly places: Int32Array;
  private readonly childPlaces: Int32Array;

  /** Rows and columns are multiplied by `scales`, and then `shift` is added to the diagonal. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly tree: EliminationTree,
    private readonly scales: Float64Array,
    private readonly shift: number,
  ) {
    const widest = tree.fronts.reduce((most, front) => Math.max(most, strideOf(front)), 0);
    this.packed = [HEADER + widest, HEADER + widest * (1 + DEPTH)];
    this.memory = new Float64Array(this.layOut(HEADER + widest * (1 + 2 * DEPTH)));
    this.kernels = plainKernels(this.memory);
    this.places = new Int32Array(matrix.size);
    this.childPlaces = new Int32Array(this.memory.buffer, 8 * HEADER, widest);
  }

  eliminate(report?: (share: number) => void): void {
    const { fronts, work } = this.tree;
    let [done, reported] = [0, -Infinity];
    for (const front of fronts) {
      if (done - reported > work / 100) report?.((reported = done) / Math.max(1, work));
      const { members, pivots } = front;
      const [start, stride] = [this.starts.get(front)!, strideOf(front)];
      this.assemble(front, start, stride);
      for (let first = 0; first < pivots; first += DEPTH) {
        const depth = Math.min(DEPTH, pivots - first);
        this.eliminatePanel(members.subarray(first), depth, start + first * (stride + 1), stride);
      }
      done += eliminationWork(pivots, members.length);
    }
  }

  /**
   * Fronts at even and at odd depths are on two stacks. So a front's children are on top of the
   * other stack, and are read where they were eliminated. Returns where the stacks end.
   */
  private layOut(first: number): number {
    const { fronts } = this.tree;
    const [tops, peaks] = [0, 0].map(() => [0, 0]);
    for (const front of fronts) {
      const stack = front.depth % 2;
      this.starts.set(front, tops[stack]);
      peaks[stack] = Math.max(peaks[stack], (tops[stack] += strideOf(front) ** 2));
      for (const child of front.children) tops[1 - stack] -= strideOf(child) ** 2;
    }
    for (const [front, start] of this.starts) {
      this.starts.set(front, first + (front.depth % 2) * peaks[0] + start);
    }
    return first + peaks[0] + peaks[1];
  }

  private assemble(front: Front, start: number, stride: number): void {
    const { memory, places, childPlaces } = this;
    const { members } = front;
    memory.fill(0, start, start + stride * stride);
    for (let place = 0; place < members.length; place++) places[members[place]] = place;
    for (let own = 0; own < front.pivots; own++) this.addEntries(front, own, start, stride);
    for (const child of front.children) {
      const count = child.members.length - child.pivots;
      for (let k = 0; k < count; k++) childPlaces[k] = places[child.members[child.pivots + k]];
      const rest = this.starts.get(child)! + child.pivots * (strideOf(child) + 1);
      const { isSymmetric } = this.matrix;
      this.kernels.scatter(rest, strideOf(child), count, HEADER, start, stride, isSymmetric);
    }
  }

  /** The matrix's row and column for a pivot, less what earlier fronts have taken. */
  private addEntries({ members, pivots }: Front, own: number, start: number, stride: number): void {
    const { matrix, memory, places, scales } = this;
    const { starts, columns, values, isSymmetric } = matrix;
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
    memory[start + own * stride + own] += this.shift;
  }

  private eliminatePanel(members: Int32Array, depth: number, corner: number, stride: number): void {
    const { memory, kernels } = this;
    const { isSymmetric } = this.matrix;
    const count = members.length - depth;
    const exchanges = this.factorBlock(depth, corner, stride, members.length);
    const [right, left] = [this.packed[0], this.packed[isSymmetric ? 0 : 1]];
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
    const block = memory.slice(LOWER, LOWER + depth * depth);
    const upper = memory.slice(right, right + length);
    const lower = isSymmetric ? upper : memory.slice(left, left + length);
    this.panels.push({ members, depth, exchanges, block, upper, lower });
  }

  /** Leaves L, D and U of the pivots' own square at `LOWER`, and U transposed at `UPPER`. */
  private factorBlock(
    depth: number,
    corner: number,
    stride: number,
    width: number,
  ): Uint8Array | undefined {
    const { memory } = this;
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
      this.smallestPivot = Math.min(this.smallestPivot, Math.abs(memory[own + k]));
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

function strideOf({ members }: Front): number {
  return members.length + PADDING;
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
