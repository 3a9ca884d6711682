import type { SparseMatrix } from './matrix';

/** Unknowns that are eliminated together, after those of all its children. */
export interface Supernode {
  readonly unknowns: ArrayLike<number>;
  readonly children: readonly Supernode[];
}

/** The dense matrix in which a supernode is eliminated. An unknown's rank is its turn. */
export interface Front {
  /** Ascending ranks: the supernode's own `pivots`, then the later ones coupled to them. */
  readonly members: Int32Array;
  readonly pivots: number;
  readonly children: readonly Front[];
  readonly depth: number;
}

/** An order of elimination, and where it fills the matrix in. */
export class EliminationTree {
  /** The unknown of each rank, and the rank of each unknown. */
  readonly order: Int32Array;
  readonly rank: Int32Array;
  /** Each subtree in one run, with its root last. */
  readonly fronts: Front[] = [];
  /** The entries of one triangular factor, and the multiplications that find it. */
  readonly entries: number = 0;
  readonly work: number = 0;

  constructor({ size, starts, columns }: SparseMatrix, root: Supernode) {
    const [order, rank] = [(this.order = new Int32Array(size)), (this.rank = new Int32Array(size))];
    const nodes = postorder(root);
    let end = 0;
    for (const [{ unknowns }] of nodes) {
      for (let k = 0; k < unknowns.length; k++) rank[(order[end] = unknowns[k])] = end++;
    }
    const [found, seenBy] = [new Int32Array(size), new Int32Array(size).fill(-1)];
    const waiting: Front[] = [];
    end = 0;
    for (const [node, depth] of nodes) {
      const [number, pivots] = [this.fronts.length, node.unknowns.length];
      const children = waiting.splice(waiting.length - node.children.length);
      let count = 0;
      for (; count < pivots; count++) found[count] = end++;
      for (let own = 0; own < pivots; own++) {
        const row = order[found[own]];
        for (let at = starts[row], stop = starts[row + 1]; at < stop; at++) {
          const other = rank[columns[at]];
          if (other >= end && seenBy[other] !== number) seenBy[(found[count++] = other)] = number;
        }
      }
      for (const { members } of children) {
        for (let at = members.length - 1; at >= 0 && members[at] >= end; at--) {
          if (seenBy[members[at]] !== number) seenBy[(found[count++] = members[at])] = number;
        }
      }
      const front = { members: found.slice(0, count).sort(), pivots, children, depth };
      this.fronts.push(front);
      waiting.push(front);
      this.entries += pivots * (count - (pivots - 1) / 2);
      this.work += eliminationWork(pivots, count);
    }
  }
}

export function eliminationWork(pivots: number, size: number): number {
  return (size ** 3 - (size - pivots) ** 3) / 6;
}

/** The nodes with their depths. No recursion: the tree of a long strip is a long chain. */
function postorder(root: Supernode): [Supernode, number][] {
  const nodes: [Supernode, number][] = [];
  const stack: [Supernode, number][] = [[root, 0]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    nodes.push(next);
    for (const child of next[0].children) stack.push([child, next[1] + 1]);
  }
  return nodes.reverse();
}
