const LEAF_SIZE = 8;

/** A k-d tree over points in space, three numbers each. The middle of each run of `order` splits it. */
export class PointTree {
  private readonly order: Int32Array;
  private readonly axes: Uint8Array;
  /** The latest search's points, nearest first, and their squared distances. */
  private found = new Int32Array(0);
  private squares = new Float64Array(0);

  constructor(private readonly points: Float64Array) {
    this.order = new Int32Array(points.length / 3).map((_, point) => point);
    this.axes = new Uint8Array(this.order.length);
    this.split(0, this.order.length);
  }

  /** The points nearest to one of `places`, the nearest first. Valid until the next call. */
  nearest(places: Float64Array, place: number, count: number): Int32Array {
    const length = Math.min(count, this.order.length);
    if (this.found.length !== length) {
      this.found = new Int32Array(length);
      this.squares = new Float64Array(length);
    }
    this.squares.fill(Infinity);
    this.search(places, place, 0, this.order.length);
    return this.found;
  }

  private split(from: number, to: number): void {
    if (to - from <= LEAF_SIZE) return;
    const run = this.order.subarray(from, to);
    const extents = extentsOf(this.points, run);
    const axis = extents.indexOf(Math.max(...extents));
    run.sort((a, b) => this.points[3 * a + axis] - this.points[3 * b + axis]);
    const middle = (from + to) >>> 1;
    this.axes[middle] = axis;
    this.split(from, middle);
    this.split(middle + 1, to);
  }

  private search(places: Float64Array, place: number, from: number, to: number): void {
    if (to - from <= LEAF_SIZE) {
      for (let at = from; at < to; at++) this.offer(places, place, this.order[at]);
      return;
    }
    const middle = (from + to) >>> 1;
    const axis = this.axes[middle];
    const beyond = places[3 * place + axis] - this.points[3 * this.order[middle] + axis];
    this.search(places, place, beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
    if (beyond * beyond >= this.squares[this.squares.length - 1]) return;
    this.offer(places, place, this.order[middle]);
    this.search(places, place, beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
  }

  private offer(places: Float64Array, place: number, point: number): void {
    const { found, squares } = this;
    const square = squaredDistance(places, place, this.points, point);
    let at = found.length - 1;
    if (square >= squares[at]) return;
    for (; at > 0 && squares[at - 1] > square; at--) {
      squares[at] = squares[at - 1];
      found[at] = found[at - 1];
    }
    squares[at] = square;
    found[at] = point;
  }
}

export function squaredDistance(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const x = a[3 * i] - b[3 * j];
  const y = a[3 * i + 1] - b[3 * j + 1];
  const z = a[3 * i + 2] - b[3 * j + 2];
  return x * x + y * y + z * z;
}

/** The sides of the box round some of the points. */
export function extentsOf(points: Float64Array, chosen: Int32Array): number[] {
  return [0, 1, 2].map((axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < chosen.length; k++) {
      low = Math.min(low, points[3 * chosen[k] + axis]);
      high = Math.max(high, points[3 * chosen[k] + axis]);
    }
    return high - low;
  });
}

/** At most `most` of `count` numbers, evenly spread, but in no rhythm that a grid's rows could share. */
export function sampleOf(count: number, most: number): Int32Array {
  const step = Math.max(1, count / most);
  return new Int32Array(Math.min(count, most)).map(
    (_, k) => Math.floor(k * step) + Math.floor(((k * k * Math.SQRT2) % 1) * Math.floor(step)),
  );
}
