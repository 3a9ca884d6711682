import type { Patch } from '../kernel/document/patch';
import type { Hierarchy } from '../kernel/hierarchy/hierarchy';
import { parameterBoxes } from '../kernel/tmesh/cells';

/**
 * The elements of all levels' domains as a tree, level by level.
 * The first nodes are the level-1 elements; the leaves are the active ones.
 */
export interface ElementPicture {
  /** Level k owns the nodes `firstNodes[k] .. firstNodes[k + 1]`. */
  readonly firstNodes: readonly number[];
  readonly boxes: Float64Array;
  /** Node k has the children `firstChild[k] .. firstChild[k + 1]`. */
  readonly firstChild: Int32Array;
  /** The finest level at or under each node. */
  readonly deepest: Uint8Array;
}

export function elementPicture(patch: Patch): ElementPicture {
  if (patch.hasLevels) return treeOf(patch.hierarchy);
  const { mesh, cells } = patch.topology;
  const count = cells.length / 4;
  return {
    firstNodes: [0, count],
    boxes: parameterBoxes(mesh, cells),
    firstChild: new Int32Array(count + 1).fill(count),
    deepest: new Uint8Array(count),
  };
}

function treeOf({ domains, sequence }: Hierarchy): ElementPicture {
  const firstNodes = [0];
  for (const { domain } of domains) firstNodes.push(firstNodes.at(-1)! + domain.length);
  const count = firstNodes.at(-1)!;
  const boxes = new Float64Array(4 * count);
  const firstChild = new Int32Array(count + 1).fill(count);
  const deepest = new Uint8Array(count);
  const elements = new Int32Array(count);
  elements.set(domains[0].domain);
  let next = firstNodes[1];
  domains.forEach(({ refined }, level) => {
    const { mesh, boxes: indices } = sequence.level(level);
    for (let node = firstNodes[level]; node < firstNodes[level + 1]; node++) {
      const element = elements[node];
      for (let k = 0; k < 4; k++)
        boxes[4 * node + k] = mesh.knots[k >> 1][indices.data[4 * element + k]];
      firstChild[node] = next;
      deepest[node] = level;
      if (!refined[element]) continue;
      const children = sequence.children(level, element);
      for (let child = children[0]; child < children[1]; child++) elements[next++] = child;
    }
  });
  for (let node = count - 1; node >= 0; node--) {
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
      deepest[node] = Math.max(deepest[node], deepest[child]);
    }
  }
  return { firstNodes, boxes, firstChild, deepest };
}

/** The node of each active element, in the order of the hierarchy's list. */
export function leavesOf({ firstNodes, firstChild }: ElementPicture): number[] {
  const leaves: number[] = [];
  const list = (first: number, end: number): void => {
    for (let node = first; node < end; node++) {
      if (firstChild[node] === firstChild[node + 1]) leaves.push(node);
      else list(firstChild[node], firstChild[node + 1]);
    }
  };
  list(0, firstNodes[1]);
  return leaves;
}
