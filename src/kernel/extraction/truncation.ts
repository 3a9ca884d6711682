import { refinementCoefficient } from '../bspline/bspline';
import { rowLength } from '../bspline/bernstein';
import type { Axis } from '../common/axis';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { ElementNode, Inheritance } from './elementNode';
import { FactoredMap } from './factoredMap';

const CACHE_SIZE = 256;

/** Takes truncated functions from one level's node down to the next level's. */
export class Truncation implements Inheritance {
  readonly places: Int32Array;
  unsupportedCount = 0;
  readonly fromParent: FactoredMap;
  readonly rows: Float64Array;
  /**
   * Per axis, recent refinement coefficients, each after its coarse and its fine factor. Elements come
   * depth first, so a few serve nearly all.
   */
  private readonly cache = new Float64Array(2 * 3 * CACHE_SIZE).fill(-1);
  private readonly statuses: Uint8Array;

  constructor(
    hierarchy: Hierarchy,
    private readonly parent: ElementNode,
    private readonly child: ElementNode,
  ) {
    const size = rowLength(hierarchy.degree);
    this.statuses = hierarchy.levels[child.number].statuses;
    this.places = new Int32Array(size);
    this.fromParent = new FactoredMap(hierarchy.degree, parent.basis, child.basis);
    this.rows = new Float64Array(child.number * size * size);
  }

  /**
   * Rewrites the parent's functions in the child's level, less the terms inside that level's domain.
   * Lists those that are left in the child, and gives its inheritance.
   */
  carry(): Inheritance | undefined {
    const { parent, fromParent, rows, places } = this;
    if (parent.count === 0 || this.listUnsupported() === 0) return undefined;
    this.fillTable(0);
    this.fillTable(1);
    const { inherited, inheritance } = parent;
    if (inheritance) fromParent.apply(inheritance.rows, inherited, rows);
    for (let row = inherited; row < parent.count; row++) {
      fromParent.writeRow(parent.active[row - inherited], rows, row * places.length);
    }
    truncateRows(parent, this.child, this);
    return this.child.count > 0 ? this : undefined;
  }

  private listUnsupported(): number {
    const { statuses, places } = this;
    const { ids } = this.child.basis;
    let count = 0;
    for (let local = 0, end = ids.length; local < ids.length; local++)
      places[statuses[ids[local]] > 0 ? --end : count++] = local;
    return (this.unsupportedCount = count);
  }

  private fillTable(axis: Axis): void {
    const { cache } = this;
    // prettier-ignore
    const coarse = this.parent.basis, fine = this.child.basis;
    // prettier-ignore
    const table = this.fromParent.tables[axis], factors = fine.factors[axis], columns = fine.factorCounts[axis];
    for (let row = 0, at = 0; row < coarse.factorCounts[axis]; row++) {
      const from = coarse.factors[axis][row];
      for (let column = 0; column < columns; column++) {
        const to = factors[column];
        const slot = 3 * (2 * ((17 * from + to) & (CACHE_SIZE - 1)) + axis);
        if (cache[slot] !== from || cache[slot + 1] !== to) this.remember(axis, from, to, slot);
        table[at++] = cache[slot + 2];
      }
    }
  }

  private remember(axis: Axis, from: number, to: number, slot: number): void {
    const { knots, degree, stride } = this.parent.basis.level.functions.factors[axis];
    const fine = this.child.basis.level.functions.factors[axis].knots.data;
    this.cache[slot] = from;
    this.cache[slot + 1] = to;
    this.cache[slot + 2] = refinementCoefficient(
      knots.data,
      from * stride,
      degree,
      fine,
      to * stride,
    );
  }
}

/**
 * Drops the terms of supported functions, and then the rows that have none left. No term is
 * negative, so nothing cancels: the row of a function that has vanished is exactly zero.
 */
function truncateRows(parent: ElementNode, child: ElementNode, inheritance: Inheritance): void {
  const { rows, places, unsupportedCount: kept } = inheritance;
  const size = places.length;
  for (let row = 0; row < parent.count; row++) {
    const from = row * size;
    let k = 0;
    while (k < kept && rows[from + places[k]] === 0) k++;
    if (k === kept) continue;
    const to = child.count * size;
    if (to < from) for (k = 0; k < kept; k++) rows[to + places[k]] = rows[from + places[k]];
    for (k = kept; k < size; k++) rows[to + places[k]] = 0;
    child.functions[child.count++] = parent.functions[row];
  }
}
