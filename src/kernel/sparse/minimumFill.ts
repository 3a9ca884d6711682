// A greedy order: next comes the unknown whose elimination seems to fill in least. It works on the
// quotient graph, as approximate minimum degree does. An eliminated unknown becomes a clique of its
// neighbours, which swallows the cliques that it was in. Unknowns with the same neighbours merge.
import { intList } from '../common/growable';
import type { Supernode } from './eliminationTree';
import type { SparseMatrix } from './matrix';

interface Clique extends Supernode {
  unknowns: number[];
  children: Clique[];
  /** The unknowns that are still coupled to it when it is eliminated. */
  readonly border: number;
}

/** A child joins its parent if that stores at most so many zeros: a front has its cost too. */
const MOST_ZEROS = 256;
const LONG_LIST = 64;

export function minimumFill(matrix: SparseMatrix): Supernode {
  return new QuotientGraph(matrix).eliminateAll();
}

class QuotientGraph {
  /** From `starts[k]` on: the `cliqueCounts[k]` cliques of k, then its other neighbours. */
  private readonly starts: Int32Array;
  private readonly lists: Int32Array;
  private readonly lengths: Int32Array;
  private readonly cliqueCounts: Int32Array;
  /** How many unknowns each stands for: 0 once it is merged or eliminated. */
  private readonly weights: Int32Array;
  /** Chains those that have merged, in a ring. */
  private readonly nextMerged: Int32Array;
  /** A bound on the weight of an unknown's neighbours; for a clique, the weight of its members. */
  private readonly degrees: Int32Array;
  /** A clique goes by its pivot. Its members are `lengths[k]` of `members`, from `firstMember[k]`. */
  private readonly cliques: (Clique | undefined)[];
  private readonly members = intList();
  private readonly firstMember: Int32Array;
  /** The pivot that last met each unknown or clique. */
  private readonly metBy: Int32Array;
  /** The weight of a clique's members outside the newest clique; 0 once it is swallowed. */
  private readonly outside: Int32Array;
  /** Chains the newest clique's members by a hash of their lists. */
  private readonly hashes: Int32Array;
  private readonly firstOfHash: Int32Array;
  private readonly nextOfHash: Int32Array;
  private readonly listedBy: Int32Array;
  private listings = 0;
  /** How often each unknown's list has been too long to go through. */
  private readonly visits: Int32Array;
  /** Of the newest clique's members. */
  private newestWeight = 0;
  private readonly queue: BucketQueue;
  private remaining: number;

  constructor({ size, starts, columns }: SparseMatrix) {
    const filled = (value: number): Int32Array => new Int32Array(size).fill(value);
    this.starts = starts;
    this.lists = columns.slice();
    this.lengths = filled(0).map((_, k) => starts[k + 1] - starts[k]);
    this.degrees = this.lengths.slice();
    this.nextMerged = filled(0).map((_, k) => k);
    [this.cliqueCounts, this.firstMember, this.hashes, this.listedBy, this.visits] = [
      0, 0, 0, 0, 0,
    ].map(filled);
    [this.metBy, this.firstOfHash, this.nextOfHash] = [-1, -1, -1].map(filled);
    [this.weights, this.outside] = [1, 1].map(filled);
    this.cliques = new Array<Clique | undefined>(size).fill(undefined);
    this.remaining = size;
    this.queue = new BucketQueue(size);
    for (let k = size - 1; k >= 0; k--) this.queue.add(k, this.degrees[k]);
  }

  eliminateAll(): Supernode {
    while (this.remaining > 0) this.eliminate(this.queue.least());
    return { unknowns: [], children: this.cliques.filter((clique) => clique !== undefined) };
  }

  /** Its steps are small functions, which the compiler gets to early in a first run. */
  private eliminate(pivot: number): void {
    const unknowns: number[] = [];
    const children: Clique[] = [];
    this.queue.remove(pivot);
    this.retire(pivot, unknowns);
    const first = (this.firstMember[pivot] = this.members.length);
    this.formClique(pivot, children);
    const border = this.updateMembers(pivot, unknowns, children);
    this.requeueMembers(first, border);
    this.lengths[pivot] = this.members.length - first;
    this.degrees[pivot] = border;
    this.cliques[pivot] = amalgamated(unknowns, children, border);
  }

