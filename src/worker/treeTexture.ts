import { floatList, type FloatList } from '../kernel/common/growable';
import type { ElementPicture } from '../pictures/elementPicture';

export const TREE_TEXTURE_WIDTH = 4096;
const QUARTERS = Float64Array.of(0, 0.5, 0, 0.5, 0.5, 1, 0, 0.5, 0, 0.5, 0.5, 1, 0.5, 1, 0.5, 1);

export interface PatchTree {
  readonly patch: number;
  /** Bit k is set if side k is to be marked as free. */
  readonly freeSides: number;
  readonly elements: ElementPicture;
}

/** The patch that a node of the texture lies on. */
export function patchOfNode(texels: Float32Array, node: number): number {
  return texels[4 * node + 3] >> 4;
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
 * All level-1 elements come first, so that refining needs no new triangles. A node is one texel:
 * (first child, its box, 64 children + finest level under it, 16 patch + free sides).
 * Boxes come last, as shares of their parent's. All that are cut in quarters share the first four.
 */
export function treeTexture(trees: readonly PatchTree[]): {
  texels: Float32Array;
  nodeOf: (tree: number, node: number) => number;
} {
  const { count, nodeOf } = nodeNumbers(trees.map(({ elements }) => elements));
  const shares = floatList();
  shares.append(QUARTERS);
  const places = trees.map(({ elements }) => addShares(shares, elements));
  const texels = blankTexels(count + shares.length / 4);
  texels.set(shares.view(), 4 * count);
  trees.forEach(({ patch, freeSides, elements: { firstNodes, firstChild, deepest } }, k) => {
    const roots = firstNodes[1];
    const [rootStart, shift] = [nodeOf(k, 0), nodeOf(k, roots) - roots];
    const [own, place] = [places[k], 16 * patch + freeSides];
    for (let node = 0; node < deepest.length; node++) {
      const at = 4 * (node + (node < roots ? rootStart : shift));
      const children = firstChild[node + 1] - firstChild[node];
      texels[at + 2] = 64 * children + deepest[node];
      texels[at + 3] = place;
      if (children === 0) continue;
      texels[at] = firstChild[node] + shift;
      texels[at + 1] = count + own[node];
    }
  });
  return { texels, nodeOf };
}

export function blankTexels(count: number): Float32Array {
  return new Float32Array(4 * TREE_TEXTURE_WIDTH * Math.ceil(count / TREE_TEXTURE_WIDTH));
}

/** For each node that can have children, the place of their boxes in the list. */
function addShares(
  shares: FloatList,
  { boxes, firstChild, firstNodes }: ElementPicture,
): Int32Array {
  const places = new Int32Array(firstNodes.at(-2)!);
  for (let node = 0; node < places.length; node++) {
    const first = firstChild[node];
    const count = 4 * (firstChild[node + 1] - first);
    if (count === 0 || (count === 16 && areQuarters(boxes, 4 * node, 4 * first))) continue;
    places[node] = shares.length / 4;
    for (let k = 0; k < count; k++) {
      const from = 4 * node + (k & 2);
      shares.push((boxes[4 * first + k] - boxes[from]) / (boxes[from + 1] - boxes[from]));
    }
  }
  return places;
}

/** Four children tile their parent, so the corner of each that is at its middle tells. */
function areQuarters(boxes: Float64Array, parent: number, first: number): boolean {
  const s = boxes[first + 1];
  const t = boxes[first + 3];
  return (
    Math.abs(boxes[parent] + boxes[parent + 1] - 2 * s) < 1e-7 * (s - boxes[parent]) &&
    Math.abs(boxes[parent + 2] + boxes[parent + 3] - 2 * t) < 1e-7 * (t - boxes[parent + 2]) &&
    boxes[first + 4] === s &&
    boxes[first + 7] === t &&
    boxes[first + 9] === s &&
    boxes[first + 10] === t &&
    boxes[first + 12] === s &&
    boxes[first + 14] === t
  );
}
