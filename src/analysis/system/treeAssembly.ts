// Assembly up the tree of elements. An element may carry many coarser functions, but on it they are
// all combinations of the (p + 1)(q + 1) functions of its level. So it adds to the system only the
// rows and columns of that level's active functions. The rest stays a matrix of that small size,
// which is summed with its siblings' in the basis of their parent, where the same is done again.
// A pair of coarse functions is thus met once on a coarse element, and not on all its descendants.
import type { ElementTree } from '../../kernel/bezier/bezierMesh';
import { rowLength } from '../../kernel/bspline/bernstein';
import { writeProduct } from '../../kernel/common/matrixProduct';
import type { Pair } from '../../kernel/common/axis';
import { perDegree } from '../../kernel/common/perDegree';
import type { FactoredMap } from '../../kernel/extraction/factoredMap';
import type { ElementNode, Inheritance } from '../../kernel/extraction/elementNode';
import { withRoom } from '../element/withRoom';
import type { Block, ElementSystem } from './elementSystem';
import type { PartialSystem } from './partialSystem';

/** A packed square matrix with a row for each test function, and the load as one more row. */
type LocalSystem = Float64Array;

/** Adds the element at a position. After the last of a run, nothing of the run is held back. */
export type AddElement = (position: number, run: { readonly end: number }) => void;

export function upTheTree(
  tree: ElementTree,
  localOf: (degree: Pair<number>) => ElementSystem,
  system: PartialSystem,
): AddElement {
  const assemblyOf = perDegree((degree) => new TreeAssembly(degree, localOf(degree), system));
  return (position, run) => {
    const node = tree.nodeAt(position);
    localOf(node.basis.degree).integrate(node.net, run);
    assemblyOf(node.basis.degree).add(node, position + 1 === run.end);
  };
}

class TreeAssembly {
  private readonly blocks: RisingBlock[];
  private numbers = new Int32Array(0);
  private matrix: Float64Array = new Float64Array(0);
  private load: Float64Array = new Float64Array(0);
  /** One block of `matrix`, where that has several. */
  private part: Float64Array = new Float64Array(0);

  constructor(
    degree: Pair<number>,
    private readonly local: ElementSystem,
    private readonly system: PartialSystem,
  ) {
    this.blocks = local.blocks.map(
      (block) => new RisingBlock(block, rowLength(degree), system.isSymmetric),
    );
  }

  /** Takes the element that `local` has integrated, of a run of active elements in order. */
  add(element: ElementNode, isLast: boolean): void {
    const { blocks, local } = this;
    for (const block of blocks) block.start(local.loads[block.test], element.basis.toBernstein());
    for (let node = element; ; node = node.parent) {
      if (node.count > node.inherited) this.addActive(node);
      if (!node.parent) return;
      const isDone = isLast || isLastChild(node, node.parent);
      for (const block of blocks) block.passUp(node, isDone);
      if (!isDone) return;
    }
  }

  /** Adds the equations of the node's own active functions, and their terms in the others'. */
  private addActive(node: ElementNode): void {
    const { blocks, system } = this;
    const components = this.local.loads.length;
    const count = components * node.count;
    const matrix = (this.matrix = withRoom(this.matrix, count * count));
    const load = (this.load = withRoom(this.load, count));
    for (const block of blocks) block.writeLoad(node, components, load);
    if (components === 1) {
      blocks[0].writeActive(node, matrix);
      return system.addBlock(node, matrix, load, node.inherited);
    }
    if (this.numbers.length < count) this.numbers = new Int32Array(2 * count);
    for (let k = 0, at = 0; k < node.count; k++)
      for (let own = 0; own < components; own++)
        this.numbers[at++] = components * node.functions[k] + own;
    this.part = withRoom(this.part, node.count * node.count);
    for (const block of blocks) {
      block.writeActive(node, this.part);
      this.interleave(node, block, components);
    }
    system.addBlock({ count, functions: this.numbers }, matrix, load, components * node.inherited);
  }

