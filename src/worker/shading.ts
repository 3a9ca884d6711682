import type { Pair } from '../kernel/common/axis';
import type { Point3 } from '../kernel/space/surface';
import type { Fineness } from '../kernel/tessellation/density';
import type { Triangles } from '../kernel/tessellation/tessellate';
import { boundsTree } from './boundsTree';

const MAX_TRIANGLES = 160_000;
/** How far, in pixels, a triangle may be from the surface. */
const CHORD_PIXELS = 0.7;

/** Triangles as the scene view's shader takes them. */
export interface Shading {
  /** Positions are relative to it, so that 32 bits go to the shape and not to where it lies. */
  readonly origin: Point3;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** (s, t, value) for each vertex. */
  readonly samples: Float32Array;
  /** (node of the element tree, u, v) for each vertex; u and v run from 0 to 1 across that node. */
  readonly cells: Float32Array;
  readonly indices: Uint32Array;
  readonly bounds: Float32Array[];
  readonly valueRange: Pair<number>;
}

/** `detail` is how many pixels the object's `size` takes on screen. */
export function finenessFor(size: number, detail: number, valueTolerance?: number): Fineness {
  return {
    tolerance: (CHORD_PIXELS * (size || 1)) / detail,
    valueTolerance,
    maxTriangles: MAX_TRIANGLES,
  };
}

/** `nodes` has the tree node of each element, and `nodeBoxes` the box of each node. */
export function shade(
  triangles: Triangles,
  origin: Point3,
  nodes: ArrayLike<number>,
  nodeBoxes: Float64Array,
): Shading {
  const { parameters, elementOf, values, normals, indices } = triangles;
  const [positions, samples, cells] = [0, 1, 2].map(() => new Float32Array(3 * elementOf.length));
  let [least, most] = [Infinity, -Infinity];
  for (let vertex = 0, at = 0; vertex < elementOf.length; vertex++, at += 3) {
    const node = nodes[elementOf[vertex]];
    for (let k = 0; k < 3; k++) positions[at + k] = triangles.positions[at + k] - origin[k];
    cells[at] = node;
    for (let axis = 0; axis < 2; axis++) {
      const x = parameters[2 * vertex + axis];
      const low = nodeBoxes[4 * node + 2 * axis];
      samples[at + axis] = x;
      cells[at + 1 + axis] = (x - low) / (nodeBoxes[4 * node + 2 * axis + 1] - low);
    }
    if (values.length === 0) continue;
    samples[at + 2] = values[vertex];
    least = Math.min(least, values[vertex]);
    most = Math.max(most, values[vertex]);
  }
  return {
    origin,
    positions,
    normals,
    samples,
    cells,
    indices,
    bounds: boundsTree(positions, indices),
    valueRange: [least, most],
  };
}
