// Which handles a level has, and how they hang together. Where they are is the matter of `levelHandles.ts`.
import { HastsError } from '../common/errors';
import { SIDES, type Side } from '../common/sides';
import { isCollapsed } from '../document/extent';
import type { Model } from '../document/model';
import type { Patch } from '../document/patch';
import type { JoinedHierarchy } from '../hierarchy/joinedHierarchy';
import type { OnPatch } from '../hierarchy/joinedLevels';
import type { Surface } from '../space/surface';
import { linksOf, type Links } from './netLinks';

/**
 * A handle is a function whose support lies in its level's domain, with its parts across joins.
 * All the functions on a side that has collapsed to a point are one handle, so that a pole stays one.
 */
export class HandleNet {
  /** For each handle, one part of each of its functions. */
  readonly functions: OnPatch[][] = [];
  /** For each patch, and each function of the level, its handle or -1. */
  readonly numbers: Int32Array[];
  private knownLinks?: Links;

  constructor(
    readonly hierarchies: JoinedHierarchy,
    readonly level: number,
    private readonly poles: readonly (readonly Side[])[],
  ) {
    this.numbers = hierarchies.patches.map(({ levels }) =>
      new Int32Array(levels[level]?.statuses.length ?? 0).fill(-1),
    );
    hierarchies.patches.forEach((hierarchy, patch) => {
      if (level >= hierarchy.levels.length) return;
      for (const id of hierarchy.sequence.level(level).functions.inAnchorOrder()) {
        if (hierarchy.isSupported(level, id) && this.numbers[patch][id] < 0)
          this.add({ patch, level, id });
      }
    });
  }

  get count(): number {
    return this.functions.length;
  }

  get links(): Links {
    return (this.knownLinks ??= linksOf(this));
  }

  partsOf(handle: number): OnPatch[] {
    const { levels } = this.hierarchies;
    return this.functions[handle].flatMap((own) => [
      own,
      ...levels.otherParts(own.patch, own.level, own.id),
    ]);
  }

  private add(first: OnPatch): void {
    const { level, hierarchies } = this;
    const functions: OnPatch[] = [];
    const parts: OnPatch[] = [];
    const take = (own: OnPatch): void => {
      if (parts.some(({ patch, id }) => patch === own.patch && id === own.id)) return;
      functions.push(own);
      parts.push(own, ...hierarchies.levels.otherParts(own.patch, level, own.id));
    };
    take(first);
    const seenSides = new Set<number>();
    for (const { patch, id } of parts) {
      const hierarchy = hierarchies.patches[patch];
      if (!hierarchy.isSupported(level, id)) return;
      const own = hierarchy.sequence.level(level);
      for (const side of this.poles[patch]) {
        if (!own.isOnSide(id, side) || seenSides.has(4 * patch + side)) continue;
        seenSides.add(4 * patch + side);
        hierarchy.coverage(level)!.covered.forEach((area, other) => {
          if (area > 0 && own.isOnSide(other, side)) take({ patch, level, id: other });
        });
      }
    }
    for (const { patch, id } of parts) this.numbers[patch][id] = this.count;
    this.functions.push(functions);
  }
}

const knownPoles = new WeakMap<Surface, Side[]>();

function polesOf(patch: Patch): Side[] {
  if (!knownPoles.has(patch.net))
    knownPoles.set(
      patch.net,
      SIDES.filter((side) => isCollapsed(patch, side)),
    );
  return knownPoles.get(patch.net)!;
}

const nets = new WeakMap<JoinedHierarchy, Map<string, HandleNet>>();

/** The same object for as long as the handles are the same ones. */
export function handleNetOf(model: Model, level: number): HandleNet {
  model.checkSuitable('has no handles');
  if (!Number.isInteger(level) || level < 0)
    throw new HastsError(`There is no level ${level + 1}.`);
  const { hierarchies, patches } = model;
  const poles = patches.map(polesOf);
  const known = nets.get(hierarchies) ?? nets.set(hierarchies, new Map()).get(hierarchies)!;
  const key = JSON.stringify([level, poles]);
  return known.get(key) ?? known.set(key, new HandleNet(hierarchies, level, poles)).get(key)!;
}
