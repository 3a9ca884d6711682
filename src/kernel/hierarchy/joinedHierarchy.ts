import { SIDES } from '../common/sides';
import { countUpTo } from '../common/sorted';
import { DofMap } from './dofMap';
import { checkElementCount, Hierarchy } from './hierarchy';
import type { JoinedLevels, OnPatch } from './joinedLevels';
import { ACTIVE } from './levelBasis';

/** The hierarchies of all of a model's patches, in which a function's support crosses joins. */
export class JoinedHierarchy {
  readonly patches: readonly Hierarchy[];
  /** The position of each patch's first element, and then the number of all. */
  readonly patchStarts: Int32Array;
  private numbering?: DofMap;

  constructor(
    readonly levels: JoinedLevels,
    patches: readonly Hierarchy[],
  ) {
    const starts = (this.patchStarts = new Int32Array(patches.length + 1));
    this.patches = patches.map(({ alone }, patch) => {
      checkElementCount((starts[patch + 1] = starts[patch] + alone.elementCount));
      const isFree = alone.domains.length === 1 || levels.joins.seamsOf(patch).length === 0;
      return isFree ? alone : new Hierarchy(alone, (level) => this.statusesOf(patch, level));
    });
  }

  get elementCount(): number {
    return this.patchStarts[this.patches.length];
  }

  get dofs(): DofMap {
    return (this.numbering ??= new DofMap(
      this.patches.map(({ levels, sequence }) => ({
        levelCounts: levels.map(({ active }) => active.length),
        onSide: (level, side) => {
          const { active, position } = levels[level];
          const own = sequence.level(level);
          return Array.from(
            active.filter((id) => own.isOnSide(id, side)),
            (id) => position[id],
          );
        },
      })),
      this.levels.joins,
    ));
  }

  get functionCount(): number {
    return this.dofs.count;
  }

  /** The active element at a position in the model's list. */
  element(position: number): OnPatch {
    const patch = countUpTo(this.patchStarts, position) - 1;
    return { patch, ...this.patches[patch].element(position - this.patchStarts[patch]) };
  }

  /** The parts of the active function with a number. */
  function(number: number): OnPatch[] {
    return this.dofs
      .partsOf(number)
      .map(({ patch, position }) => ({ patch, ...this.patches[patch].function(position) }));
  }

  /** The same levels, with no element refined. */
  unrefined(): JoinedHierarchy {
    const patches = this.patches.map((own) =>
      own.domains.length === 1 ? own : new Hierarchy(own.sequence, () => false),
    );
    return new JoinedHierarchy(this.levels, patches);
  }

  private statusesOf(patch: number, level: number): Uint8Array {
    const { alone } = this.patches[patch];
    const own = alone.sequence.level(level);
    const sides = SIDES.filter((side) => this.levels.joins.seamAt(patch, side));
    const lowest = level === 0 ? ACTIVE : 0;
    return alone.coverage(level)!.statuses.map((status, id) => {
      if (status === lowest || !sides.some((side) => own.isOnSide(id, side))) return status;
      for (const part of this.levels.otherParts(patch, level, id)) {
        status = Math.min(status, this.patches[part.patch].coverage(level)?.statuses[part.id] ?? 0);
      }
      return status;
    });
  }
}
