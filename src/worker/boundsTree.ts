export const LEAF_TRIANGLES = 16;
export const FAN_OUT = 8;

/**
 * Boxes around runs of triangles, which the tessellation emits neighbour by neighbour. Layer 0 has
 * (low x, y, z, high x, y, z) for each `LEAF_TRIANGLES`; each further layer joins `FAN_OUT` of the last.
 */
export function boundsTree(positions: Float32Array, indices: Uint32Array): Float32Array[] {
  const leaves = emptyBoxes(indices.length / 3 / LEAF_TRIANGLES);
  for (let box = 0, at = 0; at < indices.length; box += 6) {
    for (const end = Math.min(indices.length, at + 3 * LEAF_TRIANGLES); at < end; at++) {
      widen(leaves, box, positions, 3 * indices[at]);
    }
  }
  const layers = [leaves];
  for (let lower = leaves; lower.length > 6;) {
    const upper = emptyBoxes(lower.length / 6 / FAN_OUT);
    for (let at = 0; at < lower.length; at += 3)
      widen(upper, 6 * Math.floor(at / 6 / FAN_OUT), lower, at);
    layers.push((lower = upper));
  }
  return layers;
}

function emptyBoxes(count: number): Float32Array {
  return new Float32Array(6 * Math.ceil(count)).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
}

function widen(boxes: Float32Array, box: number, points: Float32Array, at: number): void {
  for (let k = 0; k < 3; k++) {
    const value = points[at + k];
    if (value < boxes[box + k]) boxes[box + k] = value;
    if (value > boxes[box + 3 + k]) boxes[box + 3 + k] = value;
  }
}
