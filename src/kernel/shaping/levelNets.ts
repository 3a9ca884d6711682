// The coefficients of a sum of functions, carried from level to level within a patch's domains.
import { refinementCoefficient } from '../bspline/bspline';
import type { Axis } from '../common/axis';
import { floatList, intList } from '../common/growable';
import type { Patch } from '../document/patch';
import type { Hierarchy } from '../hierarchy/hierarchy';

/** Entry k says that function `fine[k]` has `shares[k]` of function `coarse[k]` of the level before. */
interface TwoScale {
  readonly fine: Int32Array;
  readonly coarse: Int32Array;
  readonly shares: Float64Array;
}

const known = new WeakMap<Hierarchy, TwoScale[]>();

function twoScaleOf(hierarchy: Hierarchy, level: number): TwoScale {
  const [before, own] = [level - 1, level].map((k) => hierarchy.sequence.level(k));
  const isDone = new Uint8Array(hierarchy.coverage(level)!.statuses.length);
  const [fine, coarse, shares] = [intList(), intList(), floatList()];
  const share = (parent: number, id: number, axis: Axis): number =>
    refinementCoefficient(
      before.functions.factors[axis].knots.data,
      before.functions.offset(parent, axis),
      own.mesh.degree[axis],
      own.functions.factors[axis].knots.data,
      own.functions.offset(id, axis),
    );
  for (const element of hierarchy.domains[level].domain) {
    for (const id of own.functionsOn(element)) {
      if (isDone[id]) continue;
      isDone[id] = 1;
      // A function that has a share in this one holds all its support, and so this element.
      for (const parent of before.functionsOn(own.parents.data[element])) {
        const product = share(parent, id, 0) * share(parent, id, 1);
        if (product === 0) continue;
        fine.push(id);
        coarse.push(parent);
        shares.push(product);
      }
    }
  }
  return { fine: fine.toArray(), coarse: coarse.toArray(), shares: shares.toArray() };
}

/** The same sum on `level`, from `width` numbers for each function of the level before. */
export function onFinerLevel(
  { alone }: Hierarchy,
  level: number,
  values: Float64Array,
  width: number,
): Float64Array {
  const steps = known.get(alone) ?? known.set(alone, []).get(alone)!;
  const { fine, coarse, shares } = (steps[level] ??= twoScaleOf(alone, level));
  const result = new Float64Array(width * alone.coverage(level)!.statuses.length);
  for (let k = 0; k < shares.length; k++) {
    for (let part = 0; part < width; part++)
      result[width * fine[k] + part] += shares[k] * values[width * coarse[k] + part];
  }
  return result;
}

const nets = new WeakMap<Patch, Float64Array[]>();

/** (wx, wy, wz, w) for each function that meets the level's domain, with the details up to that level. */
export function netOnLevel(patch: Patch, level: number): Float64Array {
  const own = nets.get(patch) ?? nets.set(patch, []).get(patch)!;
  if (own[level]) return own[level];
  const net =
    level === 0
      ? patch.net.points.slice()
      : onFinerLevel(patch.hierarchy, level, netOnLevel(patch, level - 1), 4);
  for (const detail of patch.details) {
    if (detail.level === level) detail.move.forEach((x, k) => (net[4 * detail.id + k] += x));
  }
  return (own[level] = net);
}
