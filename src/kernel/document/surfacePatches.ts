import type { BezierPatches } from '../extraction/bezierPatches';
import { BernsteinForm } from '../space/bernsteinForm';
import type { Blending } from '../space/blending';
import { polynomialPieces } from '../space/patches';
import { parameterBoxes } from '../tmesh/cells';
import type { Model } from './model';
import type { Topology } from './topology';

interface SurfacePatches extends BezierPatches {
  /** The level-1 element that each patch is part of. On a suitable mesh they are the same. */
  readonly cellOf: Int32Array;
}

interface Layout {
  readonly blending: Blending;
  readonly boxes: Float64Array;
  readonly cellOf: Int32Array;
  readonly form: BernsteinForm;
}

/** Moving a control point leaves the topology, and so all of this, as it was. */
const layouts = new WeakMap<Topology, Layout>();

/** The surface of any model as level-1 patches, and the blending functions times `coefficients`. */
export function surfacePatches(model: Model, coefficients?: ArrayLike<number>): SurfacePatches {
  const { topology, surface } = model;
  let layout = layouts.get(topology);
  if (layout?.blending !== surface.blending) {
    const cells = parameterBoxes(topology.mesh, topology.cells);
    const { boxes, cellOf } = polynomialPieces(
      cells,
      model.isSuitable ? [] : [surface.blending, topology.blending],
    );
    layout = {
      blending: surface.blending,
      boxes,
      cellOf,
      form: new BernsteinForm(surface.blending, boxes),
    };
    layouts.set(topology, layout);
  }
  const { boxes, cellOf, form } = layout;
  const isOwn = surface.blending === topology.blending;
  const values =
    coefficients && (isOwn ? form : new BernsteinForm(topology.blending, boxes)).sums(coefficients);
  return {
    degree: topology.mesh.degree,
    boxes,
    cellOf,
    nets: form.nets(surface.points),
    values,
  };
}
