import type { ElementPicture } from '../pictures/elementPicture';

export const TREE_TEXTURE_WIDTH = 4096;

/**
 * The element tree for the shader, which finds each pixel's element in it: refining then needs no
 * new triangles. Two texels for each node: (first child, children, finest level under it, 0), and
 * its box as shares of its parent's.
 */
export function treeTexture({ boxes, firstChild, deepest }: ElementPicture): Float32Array {
  const rows = Math.ceil((2 * deepest.length) / TREE_TEXTURE_WIDTH);
  const texels = new Float32Array(4 * TREE_TEXTURE_WIDTH * rows);
  for (let node = 0; node < deepest.length; node++) {
    texels[8 * node] = firstChild[node];
    texels[8 * node + 1] = firstChild[node + 1] - firstChild[node];
    texels[8 * node + 2] = deepest[node];
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
      for (let k = 0; k < 4; k++) {
        const low = boxes[4 * node + (k & 2)];
        texels[8 * child + 4 + k] =
          (boxes[4 * child + k] - low) / (boxes[4 * node + (k | 1)] - low);
      }
    }
  }
  return texels;
}
