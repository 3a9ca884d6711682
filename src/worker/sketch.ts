import type { Model } from '../kernel/document/model';
import { tessellate } from '../kernel/tessellation/tessellate';

const ABOUT_TRIANGLES = 1200;
/** Right, up and towards the eye, for a look from above one corner. */
const VIEW = [
  [0.8, 0.6, 0],
  [-0.33, 0.44, 0.835],
  [0.5, -0.668, 0.55],
];

/** A small picture of a surface: (x, y) three times and a brightness for each triangle, far ones first, within the unit square. */
export function sketchOf(model: Model): Float32Array {
  const mesh = model.surfaceMesh();
  const count = mesh.elementCount;
  const segments = Math.max(1, Math.round(Math.sqrt(ABOUT_TRIANGLES / 2 / count)));
  const { positions, normals, indices } = tessellate(
    mesh,
    new Int32Array(2 * count).fill(segments),
  );
  const seen = (vectors: ArrayLike<number>, vertex: number, row: number): number =>
    VIEW[row].reduce((sum, share, k) => sum + share * vectors[3 * vertex + k], 0);
  const [xs, ys, depths] = [0, 1, 2].map((row) =>
    Float64Array.from({ length: positions.length / 3 }, (_, vertex) =>
      seen(positions, vertex, row),
    ),
  );
  const ranges = [xs, ys].map((values) => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ]);
  const size = Math.max(...ranges.map(([low, high]) => high - low)) || 1;
  const fitted = (value: number, axis: number): number =>
    (value - (ranges[axis][0] + ranges[axis][1]) / 2) / size;
  const triangles = Array.from({ length: indices.length / 3 }, (_, k) =>
    Array.from(indices.subarray(3 * k, 3 * k + 3)),
  );
  return Float32Array.from(
    triangles
      .sort((a, b) => depths[a[0]] - depths[b[0]])
      .flatMap((corners) => [
        ...corners.flatMap((vertex) => [0.5 + fitted(xs[vertex], 0), 0.5 - fitted(ys[vertex], 1)]),
        Math.abs(seen(normals, corners[0], 2)),
      ]),
  );
}
