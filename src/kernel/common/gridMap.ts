/** A hash map from a point of an index grid to a non-negative integer, without an object per key. */
export class GridMap {
  /** Open addressing, three numbers a slot: i, j and the value, which is -1 in a free slot. */
  private slots: Int32Array;
  private mask = 63;
  private size = 0;

  constructor(expectedSize = 0) {
    while (this.mask < 2 * expectedSize) this.mask = 2 * this.mask + 1;
    this.slots = new Int32Array(3 * (this.mask + 1)).fill(-1);
  }

  /** The value at (i, j), or -1. */
  get(i: number, j: number): number {
    return this.slots[this.slotOf(i, j) + 2];
  }

  /** Enters a point that is not yet in the map. */
  add(i: number, j: number, value: number): void {
    if (2 * ++this.size > this.mask) this.grow();
    this.write(i, j, value);
  }

  private slotOf(i: number, j: number): number {
    const { slots, mask } = this;
    const mixed = Math.imul(i, 0x9e3779b1) ^ Math.imul(j, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at + 2] < 0 || (slots[at] === i && slots[at + 1] === j)) return at;
    }
  }

  private write(i: number, j: number, value: number): void {
    const at = this.slotOf(i, j);
    this.slots[at] = i;
    this.slots[at + 1] = j;
    this.slots[at + 2] = value;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length).fill(-1);
    this.mask = 2 * this.mask + 1;
    for (let at = 0; at < old.length; at += 3) {
      if (old[at + 2] >= 0) this.write(old[at], old[at + 1], old[at + 2]);
    }
  }
}
