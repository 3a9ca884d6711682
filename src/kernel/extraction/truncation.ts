import { refinementCoefficient } from '../bspline/bspline';
import { rowLength } from '../bspline/bernstein';
import type { Axis } from '../common/axis';
import { GridMap } from '../common/gridMap';
import { floatList } from '../common/growable';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { ElementNode, Inheritance } from './elementNode';
import { FactoredMap } from './factoredMap';

/** Takes truncated functions from one level's node down to the next level's. */
export class Truncation implements Inheritance {
  readonly places: Int32Array;
  unsupportedCount = 0;
  readonly fromParent: FactoredMap;
  readonly rows: Float64Array;
  /** Per axis: where in `coefficients` a pair of coarse and fine factors has its number. */
  private readonly known = [new GridMap(), new GridMap()];
  private readonly coefficients = floatList();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly parent: ElementNode,
    private readonly child: ElementNode,
  ) {
    const size = rowLength(hierarchy.degree);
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
    const { basis, number } = this.child;
    const { ids } = basis;
    let count = 0;
    for (let local = 0, end = ids.length; local < ids.length; local++) {
      const isSupported = this.hierarchy.isSupported(number, ids[local]);
      this.places[isSupported ? --end : count++] = local;
    }
    return (this.unsupportedCount = count);
  }

  private fillTable(axis: Axis): void {
    const [coarse, fine] = [this.parent.basis, this.child.basis];
    const known = this.known[axis];
    const table = this.fromParent.tables[axis];
    for (let row = 0, at = 0; row < coarse.factorCounts[axis]; row++) {
      const from = coarse.factors[axis][row];
      for (let column = 0; column < fine.factorCounts[axis]; column++) {
        const to = fine.factors[axis][column];
        let place = known.get(from, to);
        if (place < 0) {
          const { knots, degree, stride } = coarse.level.functions.factors[axis];
          const fineKnots = fine.level.functions.factors[axis].knots.data;
          known.add(from, to, (place = this.coefficients.length));
          this.coefficients.push(
            refinementCoefficient(knots.data, from * stride, degree, fineKnots, to * stride),
          );
        }
        table[at++] = this.coefficients.data[place];
      }
    }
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
