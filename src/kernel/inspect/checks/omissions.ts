import type { BezierMesh } from '../../bezier/bezierMesh';
import { counted } from '../../common/words';
import { ROUNDING, roundingIn } from './check';
import { excessOf } from './partitionOfUnity';
import { partsOn } from './rows';

const MOST_NAMED = 3;

interface Omission {
  readonly element: number;
  readonly number: number;
  readonly neighbours: Set<number>;
}

/** Collects the functions that an element lacks, although a neighbour has them non-zero on their common edge. */
export class Omissions {
  private readonly found = new Map<number, Omission>();

  constructor(private readonly mesh: BezierMesh) {}

  note(element: number, number: number, neighbour: number): void {
    const key = element * this.mesh.functionCount + number;
    if (!this.found.has(key)) this.found.set(key, { element, number, neighbours: new Set() });
    this.found.get(key)!.neighbours.add(neighbour);
  }

  /** With a space after each. */
  sentences(): string {
    const all = [...this.found.values()].filter((omission) => this.isLikely(omission));
    const order = all.length > 0 ? this.mesh.fileOrder?.() : undefined;
    const inFile = (position: number): number => order?.indexOf(position) ?? position;
    const named = all
      .slice(0, MOST_NAMED)
      .map(
        ({ element, number, neighbours: [neighbour] }) =>
          `Element ${inFile(element)} omits function ${number}, which its neighbour ${inFile(neighbour)} has non-zero on their common edge. `,
      );
    const more = all.length - named.length;
    return (
      named.join('') +
      (more > 0
        ? `There ${more === 1 ? 'is' : 'are'} ${counted(more, 'more such omission')}. `
        : '')
    );
  }

  /** A stray entry in the neighbour's row looks the same on the edge, so something else must bear it out. */
  private isLikely({ element, number, neighbours }: Omission): boolean {
    const { mesh } = this;
    const own = mesh.element(element);
    if (mesh.originOf && own.box) {
      if (partsOn(mesh.originOf(number), own).length === 0) return false;
      if (mesh.basis === 'hierarchical') return true;
    }
    const tolerance = ROUNDING + own.count * roundingIn(mesh).coefficient;
    return neighbours.size > 1 || excessOf(own).some((excess) => excess < -tolerance);
  }
}
