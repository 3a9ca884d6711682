import type { Side } from '../common/sides';
import type { Blending } from '../space/blending';
import type { Joins } from '../tmesh/joins';

/** One patch's functions, whose positions run level by level. */
export interface PatchFunctions {
  readonly levelCounts: readonly number[];
  /** The positions of a level's functions that are not zero on a side, in order along it. */
  onSide(level: number, side: Side): readonly number[];
}

/** A function of one patch, which joins may make part of a larger one. */
export interface FunctionPart {
  readonly patch: number;
  readonly position: number;
}

/** Numbers the functions of a model: by level, then by patch, and those on a seam once. */
export class DofMap {
  readonly count: number;
  readonly levelCounts: number[] = [];
  /** Parts are listed patch by patch. This is where each patch starts, and then their number. */
  private readonly starts: Int32Array;
  /** For each part its function, and the next part of that, or -1. Absent for one unjoined patch. */
  private readonly numbers?: Int32Array;
  private readonly nextParts?: Int32Array;
  private readonly firstParts?: Int32Array;
  private readonly patchOfPart?: Int32Array;

  constructor(patches: readonly PatchFunctions[], joins: Joins) {
    const starts = (this.starts = new Int32Array(patches.length + 1));
    patches.forEach(({ levelCounts }, patch) => {
      starts[patch + 1] = levelCounts.reduce((sum, count) => sum + count, starts[patch]);
    });
    const partCount = starts[patches.length];
    if (patches.length === 1 && joins.seams.length === 0) {
      this.count = partCount;
      this.levelCounts = [...patches[0].levelCounts];
      return;
    }

    const leaderOf = tieParts(patches, joins, starts);
    const list = (): Int32Array => new Int32Array(partCount).fill(-1);
    const [numbers, nextParts, firstParts, patchOfPart] = [list(), list(), list(), list()];
    const next = starts.slice();
    const depth = patches.reduce((most, { levelCounts }) => Math.max(most, levelCounts.length), 0);
    let count = 0;
    for (let level = 0; level < depth; level++) {
      const before = count;
      patches.forEach(({ levelCounts }, patch) => {
        for (let left = levelCounts[level] ?? 0; left > 0; left--) {
          const part = next[patch]++;
          let leader = leaderOf(part);
          patchOfPart[part] = patch;
          if (leader === part) firstParts[count] = part;
          numbers[part] = leader === part ? count++ : numbers[leader];
          while (nextParts[leader] >= 0) leader = nextParts[leader];
          if (leader !== part) nextParts[leader] = part;
        }
      });
      this.levelCounts.push(count - before);
    }
    this.count = count;
    Object.assign(this, { numbers, nextParts, firstParts, patchOfPart });
  }

  /** The number of each of a patch's functions, or undefined where positions are numbers. */
  numbersOf(patch: number): Int32Array | undefined {
    return this.numbers?.subarray(this.starts[patch], this.starts[patch + 1]);
  }

  numberOf({ patch, position }: FunctionPart): number {
    return this.numbers?.[this.starts[patch] + position] ?? position;
  }

  partsOf(number: number): FunctionPart[] {
    if (!this.firstParts) return [{ patch: 0, position: number }];
    const parts: FunctionPart[] = [];
    for (let part = this.firstParts[number]; part >= 0; part = this.nextParts![part]) {
      const patch = this.patchOfPart![part];
      parts.push({ patch, position: part - this.starts[patch] });
    }
    return parts;
  }
}

/** Numbers level-1 functions, suitable or not. A position is an anchor's. */
export function controlPointMap(blendings: readonly Blending[], joins: Joins): DofMap {
  return new DofMap(
    blendings.map((own) => ({ levelCounts: [own.count], onSide: (_, side) => own.onSide(side) })),
    joins,
  );
}

/** Pairs the functions along each seam, and gives what finds the first part of a part's function. */
function tieParts(
  patches: readonly PatchFunctions[],
  joins: Joins,
  starts: Int32Array,
): (part: number) => number {
  const links = new Int32Array(starts[patches.length]).map((_, part) => part);
  const leaderOf = (part: number): number => {
    while (links[part] !== part) part = links[part] = links[links[part]];
    return part;
  };
  for (const seam of joins.seams) {
    const depth = Math.min(...seam.map(({ patch }) => patches[patch].levelCounts.length));
    for (let level = 0; level < depth; level++) {
      const [first, ...others] = seam.map(({ patch, side, reversed }) => {
        const parts = patches[patch].onSide(level, side).map((at) => starts[patch] + at);
        return reversed ? parts.reverse() : parts;
      });
      for (const parts of others) {
        if (parts.length !== first.length) throw new Error('A seam has unpaired functions');
        parts.forEach((part, k) => {
          const [a, b] = [leaderOf(part), leaderOf(first[k])];
          links[Math.max(a, b)] = Math.min(a, b);
        });
      }
    }
  }
  return leaderOf;
}
