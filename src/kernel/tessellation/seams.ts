import type { Face, FaceSide } from '../bezier/bezierMesh';
import { alongOf, type Side } from '../common/sides';

/** Samples that are closer than this share of a side are one. */
const SAME = 1e-9;

/** A point on an element's side, from 0 to 1 along it. */
export interface SideSample {
  readonly element: number;
  readonly side: Side;
  readonly at: number;
}

/**
 * The samples that an element needs beyond its own grid, since its neighbours have them.
 *
 *     +-----+-----+     The lower element gains the vertex x,
 *     |     |     |     and its cell becomes a fan around o.
 *     +-----x-----+
 *     |     o     |
 *     +-----------+
 */
export class Seams {
  /** For the elements that gain any: by side, and in no order. */
  readonly gained = new Map<number, number[][]>();
  gainedCount = 0;

  constructor(
    faces: Iterable<Face>,
    private readonly counts: Int32Array,
  ) {
    for (const face of faces) if (!this.agrees(face)) this.share(face);
  }

  add({ element, side, at }: SideSample): void {
    const count = this.countOn(element, side);
    if (Math.abs(at - Math.round(at * count) / count) <= SAME) return;
    let sides = this.gained.get(element);
    if (!sides) this.gained.set(element, (sides = [[], [], [], []]));
    // A face's end comes again with the next face, and a sample with each side that has it.
    for (const other of sides[side]) if (Math.abs(other - at) <= SAME) return;
    sides[side].push(at);
    this.gainedCount++;
  }

  private countOn(element: number, side: Side): number {
    return this.counts[2 * element + alongOf(side)];
  }

  private agrees(face: Face): boolean {
    const count = this.countOn(face[0].element, face[0].side);
    for (const { element, side, range } of face) {
      if (Math.abs(range[1] - range[0]) !== 1 || this.countOn(element, side) !== count)
        return false;
    }
    return true;
  }

  private share(face: Face): void {
    const shares = new Set([0, 1]);
    for (const own of face) this.listGrid(own, shares);
    for (const { element, side, range } of face) {
      for (const share of shares)
        this.add({ element, side, at: range[0] + share * (range[1] - range[0]) });
    }
  }

  /** Adds how far along the face each of one element's own samples is. */
  private listGrid({ element, side, range: [from, to] }: FaceSide, shares: Set<number>): void {
    const count = this.countOn(element, side);
    const last = (Math.max(from, to) - SAME) * count;
    for (let k = Math.ceil((Math.min(from, to) + SAME) * count); k < last; k++) {
      shares.add((k / count - from) / (to - from));
    }
  }
}
