import { AXES, type Axis } from '../common/axis';
import { GridMap } from '../common/gridMap';
import type { KnotFunctions } from './knotFunctions';

/** For each function of `source`, the function of `target` with the same knots, or -1. */
export function twinsOf(source: KnotFunctions, target: KnotFunctions): Int32Array {
  const twins = new Int32Array(source.count).fill(-1);
  if (AXES.some((axis) => source.degree[axis] !== target.degree[axis])) return twins;
  const byPrint = new GridMap(target.count);
  for (let id = 0; id < target.count; id++) {
    const s = fingerprint(target, id, 0);
    const t = fingerprint(target, id, 1);
    if (byPrint.get(s, t) < 0) byPrint.add(s, t, id);
  }
  for (let id = 0; id < source.count; id++) {
    const found = byPrint.get(fingerprint(source, id, 0), fingerprint(source, id, 1));
    if (found < 0) continue;
    const isTwin =
      haveSameKnots(source, id, target, found, 0) && haveSameKnots(source, id, target, found, 1);
    if (isTwin) twins[id] = found;
  }
  return twins;
}

/** A hash of the local knots. A collision loses a twin, which only costs time. */
function fingerprint(blending: KnotFunctions, id: number, axis: Axis): number {
  const knots = blending.knots[axis];
  let print = 0;
  for (let at = blending.offset(id, axis), end = blending.offset(id + 1, axis); at < end; at++) {
    print = Math.imul(print ^ (print >>> 13), 0x2c1b3c6d) ^ (knots[at] * 0x3fffffff);
  }
  return print;
}

function haveSameKnots(
  a: KnotFunctions,
  idA: number,
  b: KnotFunctions,
  idB: number,
  axis: Axis,
): boolean {
  const stride = a.offset(1, axis);
  const knotsA = a.knots[axis];
  const knotsB = b.knots[axis];
  for (let k = 0; k < stride; k++) {
    if (knotsA[idA * stride + k] !== knotsB[idB * stride + k]) return false;
  }
  return true;
}
