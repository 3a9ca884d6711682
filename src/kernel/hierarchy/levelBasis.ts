import { rowLength } from '../bspline/bernstein';
import type { Level } from './level';

/** The elements that a hierarchy uses of one level. Arrays are indexed by the level's own numbers. */
export interface Domain {
  /** The elements in the level's domain. */
  readonly domain: Int32Array;
  /** 1 for those that are refined. */
  readonly refined: Uint8Array;
  readonly activeElementCount: number;
}

/**
 * A function's support leaves its level's domain, lies in it, or lies in the next one too.
 * In this order, a function across joins has the lowest status of its parts.
 */
export const STATUSES = ['unsupported', 'active', 'replaced'] as const;
export type FunctionStatus = (typeof STATUSES)[number];
export const ACTIVE = 1;

/** How the supports of a level's functions lie in one patch's domains. */
export interface Coverage {
  /** For each function, the area of its support inside the level's domain. */
  readonly covered: Float64Array;
  /** For each function, a place in `STATUSES`. */
  readonly statuses: Uint8Array;
}

/** What one level adds to a patch's basis. Its functions are put in order only when asked for: a preview just counts them. */
export class LevelBasis implements Domain {
  readonly domain: Int32Array;
  readonly refined: Uint8Array;
  readonly activeElementCount: number;
  readonly activeCount: number;
  private lists?: { position: Int32Array; active: Int32Array };

  constructor(
    private readonly level: Level,
    chosen: Domain,
    readonly statuses: Uint8Array,
    readonly firstPosition: number,
  ) {
    ({
      domain: this.domain,
      refined: this.refined,
      activeElementCount: this.activeElementCount,
    } = chosen);
    let count = 0;
    for (let id = 0; id < statuses.length; id++) if (statuses[id] === ACTIVE) count++;
    this.activeCount = count;
  }

  /** For each function, its position in the patch's basis, or -1. */
  get position(): Int32Array {
    return (this.lists ??= this.list()).position;
  }

  /** The active functions, in anchor order. */
  get active(): Int32Array {
    return (this.lists ??= this.list()).active;
  }

  private list(): { position: Int32Array; active: Int32Array } {
    const { statuses, firstPosition } = this;
    const order = this.level.functions.inAnchorOrder();
    const position = new Int32Array(order.length).fill(-1);
    const active = new Int32Array(this.activeCount);
    for (let k = 0, found = 0; k < order.length; k++) {
      const id = order[k];
      if (id >= statuses.length || statuses[id] !== ACTIVE) continue;
      position[id] = firstPosition + found;
      active[found++] = id;
    }
    return { position, active };
  }
}

/** A support lies in a set of elements when the areas of those under it add up to its own. `known` is for the same domain. */
export function coverageOf(level: Level, chosen: Domain, known?: Float64Array): Coverage {
  if (!known) level.findAll(chosen.domain);

  const { count } = level.functions;
  const isLast = chosen.activeElementCount === chosen.domain.length;
  const inNextDomain = isLast ? undefined : new Float64Array(count);
  if (inNextDomain) addAreas(level, chosen, 1, inNextDomain);
  let covered = known;
  if (covered?.length !== count) {
    covered = inNextDomain?.slice() ?? new Float64Array(count);
    if (known) covered.set(known);
    else addAreas(level, chosen, 0, covered);
  }

  const areas = level.functions.areas.data;
  const statuses = new Uint8Array(count);
  for (let id = 0; id < count; id++) {
    if (covered[id] === areas[id]) statuses[id] = inNextDomain?.[id] === areas[id] ? 2 : ACTIVE;
  }
  return { covered, statuses };
}

/** Adds the area of each refined element, or of each other one, to the functions on it. */
function addAreas(
  level: Level,
  { domain, refined }: Domain,
  flag: 0 | 1,
  sums: Float64Array,
): void {
  const local = level.localFunctions.data;
  const perElement = rowLength(level.mesh.degree);
  for (let k = 0; k < domain.length; k++) {
    if (refined[domain[k]] !== flag) continue;
    const area = level.area(domain[k]);
    const start = level.functionsAt(domain[k]);
    for (let at = start; at < start + perElement; at++) sums[local[at]] += area;
  }
}
