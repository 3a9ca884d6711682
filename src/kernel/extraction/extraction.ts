import type { BasisKind, PlacedElement } from '../bezier/bezierMesh';
import { Restriction, rowLength } from '../bspline/bernstein';
import { addNet, writeRows } from '../bspline/factoredRows';
import type { Pair } from '../common/axis';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { OnLevel } from '../hierarchy/levelSequence';
import { ElementNode } from './elementNode';
import { Truncation } from './truncation';

export type { BasisKind };
export type ExtractedElement = PlacedElement;

/** What a patch brings to its extraction besides its hierarchy and control points. */
interface Surroundings {
  /** The patch's. */
  readonly index?: number;
  /** The number to give each function in place of its position. */
  readonly numbers?: Int32Array;
  /** Per level that has details: (x, y, z, 0) for each of its functions. */
  readonly moves?: readonly (Float64Array | undefined)[];
}

/**
 * The Bézier extraction of one patch's hierarchy, expanded on demand: it stores no operator. It keeps the
 * nodes of the last element's ancestors, so going through the elements in order is cheap.
 */
export class Extraction {
  readonly degree: Pair<number>;
  readonly elementCount: number;
  readonly functionCount: number;
  private readonly size: number;
  private readonly nodes: ElementNode[] = [];
  private readonly restriction: Restriction;
  /** Per level. In the plain basis, a Bernstein row for each function of its node. */
  private readonly truncations: Truncation[] = [];
  private readonly plainRows: Float64Array[] = [];
  private readonly operator: Float64Array;

  /** `points` holds (wx, wy, wz, w) for each level-1 function. */
  constructor(
    readonly hierarchy: Hierarchy,
    private readonly points: Float64Array,
    readonly basis: BasisKind,
    private readonly surroundings: Surroundings = {},
  ) {
    this.degree = hierarchy.degree;
    this.elementCount = hierarchy.elementCount;
    this.functionCount = hierarchy.functionCount;
    const size = (this.size = rowLength(this.degree));
    for (let level = 0; level < hierarchy.levels.length; level++) {
      const parent = this.nodes.at(-1);
      const node = (this.nodes[level] = new ElementNode(
        hierarchy.sequence.level(level),
        level,
        parent,
      ));
      if (basis === 'hierarchical')
        this.plainRows[level] = new Float64Array((level + 1) * size * size);
      else if (parent) this.truncations[level] = new Truncation(hierarchy, parent, node);
    }
    this.restriction = new Restriction(this.degree);
    this.operator = new Float64Array(hierarchy.levels.length * size * size);
  }

  /** The active element at a position in the hierarchy's list. Valid until the next call. */
  element(position: number): ExtractedElement {
    return this.elementOn(this.hierarchy.element(position));
  }

  elementOn({ level, id }: OnLevel): ExtractedElement {
    const node = this.load(level, id);
    const { box, count, functions, net } = node;
    const operator =
      this.basis === 'hierarchical' ? this.plainRows[level] : this.truncatedOperator(node);
    const { index: patch = 0 } = this.surroundings;
    return { degree: this.degree, patch, level, box, count, functions, operator, net };
  }

  /** An element's node, linked to its ancestors', with no operator expanded. Valid as long. */
  nodeAt(position: number): ElementNode {
    return this.load(this.hierarchy.elementLevels[position], this.hierarchy.elementIds[position]);
  }

  private truncatedOperator(node: ElementNode): Float64Array {
    const { operator } = this;
    if (node.inheritance)
      node.basis.toBernstein().apply(node.inheritance.rows, node.inherited, operator);
    this.writeOwnRows(node, operator);
    return operator;
  }

  private load(number: number, element: number): ElementNode {
    const node = this.nodes[number];
    if (node.element === element) return node;
    const { basis } = node;
    basis.load(element);
    node.element = element;
    node.box = basis.level.box(element);
    node.count = 0;
    if (number === 0) {
      // Geometry comes from the level-1 functions, whether or not they are still active.
      addNet(basis, 0, this.size, this.points, node.net.fill(0), 0);
    } else {
      this.inherit(this.load(number - 1, basis.level.parents.data[element]), node);
    }
    const { moves, numbers } = this.surroundings;
    if (moves?.[number]) addNet(basis, 0, this.size, moves[number], node.net, 0);

    node.inherited = node.count;
    const { position } = this.hierarchy.levels[number];
    const { active, functions, inherited } = node;
    const { ids } = basis;
    let count = 0;
    for (let local = 0; local < ids.length; local++) {
      const own = position[ids[local]];
      if (own < 0) continue;
      functions[inherited + count] = numbers ? numbers[own] : own;
      active[count++] = local;
    }
    node.count += count;
    if (this.basis === 'hierarchical') this.writeOwnRows(node, this.plainRows[number]);
    return node;
  }

  private inherit(parent: ElementNode, node: ElementNode): void {
    this.restriction.aim(parent.box, node.box);
    this.restriction.apply(parent.net, 4, node.net);
    if (this.basis === 'truncated') {
      node.inheritance = this.truncations[node.number].carry();
      return;
    }
    this.restriction.apply(
      this.plainRows[parent.number],
      parent.count,
      this.plainRows[node.number],
    );
    for (; node.count < parent.count; node.count++) {
      node.functions[node.count] = parent.functions[node.count];
    }
  }

  private writeOwnRows({ basis, active, inherited, count }: ElementNode, out: Float64Array): void {
    writeRows(basis, active, count - inherited, out, inherited * this.size);
  }
}
