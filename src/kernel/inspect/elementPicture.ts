import { grevilleAbscissa } from '../bspline/bspline';
import { AXES, perAxis } from '../common/axis';
import { boxAt, centreOf } from '../common/box';
import type { Model } from '../document/model';
import type { Hierarchy } from '../hierarchy/hierarchy';
import { parameterBoxes } from '../tmesh/cells';
import { parameterBox } from '../tmesh/mesh';

/**
 * The elements of all levels' domains as a tree, level by level, with the Greville points of the
 * active functions. The first nodes are the level-1 elements; the leaves are the active ones.
 */
export interface ElementPicture {
  /** Level k owns the nodes `firstNodes[k] .. firstNodes[k + 1]`. */
  readonly firstNodes: readonly number[];
  readonly boxes: Float64Array;
  /** Node k has the children `firstChild[k] .. firstChild[k + 1]`. */
  readonly firstChild: Int32Array;
  /** The finest level at or under each node. */
  readonly deepest: Uint8Array;
  /** Level k owns the functions `firstFunctions[k] .. firstFunctions[k + 1]`. */
  readonly firstFunctions: readonly number[];
  /** (s, t) for each function. */
  readonly greville: Float64Array;
  /** (s, t) for each function: the middle of its anchor. */
  readonly centres: Float64Array;
  /** For each function, the lower-left corner of its anchor. */
  readonly corners: Int32Array;
}

type FunctionParts = 'firstFunctions' | 'greville' | 'centres' | 'corners';

export function elementPicture(model: Model): ElementPicture {
  if (model.isSuitable) return { ...treeOf(model.hierarchy), ...grevilleOf(model.hierarchy) };
  const { mesh, cells, blending } = model.topology;
  const count = cells.length / 4;
  const [greville, centres] = perAxis(() => new Float64Array(2 * blending.count));
  for (let id = 0; id < blending.count; id++) {
    greville.set(blending.greville(id), 2 * id);
    centres.set(centreOf(parameterBox(mesh, boxAt(blending.anchors, id))), 2 * id);
  }
  return {
    firstNodes: [0, count],
    boxes: parameterBoxes(mesh, cells),
    firstChild: new Int32Array(count + 1).fill(count),
    deepest: new Uint8Array(count),
    firstFunctions: [0, blending.count],
    greville,
    centres,
    corners: blending.anchors.filter((_, at) => at % 2 === 0),
  };
}

function treeOf({ levels, sequence }: Hierarchy): Omit<ElementPicture, FunctionParts> {
  const firstNodes = [0];
  for (const { domain } of levels) firstNodes.push(firstNodes.at(-1)! + domain.length);
  const count = firstNodes.at(-1)!;
  const boxes = new Float64Array(4 * count);
  const firstChild = new Int32Array(count + 1).fill(count);
  const deepest = new Uint8Array(count);
  const elements = new Int32Array(count);
  elements.set(levels[0].domain);
  let next = firstNodes[1];
  levels.forEach(({ refined }, level) => {
    const { mesh, boxes: indices } = sequence.level(level);
    for (let node = firstNodes[level]; node < firstNodes[level + 1]; node++) {
      const element = elements[node];
      for (let k = 0; k < 4; k++)
        boxes[4 * node + k] = mesh.knots[k >> 1][indices.data[4 * element + k]];
      firstChild[node] = next;
      deepest[node] = level;
      if (!refined[element]) continue;
      const [first, end] = sequence.children(level, element);
      for (let child = first; child < end; child++) elements[next++] = child;
    }
  });
  for (let node = count - 1; node >= 0; node--) {
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
      deepest[node] = Math.max(deepest[node], deepest[child]);
    }
  }
  return { firstNodes, boxes, firstChild, deepest };
}

function grevilleOf({
  levels,
  sequence,
  functionCount,
}: Hierarchy): Pick<ElementPicture, FunctionParts> {
  const [greville, centres] = perAxis(() => new Float64Array(2 * functionCount));
  const corners = new Int32Array(2 * functionCount);
  levels.forEach(({ active, firstPosition }, level) => {
    const { functions } = sequence.level(level);
    for (const axis of AXES) {
      const { knots, degree } = functions.factors[axis];
      for (let k = 0; k < active.length; k++) {
        const at = 2 * (firstPosition + k) + axis;
        const first = functions.offset(active[k], axis);
        corners[at] = functions.corners.data[2 * active[k] + axis];
        greville[at] = grevilleAbscissa(knots.data, first, degree);
        centres[at] =
          (knots.data[first + ((degree + 1) >> 1)] + knots.data[first + (degree >> 1) + 1]) / 2;
      }
    }
  });
  return {
    firstFunctions: [...levels.map((use) => use.firstPosition), functionCount],
    greville,
    centres,
    corners,
  };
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
