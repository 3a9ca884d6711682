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
  if (patch.hasLevels) return treeOf(patch.hierarchyAlone());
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
  for (let level = 0; level < domains.length; level++) {
    const { refined } = domains[level];
    const own = sequence.level(level);
    const [s, t] = own.mesh.knots;
    const indices = own.boxes.data;
    const ranges = own.childRanges.data;
    deepest.fill(level, firstNodes[level]);
    for (let node = firstNodes[level], end = firstNodes[level + 1]; node < end; node++) {
      const element = elements[node];
      boxes[4 * node] = s[indices[4 * element]];
      boxes[4 * node + 1] = s[indices[4 * element + 1]];
      boxes[4 * node + 2] = t[indices[4 * element + 2]];
      boxes[4 * node + 3] = t[indices[4 * element + 3]];
      firstChild[node] = next;
      if (!refined[element]) continue;
      for (let child = ranges[2 * element]; child < ranges[2 * element + 1]; child++)
        elements[next++] = child;
    }
  }
  for (let node = firstNodes.at(-2)! - 1; node >= 0; node--) {
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++)
      if (deepest[child] > deepest[node]) deepest[node] = deepest[child];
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
