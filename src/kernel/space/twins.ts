import { AXES, perAxis, type Axis } from '../common/axis';
import { GridMap } from '../common/gridMap';
import type { KnotFunctions } from './knotFunctions';

/** For each function of `source`, the function of `target` with the same knots, or -1. */
export function twinsOf(source: KnotFunctions, target: KnotFunctions): Int32Array {
  const twins = new Int32Array(source.count).fill(-1);
  if (AXES.some((axis) => source.degree[axis] !== target.degree[axis])) return twins;
  const [[ownS, otherS], [ownT, otherT]] = perAxis((axis) => nameFactors([source, target], axis));
  // prettier-ignore
  const own = source.factorOf, other = target.factorOf;
  let byNames: GridMap | undefined;
  for (let id = 0, next = 0; id < twins.length; id++, next++) {
    // prettier-ignore
    const s = ownS[own[2 * id]], t = ownT[own[2 * id + 1]];
    if (s < 0 || t < 0) continue;
    // Both lists are mostly in one order, and then nothing needs looking up.
    const isNext =
      next < target.count && otherS[other[2 * next]] === s && otherT[other[2 * next + 1]] === t;
    twins[id] = isNext ? next : (byNames ??= mapOf(other, otherS, otherT)).get(s, t);
    if (twins[id] >= 0) next = twins[id];
  }
  return twins;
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

function mapOf(factorOf: Int32Array, inS: Int32Array, inT: Int32Array): GridMap {
  const map = new GridMap(factorOf.length / 2);
  for (let at = 0; at < factorOf.length; at += 2) {
    // prettier-ignore
    const s = inS[factorOf[at]], t = inT[factorOf[at + 1]];
    if (map.get(s, t) < 0) map.add(s, t, at >> 1);
  }
  return map;
}
