import { rowLength } from '../bspline/bernstein';
import { refinementCoefficient } from '../bspline/bspline';
import type { Axis } from '../common/axis';
import { GridMap } from '../common/gridMap';
import { floatList } from '../common/growable';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { LevelFunctions } from '../hierarchy/levelFunctions';
import type { Frame } from './frame';

/** Takes truncated functions from an element down to one of its children. */
export class Truncation {
  private readonly size: number;
  /** Per level and axis: where in `coefficients` a pair of coarse and fine factors has its number. */
  private readonly known: GridMap[];
  private readonly coefficients = floatList();
  /** The non-zero refinement coefficients that survive: (coarse local, fine local) and value. */
  private readonly termPlaces: Int32Array;
  private readonly termValues: Float64Array;

  constructor(private readonly hierarchy: Hierarchy) {
    this.size = rowLength(hierarchy.degree);
    this.known = Array.from({ length: 2 * hierarchy.levels.length }, () => new GridMap());
    this.termPlaces = new Int32Array(2 * this.size ** 2);
    this.termValues = new Float64Array(this.size ** 2);
  }

  /** Rewrites the parent's rows in the child's level, less the terms inside that level's domain. */
  carry(childLevel: number, parent: Frame, child: Frame): void {
    if (parent.count === 0) return;
    const { size, termPlaces, termValues } = this;
    const terms = this.listTerms(childLevel, parent.element, child.element);
    if (terms === 0) return;
    const [from, to] = [parent.rows, child.rows];
    for (let row = 0; row < parent.count; row++) {
      const source = row * size;
      const target = child.count * size;
      for (let k = 0; k < size; k++) to[target + k] = 0;
      let total = 0;
      for (let term = 0; term < terms; term++) {
        const value = from[source + termPlaces[2 * term]] * termValues[term];
        to[target + termPlaces[2 * term + 1]] += value;
        total += value;
      }
      // No term is negative, so nothing cancels: a zero total is a function that has vanished.
      if (total !== 0) child.functions[child.count++] = parent.functions[row];
    }
  }

  private listTerms(childLevel: number, parent: number, child: number): number {
    const { hierarchy, size } = this;
    const coarse = hierarchy.sequence.level(childLevel - 1);
    const fine = hierarchy.sequence.level(childLevel);
    const coarseIds = coarse.functionsOn(parent);
    const fineIds = fine.functionsOn(child);
    let terms = 0;
    for (let to = 0; to < size; to++) {
      if (hierarchy.isSupported(childLevel, fineIds[to])) continue;
      for (let from = 0; from < size; from++) {
        let value = this.along(
          0,
          childLevel,
          coarse.functions,
          coarseIds[from],
          fine.functions,
          fineIds[to],
        );
        if (value !== 0)
          value *= this.along(
            1,
            childLevel,
            coarse.functions,
            coarseIds[from],
            fine.functions,
            fineIds[to],
          );
        if (value === 0) continue;
        this.termPlaces[2 * terms] = from;
        this.termPlaces[2 * terms + 1] = to;
        this.termValues[terms++] = value;
      }
    }
    return terms;
  }

  private along(
    axis: Axis,
    level: number,
    coarse: LevelFunctions,
    coarseId: number,
    fine: LevelFunctions,
    fineId: number,
  ): number {
    const known = this.known[2 * level + axis];
    const coarseAt = coarse.offset(coarseId, axis);
    const fineAt = fine.offset(fineId, axis);
    const place = known.get(coarseAt, fineAt);
    if (place >= 0) return this.coefficients.data[place];
    const { knots, degree } = coarse.factors[axis];
    const value = refinementCoefficient(
      knots.data,
      coarseAt,
      degree,
      fine.factors[axis].knots.data,
      fineAt,
    );
    known.add(coarseAt, fineAt, this.coefficients.length);
    this.coefficients.push(value);
    return value;
  }
}
