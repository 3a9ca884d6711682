import { HastsError } from '../common/errors';
import { pointIn } from '../common/points';
import { formatCount } from '../common/words';
import type { Model } from '../document/model';
import { symmetryOf, type Symmetry } from '../document/symmetry';
import type { OnPatch } from '../hierarchy/joinedLevels';
import type { Point3 } from '../space/surface';
import { handleNetOf, type HandleNet } from './handleNet';
import { netOnLevel } from './levelNets';
import { twinsOf } from './twins';

/** One level's handles on one model. */
export class LevelHandles {
  readonly net: HandleNet;
  /** (x, y, z) for each handle. */
  readonly points: Float64Array;
  readonly symmetry?: Symmetry;
  private knownTwins?: Int32Array;

  constructor(
    readonly model: Model,
    readonly level: number,
  ) {
    this.net = handleNetOf(model, level);
    this.symmetry = symmetryOf(model.document);
    this.points = new Float64Array(3 * this.net.count);
    this.net.functions.forEach(([{ patch, id }], handle) => {
      const own = netOnLevel(model.patches[patch], level);
      for (let k = 0; k < 3; k++) this.points[3 * handle + k] = own[4 * id + k] / own[4 * id + 3];
    });
  }

  /** For each handle, the one that mirrors it: itself if it must stay on the plane, -1 if none. */
  get twins(): Int32Array {
    return (this.knownTwins ??= twinsOf(this, this.symmetry));
  }

  pointOf(handle: number): Point3 {
    return pointIn(this.points, handle);
  }

  weightOf({ patch, id }: OnPatch): number {
    return netOnLevel(this.model.patches[patch], this.level)[4 * id + 3];
  }

  /** Refuses a number that is no handle's. */
  check(chosen: readonly number[]): void {
    const { count } = this.net;
    const bad = chosen.find((own) => !(Number.isInteger(own) && own >= 0 && own < count));
    if (bad === undefined) return;
    throw new HastsError(
      `There is no handle ${bad + 1}: level ${this.level + 1} has ${formatCount(count)}.`,
    );
  }
}

/** A drag asks again and again about the model that it started from. */
const known = new WeakMap<Model, LevelHandles[]>();

export function handlesOn(model: Model, level: number): LevelHandles {
  const levels = known.get(model) ?? known.set(model, []).get(model)!;
  return (levels[level] ??= new LevelHandles(model, level));
}

/** How many levels the model has. */
export function depthOf({ hierarchies }: Model): number {
  return hierarchies.patches.reduce((most, { domains }) => Math.max(most, domains.length), 0);
}
