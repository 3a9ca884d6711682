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

/** What one level adds to a patch's basis. */
export interface LevelBasis extends Domain {
  readonly statuses: Uint8Array;
  /** For each function, its position in the patch's basis, or -1. */
  readonly position: Int32Array;
  /** The active functions, in anchor order, and the position of the first. */
  readonly active: Int32Array;
  readonly firstPosition: number;
}

/** A support lies in a set of elements when the areas of those under it add up to its own. `known` is for the same domain. */
export function coverageOf(level: Level, chosen: Domain, known?: Float64Array): Coverage {
  if (!known) level.findAll(chosen.domain);

  const { count } = level.functions;
  const inNextDomain = new Float64Array(count);
  addAreas(level, chosen, 1, inNextDomain);
  const covered = inNextDomain.slice();
  if (known) covered.set(known);
  else addAreas(level, chosen, 0, covered);

  const areas = level.functions.areas.data;
  const statuses = new Uint8Array(count);
  for (let id = 0; id < count; id++) {
    if (covered[id] === areas[id]) statuses[id] = inNextDomain[id] === areas[id] ? 2 : ACTIVE;
  }
  return { covered, statuses };
}

export function activate(
  level: Level,
  chosen: Domain,
  statuses: Uint8Array,
  firstPosition: number,
): LevelBasis {
  const order = level.functions.inAnchorOrder();
  const position = new Int32Array(order.length).fill(-1);
  const active = new Int32Array(order.length);
  let found = 0;
  for (let k = 0; k < order.length; k++) {
    const id = order[k];
    if (id >= statuses.length || statuses[id] !== ACTIVE) continue;
    position[id] = firstPosition + found;
    active[found++] = id;
  }
  return { ...chosen, statuses, position, active: active.subarray(0, found), firstPosition };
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
