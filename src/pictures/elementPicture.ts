import type { Patch } from '../kernel/document/patch';
import type { Hierarchy } from '../kernel/hierarchy/hierarchy';
import type { Level } from '../kernel/hierarchy/level';
import type { Domain } from '../kernel/hierarchy/levelBasis';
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
  domains.forEach((domain, level) => {
    deepest.fill(level, firstNodes[level]);
    const own = sequence.level(level);
    writeBoxes(own, domain, boxes.subarray(4 * firstNodes[level]));
    if (level + 1 < domains.length)
      writeChildren(own, domain, firstNodes[level + 1], firstChild.subarray(firstNodes[level]));
  });
  for (let node = firstNodes.at(-2)! - 1; node >= 0; node--) {
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++)
      if (deepest[child] > deepest[node]) deepest[node] = deepest[child];
  }
  return { firstNodes, boxes, firstChild, deepest };
}

function writeBoxes({ mesh, boxes }: Level, { domain }: Domain, out: Float64Array): void {
  const [s, t] = mesh.knots;
  const indices = boxes.data;
  for (let k = 0, to = 0; k < domain.length; k++, to += 4) {
    const from = 4 * domain[k];
    out[to] = s[indices[from]];
    out[to + 1] = s[indices[from + 1]];
    out[to + 2] = t[indices[from + 2]];
    out[to + 3] = t[indices[from + 3]];
  }
}

/** A domain lists the children of the one before in its order. */
function writeChildren(
  level: Level,
  { domain, refined }: Domain,
  next: number,
  out: Int32Array,
): void {
  const ranges = level.childRanges.data;
  for (let k = 0; k < domain.length; k++) {
    out[k] = next;
    if (refined[domain[k]]) next += ranges[2 * domain[k] + 1] - ranges[2 * domain[k]];
  }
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