  /** Those coupled to nothing outside the clique go with the pivot. Returns the others' weight. */
  private updateMembers(pivot: number, unknowns: number[], children: Clique[]): number {
    const { data: members, length: end } = this.members;
    const first = this.firstMember[pivot];
    for (let at = first; at < end; at++) this.measureCliquesOf(members[at], pivot);
    let border = 0;
    for (let at = first; at < end; at++) {
      if (this.prune(members[at], pivot, children)) border += this.weights[members[at]];
      else this.retire(members[at], unknowns);
    }
    return border;
  }

  private requeueMembers(first: number, border: number): void {
    const { weights, degrees, queue } = this;
    const { data: members, length: end } = this.members;
    for (let at = first; at < end; at++) this.mergeAlike(this.hashes[members[at]]);
    let kept = first;
    for (let at = first; at < end; at++) {
      const member = members[at];
      const weight = weights[member];
      if (weight === 0) continue;
      members[kept++] = member;
      const degree = Math.min(degrees[member] + border, this.remaining) - weight;
      degrees[member] = degree;
      // The new clique is filled in already. The root keeps the score within the queue's range.
      const fill = degree * degree - (border - weight) * (border - weight);
      queue.add(member, Math.floor(Math.sqrt(Math.max(0, fill))));
    }
    this.members.length = kept;
  }

  /** Takes an unknown, and all merged with it, out of the graph. */
  private retire(unknown: number, retired: number[]): void {
    for (let k = unknown, left = this.weights[unknown]; left > 0; left--, k = this.nextMerged[k]) {
      retired.push(k);
    }
    this.remaining -= this.weights[unknown];
    this.weights[unknown] = 0;
  }

  private formClique(pivot: number, children: Clique[]): void {
    const { lists, lengths, firstMember } = this;
    this.newestWeight = 0;
    const start = this.starts[pivot];
    const plain = start + this.cliqueCounts[pivot];
    for (let at = start; at < plain; at++) {
      const clique = lists[at];
      this.enlist(this.members.data, firstMember[clique], lengths[clique], pivot);
      this.swallow(clique, children);
    }
    this.enlist(lists, plain, start + lengths[pivot] - plain, pivot);
  }

  private enlist(list: Int32Array, from: number, count: number, pivot: number): void {
    const { weights, metBy } = this;
    for (let at = from; at < from + count; at++) {
      const unknown = list[at];
      if (weights[unknown] === 0 || metBy[unknown] === pivot) continue;
      metBy[unknown] = pivot;
      this.newestWeight += weights[unknown];
      this.members.push(unknown);
      this.queue.remove(unknown);
    }
  }

  private swallow(clique: number, children: Clique[]): void {
    const child = this.cliques[clique];
    if (child) children.push(child);
    this.cliques[clique] = undefined;
  }

  private measureCliquesOf(member: number, pivot: number): void {
    const { lists, metBy, outside, degrees } = this;
    const weight = this.weights[member];
    for (let at = this.starts[member], stop = at + this.cliqueCounts[member]; at < stop; at++) {
      const clique = lists[at];
      outside[clique] = (metBy[clique] === pivot ? outside[clique] : degrees[clique]) - weight;
      metBy[clique] = pivot;
    }
  }

