import { rowLength } from '../bspline/bernstein';
import { refinementCoefficient } from '../bspline/bspline';
import { perAxis, type Axis, type Pair } from '../common/axis';
import { GridMap } from '../common/gridMap';
import { floatList } from '../common/growable';
import { multiplyMatrices } from '../common/matrixProduct';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { Frame } from './frame';

/** Takes truncated functions from an element down to one of its children. */
export class Truncation {
  /** Per level and axis: where in `coefficients` a pair of coarse and fine factors has its number. */
  private readonly known: GridMap[] = [];
  private readonly coefficients = floatList();
  /** Per axis, the coefficients between the two elements' factors: a row for each coarse one. */
  private readonly tables: Pair<Float64Array>;
  /** The parent's unsupported functions, written in the child's. */
  private readonly step: Float64Array;

  constructor(private readonly hierarchy: Hierarchy) {
    const size = rowLength(hierarchy.degree);
    this.tables = perAxis(() => new Float64Array(size * size));
    this.step = new Float64Array(size * size);
  }

  /** Rewrites the parent's functions in the child's level, less the terms inside that level's domain. */
  carry(parent: Frame, child: Frame): void {
    if (parent.count === 0) return;
    const columns = this.listUnsupported(child);
    if (columns === 0) return;
    this.fillTable(0, parent, child);
    this.fillTable(1, parent, child);

    const { step } = this;
    const { inherited, unsupportedCount: inner } = parent;
    if (inherited > 0) {
      for (let k = 0; k < inner; k++) this.expand(parent, parent.unsupported[k], child, step, k);
      multiplyMatrices(inherited, inner, columns, parent.rows, 0, step, 0, child.rows, 0);
    }
    for (let row = inherited; row < parent.count; row++) {
      this.expand(parent, parent.active[row - inherited], child, child.rows, row);
    }
    keepNonZeroRows(parent, child);
  }

  private listUnsupported(frame: Frame): number {
    const { ids, level } = frame.basis;
    const { covered } = this.hierarchy.levels[frame.number];
    const areas = level.functions.areas.data;
    let count = 0;
    for (let local = 0; local < ids.length; local++) {
      if (covered[ids[local]] !== areas[ids[local]]) frame.unsupported[count++] = local;
    }
    return (frame.unsupportedCount = count);
  }

  private fillTable(axis: Axis, { basis: coarse }: Frame, { basis: fine, number }: Frame): void {
    const known = (this.known[2 * number + axis] ??= new GridMap());
    const table = this.tables[axis];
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

  /** Writes one function of the parent's level as a row of coefficients of the child's unsupported ones. */
  private expand(parent: Frame, local: number, child: Frame, out: Float64Array, row: number): void {
    const { unsupported, unsupportedCount, basis } = child;
    const tableS = this.tables[0];
    const tableT = this.tables[1];
    const slotsS = basis.slots[0];
    const slotsT = basis.slots[1];
    const rowS = parent.basis.slots[0][local] * basis.factorCounts[0];
    const rowT = parent.basis.slots[1][local] * basis.factorCounts[1];
    for (let k = 0, at = row * unsupportedCount; k < unsupportedCount; k++) {
      const fine = unsupported[k];
      out[at++] = tableS[rowS + slotsS[fine]] * tableT[rowT + slotsT[fine]];
    }
  }
}

/** No term is negative, so nothing cancels: the row of a function that has vanished is exactly zero. */
function keepNonZeroRows(parent: Frame, child: Frame): void {
  const { rows, unsupportedCount: columns } = child;
  for (let row = 0; row < parent.count; row++) {
    const from = row * columns;
    let k = 0;
    while (k < columns && rows[from + k] === 0) k++;
    if (k === columns) continue;
    const to = child.count * columns;
    if (to < from) for (k = 0; k < columns; k++) rows[to + k] = rows[from + k];
    child.functions[child.count++] = parent.functions[row];
  }
}
