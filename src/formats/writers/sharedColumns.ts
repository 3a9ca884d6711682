import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import { GridMap } from '../../kernel/common/gridMap';
import type { ExtractedElement } from '../../kernel/extraction/extraction';
import { mixed, SharedRows } from './sharedRows';

/** Relative. Coefficients are sums without a negative term, so rounding stays well below it. */
const ROUNDING = 1e-13;
const BUCKETS = 2 ** 30;

/**
 * Makes neighbours' operators agree to the bit at the Bézier points that they share, as readers that
 * merge nodes by exact comparison need. Such a point is known by its column: the same functions,
 * with coefficients that only rounding tells apart. The first element to have it sets the numbers.
 */
export class SharedColumns {
  private readonly columns = new SharedRows();
  /** By a hash of the functions, and by the bucket of a blend of their coefficients. */
  private readonly known = new GridMap();

  /** The element's operator, as a copy. */
  operatorOf(element: ExtractedElement, degree: Pair<number>): Float64Array {
    const [p, q] = degree;
    const size = rowLength(degree);
    const { count, functions } = element;
    const operator = element.operator.slice(0, count * size);
    const [places, values] = [new Int32Array(count), new Float64Array(count)];
    for (let column = 0; column < size; column++) {
      const [i, j] = [column % (p + 1), Math.floor(column / (p + 1))];
      if (i % p !== 0 && j % q !== 0) continue;
      let [length, hash] = [0, 0];
      for (let row = 0; row < count; row++) {
        if (operator[row * size + column] === 0) continue;
        places[length] = row * size + column;
        values[length] = operator[places[length++]];
        hash = mixed(hash, functions[row] + 1);
      }
      const agreed = this.firstLike(values.subarray(0, length), hash);
      for (let k = 0; k < length; k++) operator[places[k]] = agreed[k];
    }
    return operator;
  }

  private firstLike(values: Float64Array, hash: number): Float64Array {
    const blend = BUCKETS * values.reduce((sum, value, k) => sum + value / (k + Math.SQRT2), 0);
    const slack = 2 * BUCKETS * ROUNDING;
    const isClose = (value: number, k: number): boolean =>
      Math.abs(value - values[k]) <= ROUNDING * Math.abs(value);
    for (let bucket = Math.floor(blend - slack); bucket <= blend + slack; bucket++) {
      for (let key = hash, id; (id = this.known.get(key, bucket)) >= 0; key = (key + 1) | 0) {
        const column = this.columns.row(id);
        if (column.length === values.length && column.every(isClose)) return column;
      }
    }
    let key = hash;
    while (this.known.get(key, Math.floor(blend)) >= 0) key = (key + 1) | 0;
    this.known.add(key, Math.floor(blend), this.columns.idOf(values));
    return values;
  }
}
