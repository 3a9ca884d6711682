import type { Model } from '../kernel/document/model';
import type { Point3 } from '../kernel/space/surface';

const [MOST_POINTS, MOST_PER_SIDE, LINE_EVERY] = [20_000, 48, 4];

/** Lines of constant s and of constant t over all patches, relative to the origin. */
export function wireframe({ patches }: Model): {
  origin: Point3;
  points: Float32Array;
  edges: Uint32Array;
} {
  const lines = Math.max(
    1,
    Math.floor(Math.min(MOST_PER_SIDE, Math.sqrt(MOST_POINTS / patches.length)) / LINE_EVERY),
  );
  const size = LINE_EVERY * lines;
  const origin = patches[0].pointAt([0, 0]);
  const [points, edges]: number[][] = [[], []];
  for (const patch of patches) {
    for (let j = 0; j <= size; j++) {
      for (let i = 0; i <= size; i++) {
        const own = points.length / 3;
        points.push(...patch.pointAt([i / size, j / size]).map((x, k) => x - origin[k]));
        if (i > 0 && j % LINE_EVERY === 0) edges.push(own - 1, own);
        if (j > 0 && i % LINE_EVERY === 0) edges.push(own - size - 1, own);
      }
    }
  }
  return { origin, points: Float32Array.from(points), edges: Uint32Array.from(edges) };
}
