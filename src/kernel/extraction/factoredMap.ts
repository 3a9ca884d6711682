import { rowLength, squareMap } from '../bspline/bernstein';
import type { TensorMap } from '../bspline/tensorMap';
import { perAxis, type Pair } from '../common/axis';
import { multiplyMatrices, writeProduct } from '../common/matrixProduct';

/** How a basis of (p + 1)(q + 1) functions is made of univariate factors. */
export interface Factoring {
  /** Per axis, how many distinct factors there are, and which of them each function has. */
  readonly factorCounts: readonly number[];
  readonly slots: Pair<Int32Array>;
  /** True when the functions are all the products of the factors, s fastest. */
  readonly isGrid: boolean;
}

/** That of the Bernstein polynomials. */
export function gridFactoring(degree: Pair<number>): Factoring {
  const width = degree[0] + 1;
  const places = new Int32Array(rowLength(degree)).map((_, place) => place);
  return {
    factorCounts: [width, degree[1] + 1],
    slots: [places.map((place) => place % width), places.map((place) => Math.floor(place / width))],
    isGrid: true,
  };
}

/**
 * A square matrix that writes the functions of one basis, a row for each, in another. An entry is a
 * number for the two factors in s times one for those in t. So between grids, which is everywhere
 * but beside T-junctions, it is applied one axis at a time and never formed.
 */
export class FactoredMap {
  /** Per axis, those numbers, packed: a row for each factor of `from`, a column for each of `to`. */
  readonly tables: Pair<Float64Array>;
  private readonly size: number;
  private readonly tensor: TensorMap;
  private readonly matrix: Float64Array;

  constructor(
    degree: Pair<number>,
    private readonly from: Factoring,
    private readonly to: Factoring,
  ) {
    const size = (this.size = rowLength(degree));
    this.tables = perAxis(() => new Float64Array(size * size));
    this.tensor = squareMap(degree);
    this.matrix = new Float64Array(size * size);
  }

  /** `count` rows times the matrix: turns coefficients of `from` into coefficients of `to`. */
  apply(rows: Float64Array, count: number, out: Float64Array): void {
    const { size, tensor, tables, to } = this;
    if (!(this.from.isGrid && to.isGrid))
      return multiplyMatrices(count, size, size, rows, 0, this.formMatrix(), 0, out, 0);
    tensor.setAllShares(0, tables[0], to.factorCounts[0], 1);
    tensor.setAllShares(1, tables[1], to.factorCounts[1], 1);
    tensor.apply(rows, count, out);
  }

  /** The same with its transpose: turns integrals against `to` into integrals against `from`. */
  applyTransposed(rows: Float64Array, count: number, out: Float64Array): void {
    const { size, tensor, tables, to } = this;
    if (!(this.from.isGrid && to.isGrid))
      return writeProduct(rows, this.formMatrix(), count, size, size, out);
    tensor.setAllShares(0, tables[0], 1, to.factorCounts[0]);
    tensor.setAllShares(1, tables[1], 1, to.factorCounts[1]);
    tensor.apply(rows, count, out);
  }

  writeRow(row: number, out: Float64Array, at: number): void {
    const { size, from, to } = this;
    const tableS = this.tables[0];
    const tableT = this.tables[1];
    const slotsS = to.slots[0];
    const slotsT = to.slots[1];
    const rowS = from.slots[0][row] * to.factorCounts[0];
    const rowT = from.slots[1][row] * to.factorCounts[1];
    for (let k = 0; k < size; k++)
      out[at + k] = tableS[rowS + slotsS[k]] * tableT[rowT + slotsT[k]];
  }

  private formMatrix(): Float64Array {
    for (let row = 0; row < this.size; row++) this.writeRow(row, this.matrix, row * this.size);
    return this.matrix;
  }
}
