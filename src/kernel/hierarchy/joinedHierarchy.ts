import { SIDES } from '../common/sides';
import { countUpTo } from '../common/sorted';
import { DofMap } from './dofMap';
import { checkElementCount, Hierarchy } from './hierarchy';
import type { JoinedLevels, OnPatch } from './joinedLevels';
import { ACTIVE, type Domain, type LevelBasis } from './levelBasis';

/** A patch's functions, and the refinement of each other patch that had a say in them. */
interface Activation {
  readonly levels: JoinedLevels;
  readonly consulted: Map<number, readonly Domain[]>;
  readonly bases: readonly LevelBasis[];
}

// With these, a change costs what the patches round it do.
const activations = new WeakMap<Hierarchy, Activation>();
const sideLists = new WeakMap<LevelBasis, number[][]>();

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
      return isFree ? alone : new Hierarchy(alone, () => this.basesOf(patch));
    });
  }

  get elementCount(): number {
    return this.patchStarts[this.patches.length];
  }

  get dofs(): DofMap {
    return (this.numbering ??= new DofMap(
      this.patches.map(({ levels, sequence }) => ({
        levelCounts: levels.map(({ activeCount }) => activeCount),
        onSide: (level, side) => {
          const { active, position } = levels[level];
          const own = sequence.level(level);
          if (!sideLists.has(levels[level])) sideLists.set(levels[level], []);
          return (sideLists.get(levels[level])![side] ??= Array.from(
            active.filter((id) => own.isOnSide(id, side)),
            (id) => position[id],
          ));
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

  private basesOf(patch: number): readonly LevelBasis[] {
    const { levels, patches } = this;
    const { alone } = patches[patch];
    const known = activations.get(alone);
    const isTrue =
      known?.levels === levels &&
      [...known.consulted].every(([other, domains]) => patches[other].domains === domains);
    if (isTrue) return known.bases;
    const consulted = new Map([[patch, alone.domains]]);
    const bases = alone.activate((level) => this.statusesOf(patch, level, consulted));
    activations.set(alone, { levels, consulted, bases });
    return bases;
  }

  private statusesOf(patch: number, level: number, consulted: Activation['consulted']): Uint8Array {
    const { alone } = this.patches[patch];
    const own = alone.sequence.level(level);
    const sides = SIDES.filter((side) => this.levels.joins.seamAt(patch, side));
    const lowest = level === 0 ? ACTIVE : 0;
    return alone.coverage(level)!.statuses.map((status, id) => {
      if (status === lowest || !sides.some((side) => own.isOnSide(id, side))) return status;
      for (const part of this.levels.otherParts(patch, level, id)) {
        consulted.set(part.patch, this.patches[part.patch].domains);
        status = Math.min(status, this.patches[part.patch].coverage(level)?.statuses[part.id] ?? 0);
      }
      return status;
    });
  }
}
