type NumberArray = Int32Array | Uint32Array | Float32Array | Float64Array;

/** A typed array that grows at its end. `data` is replaced when it does, so do not hold on to it. */
export class Growable<T extends NumberArray> {
  data: T;
  length = 0;

  constructor(
    private readonly kind: new (length: number) => T,
    capacity = 16,
  ) {
    this.data = new kind(capacity);
  }

  /** Adds `count` entries and returns the position of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) this.grow(this.length);
    return start;
  }

  /** Makes room for that many entries in all. */
  reserve(count: number): void {
    if (count > this.data.length) this.grow(count);
  }

  /** Allocating a small typed array costs far more than its size, so those grow fastest. */
  private grow(needed: number): void {
    const { length } = this.data;
    const larger = new this.kind(Math.max(needed, length < 2048 ? 8 * length : 2 * length));
    larger.set(this.data);
    this.data = larger;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.data[at] = value;
  }

  append(values: ArrayLike<number>): void {
    const at = this.extend(values.length);
    for (let k = 0; k < values.length; k++) this.data[at + k] = values[k];
  }

  /** The contents, without a copy. */
  view(): T {
    return this.data.subarray(0, this.length) as T;
  }

  toArray(): T {
    return this.data.slice(0, this.length) as T;
  }
}

export type IntList = Growable<Int32Array>;
export type FloatList = Growable<Float64Array>;

export function intList(): IntList {
  return new Growable<Int32Array>(Int32Array);
}

export function floatList(): FloatList {
  return new Growable<Float64Array>(Float64Array);
}
