import type { Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import { pointIn } from '../kernel/common/points';
import { distance, type Point3 } from '../kernel/space/surface';
import { segmentCounts, type Fineness } from '../kernel/tessellation/density';
import type { Drawable } from '../kernel/tessellation/drawable';
import { tessellate, type Triangles } from '../kernel/tessellation/tessellate';
import { anchorOf, MOST_ANCHORS, type Anchor } from './anchors';
import { boundsTree } from './boundsTree';

/** The height of the value 1 in a graph, and of a solution's range, beside the width. */
export const GRAPH_HEIGHT = 0.4;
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
  /** In a close view, for the patches nearest to the origin. */
  readonly anchors?: readonly Anchor[];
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

export function trianglesOf(drawn: Drawable, fineness: Fineness): Triangles {
  return tessellate(drawn, segmentCounts(drawn, fineness));
}

interface Part {
  readonly triangles: Triangles;
  /** For each of the triangles' elements, its node in the tree and that node's box. */
  nodeOf(element: number): number;
  boxOf(element: number): Box;
  /** Given in a close view. */
  patchOf?(element: number): number;
}

function anchorsOf(parts: readonly Part[], origin: Point3): Anchor[] {
  const nearest = new Map<number, Anchor & { gap: number }>();
  for (const { triangles, patchOf } of parts) {
    if (!patchOf) continue;
    const { elementOf, positions, parameters } = triangles;
    elementOf.forEach((element, vertex) => {
      const [patch, gap] = [patchOf(element), distance(pointIn(positions, vertex), origin)];
      if (gap >= (nearest.get(patch)?.gap ?? Infinity)) return;
      nearest.set(patch, { patch, gap, at: [parameters[2 * vertex], parameters[2 * vertex + 1]] });
    });
  }
  return [...nearest.values()].sort((a, b) => a.gap - b.gap).slice(0, MOST_ANCHORS);
}

export function shade(parts: readonly Part[], origin: Point3): Shading {
  const total = (name: 'normals' | 'indices'): number =>
    parts.reduce((sum, { triangles }) => sum + triangles[name].length, 0);
  const [positions, normals, samples, cells] = [0, 1, 2, 3].map(
    () => new Float32Array(total('normals')),
  );
  const indices = new Uint32Array(total('indices'));
  let [least, most] = [Infinity, -Infinity];
  const [x, y, z] = origin;
  let [at, index] = [0, 0];
  const anchors = anchorsOf(parts, origin);
  for (const { triangles, nodeOf, boxOf, patchOf } of parts) {
    const { parameters, elementOf, values, indices: own } = triangles;
    normals.set(triangles.normals, at);
    for (let k = 0, first = at / 3; k < own.length; k++) indices[index++] = first + own[k];
    const from = triangles.positions;
    for (let vertex = 0; vertex < elementOf.length;) {
      const element = elementOf[vertex];
      const node = nodeOf(element);
      const box = boxOf(element);
      const anchor = anchorOf(anchors, patchOf?.(element));
      const perWidth = 1 / (box[1] - box[0]);
      const perHeight = 1 / (box[3] - box[2]);
      for (; vertex < elementOf.length && elementOf[vertex] === element; vertex++, at += 3) {
        positions[at] = from[3 * vertex] - x;
        positions[at + 1] = from[3 * vertex + 1] - y;
        positions[at + 2] = from[3 * vertex + 2] - z;
        cells[at] = node;
        cells[at + 1] = (parameters[2 * vertex] - box[0]) * perWidth;
        cells[at + 2] = (parameters[2 * vertex + 1] - box[2]) * perHeight;
        samples[at] = parameters[2 * vertex] - anchor[0];
        samples[at + 1] = parameters[2 * vertex + 1] - anchor[1];
        if (values.length === 0) continue;
        samples[at + 2] = values[vertex];
        least = Math.min(least, values[vertex]);
        most = Math.max(most, values[vertex]);
      }
    }
  }
  const bounds = boundsTree(positions, indices);
  const valueRange = [least, most] as const;
  return { origin, positions, normals, samples, anchors, cells, indices, bounds, valueRange };
}
