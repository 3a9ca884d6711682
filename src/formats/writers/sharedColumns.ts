import type { BezierElement } from '../../kernel/bezier/bezierMesh';
import { rowLength } from '../../kernel/bspline/bernstein';
import { GridMap } from '../../kernel/common/gridMap';
import { floatList } from '../../kernel/common/growable';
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
  /** The column at hand: where in the operator its entries are not 0, and those entries. */
  private readonly places: number[] = [];
  private readonly values: number[] = [];
  private readonly operator = floatList();

  /** The element's operator. Valid until the next call. */
  operatorOf({ degree, count, functions, operator: given }: BezierElement): Float64Array {
    const { places, values } = this;
    const [p, q] = degree;
    const size = rowLength(degree);
    this.operator.length = 0;
    this.operator.extend(count * size);
    const operator = this.operator.data;
    operator.set(given.subarray(0, count * size));
    for (let column = 0; column < size; column++) {
      if ((column % (p + 1)) % p !== 0 && Math.floor(column / (p + 1)) % q !== 0) continue;
      let length = 0;
      let hash = 0;
      for (let row = 0, at = column; row < count; row++, at += size) {
        if (operator[at] === 0) continue;
        places[length] = at;
        values[length++] = operator[at];
        hash = mixed(hash, functions[row] + 1);
      }
      const first = this.firstLike(length, hash);
      for (let k = 0; first && k < length; k++) operator[places[k]] = first[k];
    }
    return operator;
  }

  /** The earlier column that this one repeats. If there is none, this one is remembered. */
  private firstLike(length: number, hash: number): Float64Array | undefined {
    const { values, known, columns } = this;
    let blend = 0;
    for (let k = 0; k < length; k++) blend += (BUCKETS * values[k]) / (k + Math.SQRT2);
    const slack = 2 * BUCKETS * ROUNDING;
    for (let bucket = Math.floor(blend - slack); bucket <= blend + slack; bucket++) {
      for (let key = hash, id; (id = known.get(key, bucket)) >= 0; key = (key + 1) | 0) {
        const column = columns.row(id);
        let k = 0;
        while (k < length && Math.abs(column[k] - values[k]) <= ROUNDING * Math.abs(values[k])) k++;
        if (k === length && column.length === length) return column;
      }
    }
    let key = hash;
    while (known.get(key, Math.floor(blend)) >= 0) key = (key + 1) | 0;
    known.add(key, Math.floor(blend), columns.idOf(values, 0, length));
    return undefined;
  }
}
