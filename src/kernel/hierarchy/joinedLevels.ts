import { oriented } from '../common/axis';
import { rangeOf } from '../common/box';
import { alongOf, axisOf, SIDES, type Side } from '../common/sides';
import type { Joins } from '../tmesh/joins';
import { lastIndex, type StepListener, type TMesh } from '../tmesh/mesh';
import { sideAnchorIndex } from '../tmesh/sideLines';
import { closeLevels } from './closure';
import { depthLimitOf, LevelSequence, type OnLevel } from './levelSequence';
import { cutLevel } from './nextLevel';

/** An element or a function of a model. */
export interface OnPatch extends OnLevel {
  readonly patch: number;
}

/** A suitable level-1 mesh, and the levels that it has by itself. */
interface Start {
  readonly mesh: TMesh;
  readonly isGrid: boolean;
  readonly sequence: LevelSequence;
}

const NONE: readonly OnPatch[] = [];

/** The level sequences of all of a model's patches. Joined ones are closed together. */
export class JoinedLevels {
  private readonly sequences: LevelSequence[] = [];

  constructor(
    private readonly starts: readonly Start[],
    readonly joins: Joins,
  ) {}

  sequence(patch: number): LevelSequence {
    if (!this.sequences[patch]) this.addSequences(this.joins.connected([patch]));
    return this.sequences[patch];
  }

  /** The next level of joined patches. `onStep` hears of the first of them. */
  nextMeshes(patches: readonly number[], level: number, onStep?: StepListener): Map<number, TMesh> {
    const cut = patches.map((patch, k): [number, TMesh] => {
      const { mesh, extended } = this.sequence(patch).level(level);
      return [patch, cutLevel(mesh, extended, k === 0 ? onStep : undefined)];
    });
    return closeLevels(new Map(cut), this.joins, (reason, mesh, patch) => {
      if (patch === patches[0]) onStep?.(reason, mesh);
    });
  }

  /** The other parts of the function that this is a part of. */
  otherParts(patch: number, level: number, id: number): readonly OnPatch[] {
    if (this.joins.seams.length === 0) return NONE;
    const parts = [{ patch, level, id }];
    for (const part of parts) {
      for (const side of SIDES) {
        for (const twin of this.twinsAcross(part, side)) {
          if (!parts.some((known) => known.patch === twin.patch && known.id === twin.id))
            parts.push(twin);
        }
      }
    }
    return parts.slice(1);
  }

  private twinsAcross({ patch, level, id }: OnPatch, side: Side): readonly OnPatch[] {
    const own = this.sequence(patch).level(level);
    if (!own.isOnSide(id, side)) return NONE;
    const [low, high] = rangeOf(own.functions.anchor(id), alongOf(side));
    return this.joins.neighbours(patch, side).map((other) => {
      const { mesh, functions } = this.sequence(other.patch).level(level);
      const along = other.reversed ? lastIndex(mesh, alongOf(other.side)) - high : low;
      const corner = oriented(axisOf(other.side), sideAnchorIndex(mesh, other.side), along);
      return { patch: other.patch, level, id: functions.at(...corner) };
    });
  }

  private addSequences(patches: readonly number[]): void {
    const { starts } = this;
    // The levels of grids are grids, whose sides match with no closure.
    const areApart =
      this.joins.seamsOf(patches[0]).length === 0 || patches.every((patch) => starts[patch].isGrid);
    if (areApart)
      return patches.forEach((patch) => (this.sequences[patch] = starts[patch].sequence));

    const depthLimit = depthLimitOf(patches.map((patch) => starts[patch].mesh));
    const finer: Map<number, TMesh>[] = [];
    for (const patch of patches) {
      this.sequences[patch] = new LevelSequence(starts[patch].mesh, undefined, {
        depthLimit,
        meshAfter: (level) => (finer[level] ??= this.nextMeshes(patches, level)).get(patch)!,
      });
    }
  }
}
