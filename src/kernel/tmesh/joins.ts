import type { Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { SIDE_NAMES, SIDES, type Side } from '../common/sides';
import { formatCount } from '../common/words';

export interface PatchSide {
  readonly patch: number;
  readonly side: Side;
}

export interface Join {
  readonly sides: Pair<PatchSide>;
  readonly reversed: boolean;
}

export interface SeamSide extends PatchSide {
  /** True when it runs against the side that it is compared with. */
  readonly reversed: boolean;
}

/** All the sides that joins tie into one edge, each compared with the first. */
export type Seam = readonly SeamSide[];

export function describeSide({ patch, side }: PatchSide): string {
  return `the ${SIDE_NAMES[side]} side of patch ${patch + 1}`;
}

export function checkPatchNumber(patch: number, count: number): void {
  if (Number.isInteger(patch) && patch >= 0 && patch < count) return;
  const all = count === 1 ? 'only one' : formatCount(count);
  throw new HastsError(`There is no patch ${patch + 1}: the model has ${all}.`);
}

function keyOf({ patch, side }: PatchSide): number {
  return 4 * patch + side;
}

/** Which sides of a model's patches are tied to which. */
export class Joins {
  readonly seams: readonly Seam[];
  private readonly bySide = new Map<number, SeamSide[]>();

  constructor(readonly list: readonly Join[] = []) {
    for (const join of list) this.add(join);
    this.seams = [...new Set(this.bySide.values())];
  }

  get sideCount(): number {
    return this.bySide.size;
  }

  seamAt(patch: number, side: Side): Seam | undefined {
    return this.bySide.get(keyOf({ patch, side }));
  }

  seamsOf(patch: number): Seam[] {
    return SIDES.map((side) => this.seamAt(patch, side)).filter((seam) => seam !== undefined);
  }

  /** The other sides of its seam, each compared with this one. */
  neighbours(patch: number, side: Side): SeamSide[] {
    const seam = this.seamAt(patch, side) ?? [];
    const own = seam.find((other) => other.patch === patch && other.side === side);
    return seam
      .filter((other) => other !== own)
      .map((other) => ({ ...other, reversed: other.reversed !== own!.reversed }));
  }

  /** The patches that a chain of joins leads to, these first. */
  connected(patches: Iterable<number>): number[] {
    const found = new Set(patches);
    for (const next of found) {
      for (const seam of this.seamsOf(next)) for (const other of seam) found.add(other.patch);
    }
    return [...found];
  }

  private add({ sides, reversed }: Join): void {
    if (keyOf(sides[0]) === keyOf(sides[1]))
      throw new HastsError(`A join ties ${describeSide(sides[0])} to itself.`);
    const [kept, merged] = sides.map(
      (side) => this.bySide.get(keyOf(side)) ?? [{ ...side, reversed: false }],
    );
    const [a, b] = [kept, merged].map(
      (seam, k) => seam.find((other) => keyOf(other) === keyOf(sides[k]))!.reversed,
    );
    const flips = (a !== b) !== reversed;
    if (kept === merged) {
      if (!flips) return;
      throw new HastsError(
        `The joins tie ${sides.map(describeSide).join(' to ')} both reversed and not reversed.`,
      );
    }
    for (const side of merged) kept.push({ ...side, reversed: side.reversed !== flips });
    for (const side of kept) this.bySide.set(keyOf(side), kept);
  }
}
