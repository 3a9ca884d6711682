// Assembly up the tree of elements. An element may carry many coarser functions, but on it they are
// all combinations of the (p + 1)(q + 1) functions of its level. So it adds to the system only the
// rows and columns of that level's active functions. The rest stays a matrix of that small size,
// which is summed with its siblings' in the basis of their parent, where the same is done again.
// A pair of coarse functions is thus met once on a coarse element, and not on all its descendants.
import type { ElementTree } from '../../kernel/bezier/bezierMesh';
import { rowLength } from '../../kernel/bspline/bernstein';
import { writeProduct } from '../../kernel/common/matrixProduct';
import type { Pair } from '../../kernel/common/axis';
import type { FactoredMap } from '../../kernel/extraction/factoredMap';
import type { ElementNode, Inheritance } from '../../kernel/extraction/elementNode';
import { perDegree } from '../element/perDegree';
import { withRoom } from '../element/withRoom';
import type { ElementSystem } from './elementSystem';
import type { PartialSystem } from './partialSystem';

/** A packed square matrix with a row for each test function, and the load as one more row. */
type LocalSystem = Float64Array;

/** Adds the element at a position. After the last of a run, nothing of the run is held back. */
export type AddElement = (position: number, isLast: boolean) => void;

/** For an equation with one component. */
export function upTheTree(
  tree: ElementTree,
  localOf: (degree: Pair<number>) => ElementSystem,
  system: PartialSystem,
): AddElement {
  const assemblyOf = perDegree((degree) => new TreeAssembly(degree, system));
  return (position, isLast) => {
    const node = tree.nodeAt(position);
    const local = localOf(node.basis.degree);
    local.integrate(node.net);
    assemblyOf(node.basis.degree).add(
      node,
      local.blocks[0].integrals.matrix,
      local.loads[0],
      isLast,
    );
  };
}

class TreeAssembly {
  private readonly size: number;
  /** For each level: what the current element's children have passed up so far, in its basis. */
  private readonly sums: LocalSystem[] = [];
  private readonly current: LocalSystem;
  private readonly halfway: LocalSystem;
  /** Cut down to the unsupported functions: a node's `rows`, and some lines of `current`. */
  private coefficients: Float64Array = new Float64Array(0);
  private readonly lines: Float64Array;
  private block: Float64Array = new Float64Array(0);
  private load: Float64Array = new Float64Array(0);

  constructor(
    degree: Pair<number>,
    private readonly system: PartialSystem,
  ) {
    const size = (this.size = rowLength(degree));
    const local = (): LocalSystem => new Float64Array((size + 1) * size);
    [this.current, this.halfway, this.lines] = [local(), local(), local()];
  }

  /** Takes the matrix and load of the Bernstein polynomials, for a run of active elements in order. */
  add(element: ElementNode, matrix: Float64Array, load: Float64Array, isLast: boolean): void {
    const { current } = this;
    current.set(matrix);
    current.set(load, matrix.length);
    this.changeBasis(element.basis.toBernstein());
    for (let node = element; ; node = node.parent) {
      if (node.count > node.inherited) this.addActive(node);
      if (!node.parent) return;
      const sum = (this.sums[node.parent.number] ??= new Float64Array(current.length));
      if (node.inheritance) this.passUp(node.inheritance, sum);
      if (!isLast && !isLastChild(node, node.parent)) return;
      current.set(sum);
      sum.fill(0);
    }
  }

  /** Turns the matrix K and the load f into M K M^T and M f. */
  private changeBasis(map: FactoredMap): void {
    const { size, current, halfway } = this;
    map.applyTransposed(current, size + 1, halfway);
    transpose(halfway, size);
    map.applyTransposed(halfway, size, current);
    if (!this.system.isSymmetric) transpose(current, size);
    for (let at = size * size; at < current.length; at++) current[at] = halfway[at];
  }

  private passUp({ places, unsupportedCount, fromParent }: Inheritance, sum: LocalSystem): void {
    const { size, current } = this;
    for (let place = unsupportedCount; place < size; place++) {
      const dropped = places[place];
      for (let k = 0; k < size; k++) current[dropped * size + k] = current[k * size + dropped] = 0;
      current[size * size + dropped] = 0;
    }
    this.changeBasis(fromParent);
    for (let at = 0; at < sum.length; at++) sum[at] += current[at];
  }

  /** Adds the equations of the node's own active functions, and their terms in the others'. */
  private addActive(node: ElementNode): void {
    const { size, current } = this;
    const { count, inherited, active } = node;
    const own = count - inherited;
    const block = (this.block = withRoom(this.block, count * count));
    const load = (this.load = withRoom(this.load, count));
    for (let i = 0; i < own; i++) {
      const at = (inherited + i) * count + inherited;
      for (let j = 0; j < own; j++) block[at + j] = current[active[i] * size + active[j]];
      load[inherited + i] = current[size * size + active[i]];
    }
    if (node.inheritance) this.writeCouplings(node, node.inheritance, block);
    this.system.addBlock(node, block, load, inherited);
  }

  /** The entries between inherited and own functions. The former have only unsupported terms. */
  private writeCouplings(node: ElementNode, inheritance: Inheritance, block: Float64Array): void {
    const { size, lines } = this;
    const { count, inherited } = node;
    const { rows, places, unsupportedCount: depth } = inheritance;
    const coefficients = (this.coefficients = withRoom(this.coefficients, inherited * depth));
    for (let k = 0; k < depth; k++) {
      for (let to = k, from = places[k]; to < inherited * depth; to += depth, from += size)
        coefficients[to] = rows[from];
    }
    const own = count - inherited;
    this.gatherLines(node, inheritance, size, 1);
    writeProduct(lines, coefficients, own, inherited, depth, block, inherited * count, count);
    if (this.system.isSymmetric) return;
    this.gatherLines(node, inheritance, 1, size);
    writeProduct(coefficients, lines, inherited, own, depth, block, inherited, count);
  }

  /** The own functions' rows or columns. They start `apart` in `current`, with entries `step` apart. */
  private gatherLines(
    node: ElementNode,
    { places, unsupportedCount }: Inheritance,
    apart: number,
    step: number,
  ): void {
    const { current, lines } = this;
    const { active } = node;
    for (let line = 0, at = 0; line < node.count - node.inherited; line++) {
      const start = active[line] * apart;
      for (let k = 0; k < unsupportedCount; k++) lines[at++] = current[start + places[k] * step];
    }
  }
}

function isLastChild(child: ElementNode, { basis, element }: ElementNode): boolean {
  return child.element + 1 === basis.level.childRanges.data[2 * element + 1];
}

function transpose(matrix: Float64Array, size: number): void {
  for (let row = 1; row < size; row++) {
    for (let column = 0; column < row; column++) {
      const below = (row * size + column) | 0;
      const above = (column * size + row) | 0;
      const kept = matrix[below];
      matrix[below] = matrix[above];
      matrix[above] = kept;
    }
  }
}