  /** Puts the new clique in a member's list, for all that it covers. False if that is everything. */
  private prune(member: number, pivot: number, children: Clique[]): boolean {
    const { lists, weights, metBy, outside, cliques } = this;
    const start = this.starts[member];
    // prettier-ignore
    let at = start, end = start, degree = 0, hash = 0;
    for (const stop = start + this.cliqueCounts[member]; at < stop; at++) {
      const clique = lists[at];
      if (cliques[clique] === undefined) continue;
      if (outside[clique] === 0) {
        this.swallow(clique, children);
        continue;
      }
      degree += outside[clique];
      hash = (hash + (lists[end++] = clique)) | 0;
    }
    const plain = end;
    let stop = start + this.lengths[member];
    // A coarse function among fine ones has a long list, and its turn is far off. Most times it is
    // enough to make room in that list, and to let its degree stand.
    const isPutOff =
      stop - at > Math.max(LONG_LIST, this.newestWeight) && ++this.visits[member] % 8 !== 0;
    for (; at < stop && !(isPutOff && end < at); at++) {
      const other = lists[at];
      if (metBy[other] === pivot || weights[other] === 0) continue;
      degree += weights[other];
      hash = (hash + (lists[end++] = other)) | 0;
    }
    if (at < stop) {
      while (end < at && at < stop) lists[end++] = lists[--stop];
      if (at < stop) end = stop;
      degree = Math.max(1, this.degrees[member] - this.newestWeight);
    }
    if (degree === 0) return false;
    // There is room: the pivot, or a clique of it, has just left the list.
    lists[end] = lists[plain];
    lists[plain] = pivot;
    this.cliqueCounts[member] = plain + 1 - start;
    this.lengths[member] = end + 1 - start;
    this.degrees[member] = Math.min(this.degrees[member], degree);
    if (isPutOff) return true;
    this.hashes[member] = hash = (hash & 0x3fffffff) % weights.length;
    this.nextOfHash[member] = this.firstOfHash[hash];
    this.firstOfHash[hash] = member;
    return true;
  }

  private mergeAlike(hash: number): void {
    const { starts, lists, lengths, weights, nextOfHash, nextMerged, listedBy } = this;
    for (let one = this.firstOfHash[hash]; one >= 0; one = nextOfHash[one]) {
      if (weights[one] === 0 || nextOfHash[one] < 0) continue;
      const listing = ++this.listings;
      const length = lengths[one];
      for (let k = 0; k < length; k++) listedBy[lists[starts[one] + k]] = listing;
      for (let other = nextOfHash[one]; other >= 0; other = nextOfHash[other]) {
        if (weights[other] === 0 || lengths[other] !== length) continue;
        let same = 0;
        while (same < length && listedBy[lists[starts[other] + same]] === listing) same++;
        if (same < length) continue;
        weights[one] += weights[other];
        weights[other] = 0;
        const next = nextMerged[one];
        nextMerged[one] = nextMerged[other];
        nextMerged[other] = next;
      }
    }
    this.firstOfHash[hash] = -1;
  }
}

function amalgamated(unknowns: number[], children: Clique[], border: number): Clique {
  const apart: Clique[] = [];
  for (const child of children.sort((a, b) => b.border - a.border)) {
    const size = unknowns.length + border;
    if (child.unknowns.length * (size - child.border) > Math.max(MOST_ZEROS, (size * size) / 64)) {
      apart.push(child);
      continue;
    }
    unknowns = child.unknowns.concat(unknowns);
    for (const grandchild of child.children) apart.push(grandchild);
  }
  return { unknowns, children: apart, border };
}

/** Items by whole scores up to their number. Of equals, the newest is first. */
class BucketQueue {
  /** Linked lists: the items, then a head for each score. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;

  constructor(private readonly size: number) {
    this.next = new Int32Array(2 * size + 1).fill(-1);
    this.previous = new Int32Array(size);
  }

  add(item: number, score: number): void {
    const { next, previous } = this;
    const head = (previous[item] = this.size + score);
    if ((next[item] = next[head]) >= 0) previous[next[head]] = item;
    next[head] = item;
    if (score < this.lowest) this.lowest = score;
  }

  remove(item: number): void {
    const { next, previous } = this;
    if ((next[previous[item]] = next[item]) >= 0) previous[next[item]] = previous[item];
  }

  least(): number {
    while (this.next[this.size + this.lowest] < 0) this.lowest++;
    return this.next[this.size + this.lowest];
  }
}
