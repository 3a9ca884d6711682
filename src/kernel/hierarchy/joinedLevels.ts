import { oriented } from '../common/axis';
import { rangeOf } from '../common/box';
import { alongOf, axisOf, SIDES, type Side } from '../common/sides';
import type { Joins } from '../tmesh/joins';
import { lastIndex, type TMesh } from '../tmesh/mesh';
import { carryBox, sideAnchorIndex } from '../tmesh/sideLines';
import { firstLevel, LevelSequence, type OnLevel } from './levelSequence';
import { LevelStack } from './levelStack';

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
    private readonly smallSize?: number,
  ) {}

  sequence(patch: number): LevelSequence {
    if (!this.sequences[patch]) this.addSequences(this.joins.connected([patch]));
    return this.sequences[patch];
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
    const along = alongOf(side);
    return this.joins.neighbours(patch, side).map((other) => {
      const sequence = this.sequence(other.patch);
      const beyond = sequence.level(level);
      if (!beyond.isWhole) {
        // Elements are what a window follows.
        const [from, to] = [this.sequence(patch), sequence].map((each) => each.level(0).mesh);
        const there = carryBox(
          own.functions.support(id),
          { mesh: from, side },
          { ...other, mesh: to },
        );
        sequence.walk(there, (depth) => depth < level);
      }
      const [low, high] = rangeOf(own.functions.anchor(id), along).map((index) =>
        own.wholeIndex(along, index),
      );
      const whole = other.reversed ? own.wholeIndex(along, lastIndex(own.mesh, along)) - high : low;
      const corner = oriented(
        axisOf(other.side),
        sideAnchorIndex(beyond.mesh, other.side),
        beyond.ownIndex(alongOf(other.side), whole),
      );
      return { patch: other.patch, level, id: beyond.functions.at(...corner) };
    });
  }

  private addSequences(patches: readonly number[]): void {
    const { starts } = this;
    // The levels of grids are grids, whose sides match with no closure.
    const areApart =
      this.joins.seamsOf(patches[0]).length === 0 || patches.every((patch) => starts[patch].isGrid);
    if (areApart)
      return patches.forEach((patch) => (this.sequences[patch] = starts[patch].sequence));

    const stack = new LevelStack(
      new Map(patches.map((patch) => [patch, firstLevel(starts[patch].mesh)])),
      this.joins,
      this.smallSize,
    );
    for (const patch of patches) this.sequences[patch] = new LevelSequence(stack, patch);
  }
}
