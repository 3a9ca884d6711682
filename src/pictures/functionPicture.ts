import { grevilleAbscissa } from '../kernel/bspline/bspline';
import { AXES, perAxis } from '../kernel/common/axis';
import { boxAt, centreOf } from '../kernel/common/box';
import type { Patch } from '../kernel/document/patch';
import type { Hierarchy } from '../kernel/hierarchy/hierarchy';
import type { Blending } from '../kernel/space/blending';
import { parameterBox } from '../kernel/tmesh/mesh';

/** Where the active functions are, two numbers for each, in the order of the basis. */
export interface FunctionPicture {
  /** Level k owns the functions `firstFunctions[k] .. firstFunctions[k + 1]`. */
  readonly firstFunctions: readonly number[];
  readonly greville: Float64Array;
  /** The parameters of the middle of each anchor. */
  readonly centres: Float64Array;
  /** The indices of its lower-left corner. */
  readonly corners: Float64Array;
}

export function functionPicture(patch: Patch): FunctionPicture {
  return patch.hasLevels ? ofHierarchy(patch.hierarchy) : ofBlending(patch.topology.blending);
}

function ofBlending(blending: Blending): FunctionPicture {
  const { count, mesh, anchors } = blending;
  const [greville, centres] = perAxis(() => new Float64Array(2 * count));
  for (let id = 0; id < count; id++) {
    greville.set(blending.greville(id), 2 * id);
    centres.set(centreOf(parameterBox(mesh, boxAt(anchors, id))), 2 * id);
  }
  return {
    firstFunctions: [0, count],
    greville,
    centres,
    corners: Float64Array.from(anchors.filter((_, at) => at % 2 === 0)),
  };
}

function ofHierarchy({ levels, sequence, functionCount }: Hierarchy): FunctionPicture {
  const [greville, centres] = perAxis(() => new Float64Array(2 * functionCount));
  const corners = new Float64Array(2 * functionCount);
  levels.forEach(({ active, firstPosition }, level) => {
    const own = sequence.level(level);
    const { functions } = own;
    for (const axis of AXES) {
      const { knots, degree } = functions.factors[axis];
      for (let k = 0; k < active.length; k++) {
        const at = 2 * (firstPosition + k) + axis;
        const first = functions.offset(active[k], axis);
        corners[at] = own.wholeIndex(axis, functions.corners.data[2 * active[k] + axis]);
        greville[at] = grevilleAbscissa(knots.data, first, degree);
        centres[at] =
          (knots.data[first + ((degree + 1) >> 1)] + knots.data[first + (degree >> 1) + 1]) / 2;
      }
    }
  });
  return {
    firstFunctions: [...levels.map((use) => use.firstPosition), functionCount],
    greville,
    centres,
    corners,
  };
}
