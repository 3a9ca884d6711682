import { AXES } from '../common/axis';
import type { Blending } from './blending';

/** For each function of `source`, the function of `target` with the same knots, or -1. */
export function twinsOf(source: Blending, target: Blending): Int32Array {
  const twins = new Int32Array(source.count).fill(-1);
  if (AXES.some((axis) => source.mesh.degree[axis] !== target.mesh.degree[axis])) return twins;
  const byPrint = new Map<number, number>();
  for (let id = 0; id < target.count; id++) byPrint.set(fingerprint(target, id), id);
  for (let id = 0; id < source.count; id++) {
    const candidate = byPrint.get(fingerprint(source, id));
    if (candidate !== undefined && haveSameKnots(source, id, target, candidate))
      twins[id] = candidate;
  }
  return twins;
}

function fingerprint(blending: Blending, id: number): number {
  let print = 0;
  for (const axis of AXES) {
    for (let at = blending.offset(id, axis); at < blending.offset(id + 1, axis); at++) {
      print = print * Math.LOG2E + blending.knots[axis][at];
    }
  }
  return print;
}

function haveSameKnots(a: Blending, idA: number, b: Blending, idB: number): boolean {
  for (const axis of AXES) {
    for (let k = 0; k < a.mesh.degree[axis] + 2; k++) {
      if (a.knots[axis][a.offset(idA, axis) + k] !== b.knots[axis][b.offset(idB, axis) + k])
        return false;
    }
  }
  return true;
}
