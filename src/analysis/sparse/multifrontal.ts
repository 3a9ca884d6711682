// Multifrontal LU. The right side is eliminated along with the matrix, so L is never stored, which
// halves the memory. Inside this file an unknown goes by its rank in the order of elimination.
import { HastsError } from '../../kernel/common/errors';
import { floatList, type FloatList } from '../../kernel/common/growable';
import { formatCount } from '../../kernel/common/words';
import type { Progress } from '../progress';
import type { Dissection, Separator } from './dissection';
import { Front } from './front';
import { entryAt, type SparseMatrix } from './matrix';

/** 1.6 GB of doubles. */
const MOST_FACTOR_ENTRIES = 200_000_000;

export class Multifrontal {
  /** Numbers in U, and multiplications to find them. */
  readonly factorEntries: number = 0;
  private readonly work: number = 0;
  private readonly rank: Int32Array;
  /** The ascending ranks in each separator's front: its own, then the later ones coupled to them. */
  private readonly members = new Map<Separator, Int32Array>();
  /** For each rank, its place in the current front. */
  private readonly places: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly dissection: Dissection,
  ) {
    this.rank = new Int32Array(matrix.size);
    this.places = new Int32Array(matrix.size);
    dissection.order.forEach((unknown, rank) => (this.rank[unknown] = rank));
    const lastSeenBy = new Int32Array(matrix.size).fill(-1);
    dissection.separators.forEach((separator, number) => {
      this.members.set(separator, this.findMembers(separator, number, lastSeenBy));
    });
    for (const [{ first, end }, { length }] of this.members) {
      this.factorEntries += upperLength(end - first, length);
      this.work += eliminationWork(end - first, length);
    }
    if (this.factorEntries > MOST_FACTOR_ENTRIES) {
      throw new HastsError(
        `Solving for ${formatCount(matrix.size)} unknowns would store ${formatCount(this.factorEntries)} numbers; the limit is ${formatCount(MOST_FACTOR_ENTRIES)}.`,
      );
    }
  }

  /** Undefined when the matrix is singular. */
  solve(rightSide: Float64Array, report?: Progress): Float64Array | undefined {
    const front = new Front(this.matrix.isSymmetric);
    // A stack: when a parent's turn comes, those of its children are on top.
    const complements = floatList();
    const uppers: Float64Array[] = [];
    let done = 0;
    let reported = -Infinity;
    for (const [separator, members] of this.members) {
      if (done - reported > this.work / 100) report?.((reported = done) / Math.max(1, this.work));
      const pivots = separator.end - separator.first;
      front.clear(members.length);
      for (let place = 0; place < members.length; place++) this.places[members[place]] = place;
      this.addOwnEntries(front, separator, rightSide);
      for (const child of separator.children.toReversed()) {
        this.popComplement(front, child, complements);
      }
      if (!front.eliminate(pivots)) return undefined;
      uppers.push(upperOf(front, pivots));
      pushComplement(front, pivots, complements);
      done += eliminationWork(pivots, members.length);
    }
    return this.substituteBack(uppers);
  }

  private findMembers(separator: Separator, number: number, lastSeenBy: Int32Array): Int32Array {
    const { starts, columns } = this.matrix;
    const { first, end, children } = separator;
    const members: number[] = [];
    const include = (rank: number): void => {
      if (rank < end || lastSeenBy[rank] === number) return;
      lastSeenBy[rank] = number;
      members.push(rank);
    };
    for (let rank = first; rank < end; rank++) {
      members.push(rank);
      const row = this.dissection.order[rank];
      for (let at = starts[row]; at < starts[row + 1]; at++) include(this.rank[columns[at]]);
    }
    for (const child of children) this.members.get(child)!.forEach(include);
    return new Int32Array(members).sort();
  }

  /** The matrix's rows and columns for the separator, less what earlier fronts have taken. */
  private addOwnEntries(front: Front, { first, end }: Separator, rightSide: Float64Array): void {
    const { matrix, places } = this;
    const { starts, columns, values } = matrix;
    const { entries, size } = front;
    for (let own = 0; own < end - first; own++) {
      const row = this.dissection.order[first + own];
      entries[own * (size + 1) + size] = rightSide[row];
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const column = columns[at];
        const rank = this.rank[column];
        if (rank >= first) entries[own * (size + 1) + places[rank]] = values[at];
        if (rank >= end && !matrix.isSymmetric)
          entries[places[rank] * (size + 1) + own] = entryAt(matrix, column, row);
      }
    }
  }

  private popComplement({ entries, size }: Front, child: Separator, stack: FloatList): void {
    const places = this.members.get(child)!.slice(child.end - child.first);
    for (let k = 0; k < places.length; k++) places[k] = this.places[places[k]];
    stack.length -= places.length * (places.length + 1);
    const complement = stack.data;
    for (let i = 0; i < places.length; i++) {
      const row = places[i] * (size + 1);
      const at = stack.length + i * (places.length + 1);
      for (let j = this.matrix.isSymmetric ? i : 0; j < places.length; j++)
        entries[row + places[j]] += complement[at + j];
      entries[row + size] += complement[at + places.length];
    }
  }

  private substituteBack(uppers: Float64Array[]): Float64Array {
    const byRank = new Float64Array(this.matrix.size);
    for (const separator of this.dissection.separators.toReversed()) {
      const members = this.members.get(separator)!;
      const upper = uppers.pop()!;
      let at = upper.length;
      for (let own = separator.end - separator.first - 1; own >= 0; own--) {
        let value = upper[--at];
        for (let k = members.length - 1; k > own; k--) value -= upper[--at] * byRank[members[k]];
        byRank[members[own]] = value / upper[--at];
      }
    }
    return byRank.map((_, unknown) => byRank[this.rank[unknown]]);
  }
}

function upperLength(pivots: number, size: number): number {
  return pivots * (size + 1) - (pivots * (pivots - 1)) / 2;
}

function eliminationWork(pivots: number, size: number): number {
  return (size ** 3 - (size - pivots) ** 3) / 3;
}

/** Each pivot row, from its diagonal to its right side. */
function upperOf(front: Front, pivots: number): Float64Array {
  const upper = new Float64Array(upperLength(pivots, front.size));
  for (let row = 0; row < pivots; row++)
    upper.set(front.rowFrom(row, row), upperLength(row, front.size));
  return upper;
}

/** What is left for the parent, laid out like a front. */
function pushComplement(front: Front, pivots: number, stack: FloatList): void {
  for (let row = pivots; row < front.size; row++) {
    const at = stack.extend(front.size + 1 - pivots);
    stack.data.set(front.rowFrom(row, pivots), at);
  }
}
