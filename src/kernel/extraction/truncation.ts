import { refinementCoefficient } from '../bspline/bspline';
import type { Axis } from '../common/axis';
import { GridMap } from '../common/gridMap';
import { floatList } from '../common/growable';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { ElementNode } from './elementNode';

/** Takes truncated functions from an element down to one of its children. */
export class Truncation {
  /** Per level and axis: where in `coefficients` a pair of coarse and fine factors has its number. */
  private readonly known: GridMap[] = [];
  private readonly coefficients = floatList();

  constructor(private readonly hierarchy: Hierarchy) {}

  /** Rewrites the parent's functions in the child's level, less the terms inside that level's domain. */
  carry(parent: ElementNode, child: ElementNode): void {
    if (parent.count === 0 || this.listUnsupported(child) === 0) return;
    this.fillTable(0, parent, child);
    this.fillTable(1, parent, child);

    const { fromParent, rows } = child;
    const { inherited } = parent;
    if (inherited > 0) fromParent.apply(parent.rows, inherited, rows);
    for (let row = inherited; row < parent.count; row++) {
      fromParent.writeRow(parent.active[row - inherited], rows, row * child.places.length);
    }
    truncateRows(parent, child);
  }

  private listUnsupported(node: ElementNode): number {
    const { ids } = node.basis;
    let count = 0;
    for (let local = 0, end = ids.length; local < ids.length; local++) {
      const isSupported = this.hierarchy.isSupported(node.number, ids[local]);
      node.places[isSupported ? --end : count++] = local;
    }
    return (node.unsupportedCount = count);
  }

  private fillTable(axis: Axis, { basis: coarse }: ElementNode, child: ElementNode): void {
    const { basis: fine, number } = child;
    const known = (this.known[2 * number + axis] ??= new GridMap());
    const table = child.fromParent.tables[axis];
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
function truncateRows(parent: ElementNode, child: ElementNode): void {
  const { rows, places, unsupportedCount: kept } = child;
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
