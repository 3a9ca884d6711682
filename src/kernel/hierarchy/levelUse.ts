import { rowLength } from '../bspline/bernstein';
import type { Level } from './level';

/** What a hierarchy uses of one level. Arrays are indexed by the level's own numbers. */
export interface Domain {
  /** The elements in the level's domain. */
  readonly domain: Int32Array;
  /** 1 for those that are refined. */
  readonly refined: Uint8Array;
  readonly activeElementCount: number;
}

export interface LevelUse extends Domain {
  /** For each function, the area of its support inside the domain. */
  readonly covered: Float64Array;
  /** For each function, its position in the hierarchical basis, or -1. */
  readonly position: Int32Array;
  /** The active functions, in anchor order, and the position of the first. */
  readonly active: Int32Array;
  readonly firstPosition: number;
}

/** A support lies in a set of elements when the areas of those under it add up to its own. */
export function activate(level: Level, chosen: Domain, firstPosition: number): LevelUse {
  const { domain } = chosen;
  for (let k = 0; k < domain.length; k++) level.functionsAt(domain[k]);

  const { count } = level.functions;
  const covered = new Float64Array(count);
  addAreas(level, chosen, 1, covered);
  const inNextDomain = covered.slice();
  addAreas(level, chosen, 0, covered);

  const areas = level.functions.areas.data;
  const order = level.functions.inAnchorOrder();
  const position = new Int32Array(count).fill(-1);
  const active = new Int32Array(count);
  let found = 0;
  for (let k = 0; k < count; k++) {
    const id = order[k];
    if (covered[id] !== areas[id] || inNextDomain[id] === areas[id]) continue;
    position[id] = firstPosition + found;
    active[found++] = id;
  }
  return { ...chosen, covered, position, active: active.subarray(0, found), firstPosition };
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
