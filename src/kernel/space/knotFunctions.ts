import { bsplineValue, grevilleAbscissa } from '../bspline/bspline';
import { AXES, perAxis, type Axis, type Pair } from '../common/axis';
import type { Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';

const NO_DERIVATIVE: Pair<number> = [0, 0];

/** Tensor-product B-splines of one degree, each given by its local knot vectors alone. */
export class KnotFunctions {
  readonly count: number;
  private index?: BoxIndex;

  /** `knots` has, per axis, degree + 2 numbers for each factor; `factorOf` has each function's two. */
  constructor(
    readonly degree: Pair<number>,
    readonly knots: Pair<Float64Array>,
    readonly factorOf: Int32Array,
  ) {
    this.count = factorOf.length / 2;
  }

  /** Where the function's factor starts in `knots[axis]`. */
  offset(id: number, axis: Axis): number {
    return this.factorOf[2 * id + axis] * (this.degree[axis] + 2);
  }

  localKnots(id: number): Pair<number[]> {
    return perAxis((axis) => this.slice(this.knots[axis], id, axis));
  }

  support(id: number): Box {
    return [this.end(id, 0, 0), this.end(id, 0, 1), this.end(id, 1, 0), this.end(id, 1, 1)];
  }

  greville(id: number): Pair<number> {
    return perAxis((axis) =>
      grevilleAbscissa(this.knots[axis], this.offset(id, axis), this.degree[axis]),
    );
  }

  factorValue(id: number, axis: Axis, x: number, order = 0): number {
    return bsplineValue(this.knots[axis], this.offset(id, axis), this.degree[axis], x, order);
  }

  /** The value at a point, or the derivative of the given orders in s and t. */
  value(id: number, point: Pair<number>, order = NO_DERIVATIVE): number {
    return (
      this.factorValue(id, 0, point[0], order[0]) * this.factorValue(id, 1, point[1], order[1])
    );
  }

  /** The functions whose closed support holds the point. */
  at(point: Pair<number>): number[] {
    return this.supports.touching([point[0], point[0], point[1], point[1]]);
  }

  /** The functions that are non-zero somewhere in the box, in anchor order. */
  overlapping(box: Box): number[] {
    return this.supports.overlapping(box);
  }

  /** Those whose closed support touches a box, and their numbers here. It needs no index of all. */
  near(box: Box): { readonly blending: KnotFunctions; readonly ids: Int32Array } {
    const { degree, knots, factorOf } = this;
    const [inS, inT] = perAxis((axis) => {
      const stride = degree[axis] + 2;
      return new Uint8Array(knots[axis].length / stride).map((_, factor) =>
        Number(
          knots[axis][factor * stride] <= box[2 * axis + 1] &&
            knots[axis][(factor + 1) * stride - 1] >= box[2 * axis],
        ),
      );
    });
    const ids = withFactorsIn(factorOf, inS, inT);
    const own = new Int32Array(2 * ids.length).map(
      (_, at) => factorOf[2 * ids[at >> 1] + (at & 1)],
    );
    return { blending: new KnotFunctions(degree, knots, own), ids };
  }

  protected slice(values: Int32Array | Float64Array, id: number, axis: Axis): number[] {
    const at = this.offset(id, axis);
    return Array.from(values.subarray(at, at + this.degree[axis] + 2));
  }

  private end(id: number, axis: Axis, isHigh: 0 | 1): number {
    return this.knots[axis][this.offset(id, axis) + isHigh * (this.degree[axis] + 1)];
  }

  private get supports(): BoxIndex {
    if (this.index) return this.index;
    const boxes = new Float64Array(4 * this.count);
    for (const axis of AXES)
      writeRanges(this.knots[axis], this.degree[axis] + 2, this.factorOf, axis, boxes);
    return (this.index = new BoxIndex(boxes));
  }
}

function withFactorsIn(factorOf: Int32Array, inS: Uint8Array, inT: Uint8Array): Int32Array {
  const ids = new Int32Array(factorOf.length >> 1);
  let count = 0;
  for (let at = 0; at < factorOf.length; at += 2) {
    ids[count] = at >> 1;
    count += inS[factorOf[at]] & inT[factorOf[at + 1]];
  }
  return ids.subarray(0, count);
}

function writeRanges(
  knots: Float64Array,
  stride: number,
  factorOf: Int32Array,
  axis: Axis,
  boxes: Float64Array,
): void {
  for (let at = axis as number; at < factorOf.length; at += 2) {
    boxes[2 * at] = knots[factorOf[at] * stride];
    boxes[2 * at + 1] = knots[(factorOf[at] + 1) * stride - 1];
  }
}

export function functionsOfKnots(
  degree: Pair<number>,
  list: readonly Pair<readonly number[]>[],
): KnotFunctions {
  return new KnotFunctions(
    degree,
    perAxis((axis) => Float64Array.from(list.flatMap((knots) => knots[axis]))),
    new Int32Array(2 * list.length).map((_, at) => at >> 1),
  );
}
