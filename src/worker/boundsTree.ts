export const LEAF_TRIANGLES = 16;
export const FAN_OUT = 8;

/**
 * Boxes around runs of triangles, which the tessellation emits neighbour by neighbour. Layer 0 has
 * (low x, y, z, high x, y, z) for each `LEAF_TRIANGLES`; each further layer joins `FAN_OUT` of the last.
 */
export function boundsTree(positions: Float32Array, indices: Uint32Array): Float32Array[] {
  const layers = [boxesOfRuns(positions, 3 * LEAF_TRIANGLES, indices)];
  // A box is its two corners.
  while (layers.at(-1)!.length > 6) layers.push(boxesOfRuns(layers.at(-1)!, 2 * FAN_OUT));
  return layers;
}

// prettier-ignore
function boxesOfRuns(points: Float32Array, run: number, order?: Uint32Array): Float32Array {
  const count = order ? order.length : points.length / 3;
  const boxes = new Float32Array(6 * Math.ceil(count / run));
  for (let box = 0, k = 0; k < count; box += 6) {
    let x0 = Infinity, y0 = x0, z0 = x0, x1 = -x0, y1 = x1, z1 = x1;
    for (const end = Math.min(count, k + run); k < end; k++) {
      const at = 3 * (order ? order[k] : k), x = points[at], y = points[at + 1], z = points[at + 2];
      if (x < x0) x0 = x; if (x > x1) x1 = x;
      if (y < y0) y0 = y; if (y > y1) y1 = y;
      if (z < z0) z0 = z; if (z > z1) z1 = z;
    }
    boxes[box] = x0; boxes[box + 1] = y0; boxes[box + 2] = z0;
    boxes[box + 3] = x1; boxes[box + 4] = y1; boxes[box + 5] = z1;
  }
  return boxes;
}
