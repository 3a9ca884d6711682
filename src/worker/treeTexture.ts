import type { ElementPicture } from '../pictures/elementPicture';

export const TREE_TEXTURE_WIDTH = 4096;

export interface PatchTree {
  readonly patch: number;
  /** Bit k is set if side k is to be marked as free. */
  readonly freeSides: number;
  readonly elements: ElementPicture;
}

/** The patch that a node of the texture lies on. */
export function patchOfNode(texels: Float32Array, node: number): number {
  return texels[8 * node + 3] >> 4;
}

/**
 * The element trees of some patches for the shader, which finds each pixel's element in them.
 * All level-1 elements come first, so that refining needs no new triangles. Two texels for each node:
 * (first child, children, finest level under it, 16 patch + free sides), and its box as shares of its parent's.
 */
export function treeTexture(trees: readonly PatchTree[]): {
  texels: Float32Array;
  nodeOf: (tree: number, node: number) => number;
} {
  const roots = trees.map(({ elements }) => elements.firstNodes[1]);
  let count = 0;
  const rootStarts = roots.map((own) => (count += own) - own);
  const shifts = trees.map(({ elements: { deepest } }, k) => {
    count += deepest.length - roots[k];
    return count - deepest.length;
  });
  const nodeOf = (k: number, node: number): number =>
    node + (node < roots[k] ? rootStarts[k] : shifts[k]);
  const rows = Math.ceil((2 * count) / TREE_TEXTURE_WIDTH);
  const texels = new Float32Array(4 * TREE_TEXTURE_WIDTH * rows);
  trees.forEach(({ patch, freeSides, elements: { boxes, firstChild, deepest } }, tree) => {
    for (let node = 0; node < deepest.length; node++) {
      const at = 8 * nodeOf(tree, node);
      texels[at] = firstChild[node] + shifts[tree];
      texels[at + 1] = firstChild[node + 1] - firstChild[node];
      texels[at + 2] = deepest[node];
      texels[at + 3] = 16 * patch + freeSides;
      for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
        for (let k = 0; k < 4; k++) {
          const low = boxes[4 * node + (k & 2)];
          texels[8 * (child + shifts[tree]) + 4 + k] =
            (boxes[4 * child + k] - low) / (boxes[4 * node + (k | 1)] - low);
        }
      }
    }
  });
  return { texels, nodeOf };
}
