import { GridMap } from './gridMap';
import { intList } from './growable';

const SHIFT = 3;
const MASK = (1 << SHIFT) - 1;

/** Integers on an index grid, 0 until set. Kept in tiles of 8 x 8, for searches that stay nearby. */
export class TiledGrid {
  private readonly tiles = new GridMap();
  private readonly values = intList();
  /** The tile used last: its place on the grid of tiles, and its start in `values`. */
  private tileI = -1;
  private tileJ = -1;
  private tileStart = 0;

  get(i: number, j: number): number {
    if (i >> SHIFT !== this.tileI || j >> SHIFT !== this.tileJ) this.enter(i >> SHIFT, j >> SHIFT);
    return this.values.data[this.tileStart + ((j & MASK) << SHIFT) + (i & MASK)];
  }

  set(i: number, j: number, value: number): void {
    this.get(i, j);
    this.values.data[this.tileStart + ((j & MASK) << SHIFT) + (i & MASK)] = value;
  }

  private enter(tileI: number, tileJ: number): void {
    this.tileI = tileI;
    this.tileJ = tileJ;
    this.tileStart = this.tiles.get(tileI, tileJ);
    if (this.tileStart >= 0) return;
    this.tileStart = this.values.extend(1 << (2 * SHIFT));
    this.tiles.add(tileI, tileJ, this.tileStart);
  }
}
