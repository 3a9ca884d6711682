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

  /** The id of the `length` numbers from `at` on. */
  idOf(numbers: ArrayLike<number>, at: number, length: number): number {
    const { values, ends, known } = this;
    let hash = length;
    for (let k = 0; k < length; k++) {
      number[0] = numbers[at + k];
      hash = mixed(mixed(hash, bits[0]), bits[1]);
    }
    let turn = 0;
    for (let id; (id = known.get(hash, turn)) >= 0; turn++) {
      const start = id > 0 ? ends.data[id - 1] : 0;
      let k = 0;
      while (k < length && values.data[start + k] === numbers[at + k]) k++;
      if (k === length && start + k === ends.data[id]) return id;
    }
    known.add(hash, turn, this.count);
    for (let k = 0; k < length; k++) values.push(numbers[at + k]);
    ends.push(values.length);
    return this.count - 1;
  }
}
