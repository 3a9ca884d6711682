import { GridMap } from '../../kernel/common/gridMap';
import { floatList, intList } from '../../kernel/common/growable';

const number = new Float64Array(1);
const bits = new Int32Array(number.buffer);

export function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Lists of numbers, each stored once. */
export class SharedRows {
  private readonly values = floatList();
  private readonly ends = intList();
  /** By hash, and by the turn among rows with that hash. */
  private readonly known = new GridMap();

  get count(): number {
    return this.ends.length;
  }

  row(id: number): Float64Array {
    return this.values.data.subarray(id > 0 ? this.ends.data[id - 1] : 0, this.ends.data[id]);
  }

  idOf(row: Float64Array): number {
    let hash = row.length;
    for (const value of row) {
      number[0] = value;
      hash = mixed(mixed(hash, bits[0]), bits[1]);
    }
    for (let turn = 0; ; turn++) {
      const id = this.known.get(hash, turn);
      if (id < 0) {
        this.known.add(hash, turn, this.count);
        this.values.append(row);
        this.ends.push(this.values.length);
        return this.count - 1;
      }
      const other = this.row(id);
      if (other.length === row.length && other.every((value, k) => value === row[k])) return id;
    }
  }
}