  /** Puts `part` in `matrix`, of which a symmetric system needs only the lower triangle. */
  private interleave({ count, inherited }: ElementNode, block: RisingBlock, step: number): void {
    const { part, matrix } = this;
    const { isSymmetric } = this.system;
    const width = step * count;
    for (let i = 0, row = block.test; i < count; i++, row += step) {
      const end = block.isSymmetric ? i + 1 : count;
      for (let j = i < inherited ? inherited : 0; j < end; j++) {
        const column = step * j + block.trial;
        const at = isSymmetric && row < column ? column * width + row : row * width + column;
        matrix[at] = part[i * count + j];
      }
    }
  }
}

/** What couples two components, on its way up the tree. */
class RisingBlock {
  readonly test: number;
  readonly trial: number;
  readonly isSymmetric: boolean;
  /** For each level: what the current element's children have passed up so far, in its basis. */
  private readonly sums: LocalSystem[] = [];
  private readonly current: LocalSystem;
  private readonly halfway: LocalSystem;
  /** Cut down to the unsupported functions: a node's `rows`, and some lines of `current`. */
  private coefficients: Float64Array = new Float64Array(0);
  private readonly lines: Float64Array;

  constructor(
    private readonly source: Block,
    private readonly size: number,
    isSystemSymmetric: boolean,
  ) {
    ({ test: this.test, trial: this.trial } = source);
    this.isSymmetric = isSystemSymmetric && source.test === source.trial;
    const local = (): LocalSystem => new Float64Array((size + 1) * size);
    [this.current, this.halfway, this.lines] = [local(), local(), local()];
  }

  /** From the matrix and load of an element's Bernstein polynomials. */
  start(load: Float64Array, toBernstein: FactoredMap): void {
    this.current.set(this.source.integrals.matrix);
    this.current.set(load, this.size * this.size);
    this.changeBasis(toBernstein);
  }

  /** If the node is its parent's last child to come, the block then stands on the parent. */
  passUp(node: ElementNode, isLast: boolean): void {
    const sum = (this.sums[node.number - 1] ??= new Float64Array(this.current.length));
    if (node.inheritance) this.addUnsupported(node.inheritance, sum);
    if (!isLast) return;
    this.current.set(sum);
    sum.fill(0);
  }

  /** The rows and columns of the node's own functions, in a square of all its functions. */
  writeActive(node: ElementNode, out: Float64Array): void {
    const { size, current } = this;
    const { count, inherited, active } = node;
    const own = count - inherited;
    for (let i = 0; i < own; i++) {
      const at = (inherited + i) * count + inherited;
      const row = active[i] * size;
      for (let j = 0; j < own; j++) out[at + j] = current[row + active[j]];
    }
    if (node.inheritance) this.writeCouplings(node, node.inheritance, out);
  }

  writeLoad({ count, inherited, active }: ElementNode, step: number, out: Float64Array): void {
    const { size, current, test } = this;
    for (let k = inherited; k < count; k++)
      out[step * k + test] = current[size * size + active[k - inherited]];
  }

  /** Turns the matrix K and the load f into M K M^T and M f. */
  private changeBasis(map: FactoredMap): void {
    const { size, current, halfway } = this;
    map.applyTransposed(current, size + 1, halfway);
    transpose(halfway, size);
    map.applyTransposed(halfway, size, current);
    if (!this.isSymmetric) transpose(current, size);
    for (let at = size * size; at < current.length; at++) current[at] = halfway[at];
  }

  private addUnsupported(inheritance: Inheritance, sum: LocalSystem): void {
    const { places, unsupportedCount, fromParent } = inheritance;
    const { size, current } = this;
    for (let place = unsupportedCount; place < size; place++) {
      const dropped = places[place];
      for (let k = 0; k < size; k++) current[dropped * size + k] = current[k * size + dropped] = 0;
      current[size * size + dropped] = 0;
    }
    this.changeBasis(fromParent);
    for (let at = 0; at < sum.length; at++) sum[at] += current[at];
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
    if (this.isSymmetric) return;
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
