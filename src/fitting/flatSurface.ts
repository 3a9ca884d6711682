import type { PlacedMesh } from '../kernel/bezier/bezierMesh';
import { bernsteinValues, rowLength } from '../kernel/bspline/bernstein';
import type { Pair } from '../kernel/common/axis';
import { floatList } from '../kernel/common/growable';
import { LIMITS } from '../kernel/common/limits';
import { Tiling } from './tiling';

const ORDER = LIMITS.degree + 1;

/** A mesh's surface in flat arrays, to be evaluated millions of times in no order. */
export class FlatSurface {
  readonly boxes: Float64Array;
  /** Each element's rows wx, wy, wz and w, from `starts[position]` on. */
  readonly nets: Float64Array;
  readonly starts: Int32Array;
  /** Of the latest evaluation: the point, its derivatives along s and along t, and the weight. */
  readonly result = new Float64Array(10);
  private readonly degrees: Pair<number>[] = [];
  private readonly tilings: Tiling[] = [];
  /** Values in s, slopes in s, values in t, slopes in t. */
  private readonly bases = new Float64Array(4 * ORDER);

  constructor(readonly mesh: PlacedMesh) {
    this.boxes = new Float64Array(4 * mesh.elementCount);
    this.starts = new Int32Array(mesh.elementCount);
    const nets = floatList();
    for (let position = 0; position < mesh.elementCount; position++) {
      const { box, net, degree, patch } = mesh.element(position);
      this.boxes.set(box, 4 * position);
      this.starts[position] = nets.length;
      nets.append(net.subarray(0, 4 * rowLength(degree)));
      this.degrees[patch] = degree;
    }
    this.nets = nets.view();
  }

  elementAt(patch: number, s: number, t: number): number {
    const { patchStarts } = this.mesh;
    this.tilings[patch] ??= new Tiling(this.boxes, patchStarts[patch], patchStarts[patch + 1]);
    return this.tilings[patch].boxAt(s, t);
  }

  /** `element` is the one that holds the parameters. Returns `result`. */
  evaluate(patch: number, element: number, s: number, t: number): Float64Array {
    const { boxes, nets, bases, result } = this;
    const p = this.degrees[patch][0];
    const q = this.degrees[patch][1];
    const width = boxes[4 * element + 1] - boxes[4 * element];
    const height = boxes[4 * element + 3] - boxes[4 * element + 2];
    writeBasis(p, (s - boxes[4 * element]) / width, bases, 0);
    writeBasis(q, (t - boxes[4 * element + 2]) / height, bases, 2 * ORDER);
    // prettier-ignore
    for (let part = 0, at = this.starts[element]; part < 4; part++) {
      let value = 0, alongS = 0, alongT = 0;
      for (let j = 0; j <= q; j++) {
        let sum = 0, slope = 0;
        for (let i = 0; i <= p; i++, at++) {
          sum += nets[at] * bases[i];
          slope += nets[at] * bases[ORDER + i];
        }
        value += sum * bases[2 * ORDER + j];
        alongS += slope * bases[2 * ORDER + j];
        alongT += sum * bases[3 * ORDER + j];
      }
      if (part < 3) {
        result[part] = value; result[3 + part] = alongS; result[6 + part] = alongT;
        continue;
      }
      result[9] = value;
      for (let k = 0; k < 3; k++) {
        result[k] /= value;
        result[3 + k] = (result[3 + k] - result[k] * alongS) / (value * width);
        result[6 + k] = (result[6 + k] - result[k] * alongT) / (value * height);
      }
    }
    return result;
  }
}

/** Values and slopes both follow from the polynomials of one degree less. */
function writeBasis(degree: number, x: number, out: Float64Array, at: number): void {
  bernsteinValues(degree - 1, x, out, at);
  for (let k = 0, before = 0; k <= degree; k++) {
    const own = k < degree ? out[at + k] : 0;
    out[at + k] = x * before + (1 - x) * own;
    out[at + ORDER + k] = degree * (before - own);
    before = own;
  }
}
