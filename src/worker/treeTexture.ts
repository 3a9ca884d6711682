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

/** Where the nodes of some trees are in their texture. */
export function nodeNumbers(trees: readonly ElementPicture[]): {
  count: number;
  nodeOf: (tree: number, node: number) => number;
} {
  const roots = trees.map(({ firstNodes }) => firstNodes[1]);
  let count = 0;
  const rootStarts = roots.map((own) => (count += own) - own);
  const shifts = trees.map(({ deepest }, k) => {
    count += deepest.length - roots[k];
    return count - deepest.length;
  });
  return { count, nodeOf: (k, node) => node + (node < roots[k] ? rootStarts[k] : shifts[k]) };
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
  const { count, nodeOf } = nodeNumbers(trees.map(({ elements }) => elements));
  const rows = Math.ceil((2 * count) / TREE_TEXTURE_WIDTH);
  const texels = new Float32Array(4 * TREE_TEXTURE_WIDTH * rows);
  trees.forEach((tree, k) => {
    const [, roots] = tree.elements.firstNodes;
    writeTree(texels, tree, nodeOf(k, 0), nodeOf(k, roots) - roots);
  });
  return { texels, nodeOf };
}

function writeTree(texels: Float32Array, tree: PatchTree, rootStart: number, shift: number): void {
  const { boxes, firstChild, firstNodes, deepest } = tree.elements;
  const place = 16 * tree.patch + tree.freeSides;
  for (let node = 0, roots = firstNodes[1]; node < deepest.length; node++) {
    const at = 8 * (node + (node < roots ? rootStart : shift));
    const first = firstChild[node];
    const end = firstChild[node + 1];
    texels[at + 2] = deepest[node];
    texels[at + 3] = place;
    if (first === end) continue;
    texels[at] = first + shift;
    texels[at + 1] = end - first;
    const left = boxes[4 * node];
    const bottom = boxes[4 * node + 2];
    const perWidth = 1 / (boxes[4 * node + 1] - left);
    const perHeight = 1 / (boxes[4 * node + 3] - bottom);
    for (let from = 4 * first, to = 8 * (first + shift) + 4; from < 4 * end; from += 4, to += 8) {
      texels[to] = (boxes[from] - left) * perWidth;
      texels[to + 1] = (boxes[from + 1] - left) * perWidth;
      texels[to + 2] = (boxes[from + 2] - bottom) * perHeight;
      texels[to + 3] = (boxes[from + 3] - bottom) * perHeight;
    }
  }
}
