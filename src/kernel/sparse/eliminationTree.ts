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

  constructor(matrix: SparseMatrix, root: Supernode) {
    this.order = new Int32Array(matrix.size);
    this.rank = new Int32Array(matrix.size);
    const nodes = postorder(root);
    let first = 0;
    for (const { unknowns } of nodes) {
      this.order.set(unknowns, first);
      for (let k = 0; k < unknowns.length; k++) this.rank[unknowns[k]] = first++;
    }
    const [found, seenAt] = [new Int32Array(matrix.size), new Int32Array(matrix.size)];
    const waiting: Front[] = [];
    first = 0;
    for (const { unknowns, childCount, depth } of nodes) {
      const pivots = unknowns.length;
      const children = waiting.splice(waiting.length - childCount);
      const count = this.findMembers(matrix, first, (first += pivots), children, found, seenAt);
      const front = { members: found.slice(0, count).sort(), pivots, children, depth };
      this.fronts.push(front);
      waiting.push(front);
      this.entries += pivots * (count - (pivots - 1) / 2);
      this.work += eliminationWork(pivots, count);
    }
  }

  /** Lists the members of the front whose pivots are `first .. end`, and returns their number. */
  private findMembers(
    { starts, columns }: SparseMatrix,
    first: number,
    end: number,
    children: readonly Front[],
    found: Int32Array,
    seenAt: Int32Array,
  ): number {
    const { order, rank } = this;
    // A front with no pivots ends where the one before it does, so fronts go by their number.
    const number = this.fronts.length + 1;
    let count = end - first;
    for (let own = first; own < end; own++) {
      found[own - first] = own;
      for (let at = starts[order[own]], stop = starts[order[own] + 1]; at < stop; at++) {
        const other = rank[columns[at]];
        if (other >= end && seenAt[other] !== number) seenAt[(found[count++] = other)] = number;
      }
    }
    for (const { members } of children) {
      for (let at = members.length - 1; at >= 0 && members[at] >= end; at--) {
        if (seenAt[members[at]] !== number) seenAt[(found[count++] = members[at])] = number;
      }
    }
    return count;
  }
}

export function eliminationWork(pivots: number, size: number): number {
  return (size ** 3 - (size - pivots) ** 3) / 6;
}

type Visit = Pick<Supernode, 'unknowns'> & Record<'childCount' | 'depth', number>;

/** No recursion: the tree of a long strip is a long chain. */
function postorder(root: Supernode): Visit[] {
  const visits: Visit[] = [];
  const stack = [{ node: root, depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { node, depth } = next;
    visits.push({ unknowns: node.unknowns, childCount: node.children.length, depth });
    for (const child of node.children) stack.push({ node: child, depth: depth + 1 });
  }
  return visits.reverse();
}
