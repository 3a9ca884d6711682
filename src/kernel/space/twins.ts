import { AXES, perAxis, type Axis } from '../common/axis';
import { GridMap } from '../common/gridMap';
import type { KnotFunctions } from './knotFunctions';
import type { Terms } from './surface';

const LOOK_AHEAD = 32;

/** For each function of `source`, the function of `target` with the same knots, or -1. */
function twinsOf(source: KnotFunctions, target: KnotFunctions): Int32Array {
  const twins = new Int32Array(source.count).fill(-1);
  if (AXES.some((axis) => source.degree[axis] !== target.degree[axis])) return twins;
  const [[ownS, otherS], [ownT, otherT]] = perAxis((axis) => nameFactors([source, target], axis));
  const own = named(source.factorOf, ownS, ownT);
  const other = named(target.factorOf, otherS, otherT);
  const unpaired = pairInOrder(own, other, twins);
  if (unpaired.length === 0) return twins;

  const isWanted = new Uint8Array(otherS.length);
  for (const id of unpaired) isWanted[own[2 * id]] = 1;
  const byNames = mapOf(other, isWanted);
  for (const id of unpaired) twins[id] = byNames.get(own[2 * id], own[2 * id + 1]);
  return twins;
}

function named(factorOf: Int32Array, inS: Int32Array, inT: Int32Array): Int32Array {
  const names = new Int32Array(factorOf.length);
  for (let at = 0; at < names.length; at += 2) {
    names[at] = inS[factorOf[at]];
    names[at + 1] = inT[factorOf[at + 1]];
  }
  return names;
}

/** Both lists are mostly in one order. Returns the functions that may have a twin elsewhere. */
function pairInOrder(own: Int32Array, other: Int32Array, twins: Int32Array): number[] {
  const unpaired: number[] = [];
  for (let id = 0, next = 0; id < twins.length; id++) {
    // prettier-ignore
    const s = own[2 * id], t = own[2 * id + 1];
    if (s < 0 || t < 0) continue;
    // Each time that the misses have doubled, look all the way: a whole row may have come in.
    const isFar = unpaired.length >= LOOK_AHEAD && (unpaired.length & (unpaired.length - 1)) === 0;
    const end = isFar ? other.length : Math.min(other.length, next + 2 * LOOK_AHEAD);
    let at = next;
    while (at < end && (other[at] !== s || other[at + 1] !== t)) at += 2;
    if (at === end) unpaired.push(id);
    else {
      twins[id] = at >> 1;
      next = at + 2;
    }
  }
  return unpaired;
}

/** For both lists' factors, the first of the second list's that has the same knots, or -1. */
function nameFactors(lists: readonly KnotFunctions[], axis: Axis): Int32Array[] {
  const stride = lists[0].degree[axis] + 2;
  const [own, other] = lists.map(({ knots }) => knots[axis]);
  const byPrint = new GridMap(other.length / stride);
  const name = (knots: Float64Array, factor: number): number => {
    // A collision of these hashes loses a twin, which only costs time.
    let print = 0;
    for (let at = factor * stride; at < (factor + 1) * stride; at++)
      print = Math.imul(print ^ (print >>> 13), 0x2c1b3c6d) ^ (knots[at] * 0x3fffffff);
    const start = (knots[factor * stride] * 0x3fffffff) | 0;
    const found = byPrint.get(start, print);
    if (found < 0 && knots === other) byPrint.add(start, print, factor);
    let same = 0;
    while (
      found >= 0 &&
      same < stride &&
      knots[factor * stride + same] === other[found * stride + same]
    )
      same++;
    return same === stride ? found : knots === other ? factor : -1;
  };
  return [other, own]
    .map((knots) => new Int32Array(knots.length / stride).map((_, factor) => name(knots, factor)))
    .reverse();
}

/** Of the functions whose factor in s is wanted. */
function mapOf(names: Int32Array, isWanted: Uint8Array): GridMap {
  const map = new GridMap();
  for (let at = 0; at < names.length; at += 2) {
    if (isWanted[names[at]] && map.get(names[at], names[at + 1]) < 0)
      map.add(names[at], names[at + 1], at >> 1);
  }
  return map;
}

/** Adds the four numbers of each function to its twin's. Returns the functions that have none. */
export function addToTwins(source: Terms, target: KnotFunctions, points: Float64Array): Int32Array {
  const twins = twinsOf(source.blending, target);
  const from = source.points;
  const lost = new Int32Array(twins.length);
  let count = 0;
  for (let id = 0; id < twins.length; id++) {
    lost[count] = id;
    if (twins[id] < 0) count++;
    else for (let k = 0; k < 4; k++) points[4 * twins[id] + k] += from[4 * id + k];
  }
  return lost.subarray(0, count);
}
