import { bernsteinValues } from '../bspline/bernstein';
import { boxAt } from '../common/box';
import { Growable } from '../common/growable';
import type { BezierPatches } from '../extraction/bezierPatches';
import { LEAST_NORMAL, LINE_STRIDE, sampleCubicLine } from './cubicLine';

/** How far into a patch to step for a normal where the surface has none, as at a pole. */
const NUDGE = 1e-4;

/** Turns points of patches into vertices, a line of constant v at a time. */
export class Sampler {
  readonly positions: Growable<Float64Array>;
  readonly normals: Growable<Float32Array>;
  readonly parameters: Growable<Float64Array>;
  readonly patchOf: Growable<Uint32Array>;
  readonly values: Growable<Float32Array>;
  /** The current line as a Bézier curve, `LINE_STRIDE` numbers for each coefficient. */
  private readonly curve: Float64Array;
  private readonly alongV: Float64Array;
  private readonly single: Float64Array;
  private readonly tables = new Map<number, Float64Array>();
  private patch = 0;
  private v = 0;

  constructor(
    private readonly patches: BezierPatches,
    capacity: number,
  ) {
    const [p, q] = patches.degree;
    this.positions = new Growable<Float64Array>(Float64Array, 3 * capacity);
    this.normals = new Growable<Float32Array>(Float32Array, 3 * capacity);
    this.parameters = new Growable<Float64Array>(Float64Array, 2 * capacity);
    this.patchOf = new Growable<Uint32Array>(Uint32Array, capacity);
    this.values = new Growable<Float32Array>(Float32Array, patches.values ? capacity : 0);
    this.curve = new Float64Array(LINE_STRIDE * (p + 1));
    this.alongV = new Float64Array(2 * (q + 1));
    this.single = new Float64Array(2 * (p + 1));
  }

  /** Adds a grid of (columns + 1)(rows + 1) vertices, s fastest, and returns the first one's number. */
  addGrid(patch: number, columns: number, rows: number): number {
    const { boxes } = this.patches;
    // prettier-ignore
    const s0 = boxes[4 * patch], s1 = boxes[4 * patch + 1], t0 = boxes[4 * patch + 2], t1 = boxes[4 * patch + 3];
    const table = this.tableOf(columns);
    const first = this.reserve(patch, (columns + 1) * (rows + 1));
    const parameters = this.parameters.data;
    const step = (s1 - s0) / columns;
    for (let j = 0, at = 2 * first; j <= rows; j++) {
      this.aim(patch, j / rows);
      this.writeLine(first + j * (columns + 1), columns, table);
      const t = j === rows ? t1 : t0 + ((t1 - t0) * j) / rows;
      for (let i = 0; i <= columns; i++) {
        parameters[at++] = s0 + step * i;
        parameters[at++] = t;
      }
      parameters[at - 2] = s1;
    }
    return first;
  }

  private writeLine(first: number, segments: number, table: Float64Array): void {
    const degree = this.patches.degree[0];
    const stride = this.single.length;
    const isDone =
      degree <= 3 &&
      sampleCubicLine(this.curve, degree, segments, first, this.positions.data, this.normals.data);
    for (let i = 0; !isDone && i <= segments; i++) {
      if (!this.write(first + i, table, i * stride, true))
        this.borrowNormal(first + i, i / segments);
    }
    if (!this.patches.values) return;
    for (let i = 0; i <= segments; i++) this.writeValue(first + i, table, i * stride);
  }

  private writeValue(vertex: number, table: Float64Array, at: number): void {
    const { curve } = this;
    let value = 0;
    for (let k = LINE_STRIDE - 1; k < curve.length; k += LINE_STRIDE)
      value += table[at++] * curve[k];
    this.values.data[vertex] = value;
  }

  addPoint(patch: number, s: number, t: number): number {
    const [s0, s1, t0, t1] = boxAt(this.patches.boxes, patch);
    const vertex = this.reserve(patch, 1);
    const u = (s - s0) / (s1 - s0);
    this.aim(patch, (t - t0) / (t1 - t0));
    if (!this.write(vertex, this.bernsteinAt(u, this.single, 0), 0, true))
      this.borrowNormal(vertex, u);
    if (this.patches.values) this.writeValue(vertex, this.bernsteinAt(u, this.single, 0), 0);
    this.parameters.data[2 * vertex] = s;
    this.parameters.data[2 * vertex + 1] = t;
    return vertex;
  }

  private reserve(patch: number, count: number): number {
    const first = this.patchOf.extend(count);
    this.patchOf.data.fill(patch, first, first + count);
    this.positions.extend(3 * count);
    this.normals.extend(3 * count);
    this.parameters.extend(2 * count);
    if (this.patches.values) this.values.extend(count);
    return first;
  }

  private bernsteinAt(u: number, out: Float64Array, at: number): Float64Array {
    const [p] = this.patches.degree;
    bernsteinValues(p, u, out, at);
    bernsteinValues(p, u, out, at + p + 1, 1);
    return out;
  }

  private tableOf(columns: number): Float64Array {
    let table = this.tables.get(columns);
    if (!table) {
      this.tables.set(columns, (table = new Float64Array((columns + 1) * this.single.length)));
      for (let i = 0; i <= columns; i++)
        this.bernsteinAt(i / columns, table, i * this.single.length);
    }
    return table;
  }

  private aim(patch: number, v: number): void {
    const { curve, alongV } = this;
    const { degree, nets, values } = this.patches;
    const width = degree[0] + 1;
    const q = degree[1];
    const size = width * (q + 1);
    this.patch = patch;
    this.v = v;
    bernsteinValues(q, v, alongV, 0);
    bernsteinValues(q, v, alongV, q + 1, 1);
    for (let i = 0, to = 0; i < width; i++, to += LINE_STRIDE) {
      // prettier-ignore
      let x = 0, y = 0, z = 0, w = 0, xv = 0, yv = 0, zv = 0, wv = 0;
      for (let j = 0, at = 4 * patch * size + i; j <= q; j++, at += width) {
        const b = alongV[j];
        const slope = alongV[q + 1 + j];
        x += b * nets[at];
        y += b * nets[at + size];
        z += b * nets[at + 2 * size];
        w += b * nets[at + 3 * size];
        xv += slope * nets[at];
        yv += slope * nets[at + size];
        zv += slope * nets[at + 2 * size];
        wv += slope * nets[at + 3 * size];
      }
      let value = 0;
      for (let j = 0; values && j <= q; j++)
        value += alongV[j] * values[patch * size + j * width + i];
      curve[to] = x;
      curve[to + 1] = y;
      curve[to + 2] = z;
      curve[to + 3] = w;
      curve[to + 4] = xv;
      curve[to + 5] = yv;
      curve[to + 6] = zv;
      curve[to + 7] = wv;
      curve[to + 8] = value;
    }
  }

  /** Writes the normal, and if asked the point, from Bernstein values and slopes. False without a normal. */
  private write(vertex: number, table: Float64Array, at: number, withPoint: boolean): boolean {
    const { curve } = this;
    const width = this.single.length >> 1;
    // prettier-ignore
    let x = 0, y = 0, z = 0, w = 0, xu = 0, yu = 0, zu = 0, wu = 0, xv = 0, yv = 0, zv = 0, wv = 0;
    for (let i = 0, k = 0; i < width; i++, k += LINE_STRIDE) {
      const b = table[at + i];
      const slope = table[at + width + i];
      x += b * curve[k];
      y += b * curve[k + 1];
      z += b * curve[k + 2];
      w += b * curve[k + 3];
      xu += slope * curve[k];
      yu += slope * curve[k + 1];
      zu += slope * curve[k + 2];
      wu += slope * curve[k + 3];
      xv += b * curve[k + 4];
      yv += b * curve[k + 5];
      zv += b * curve[k + 6];
      wv += b * curve[k + 7];
    }
    x /= w;
    y /= w;
    z /= w;
    if (withPoint) {
      const positions = this.positions.data;
      positions[3 * vertex] = x;
      positions[3 * vertex + 1] = y;
      positions[3 * vertex + 2] = z;
    }
    xu -= x * wu;
    yu -= y * wu;
    zu -= z * wu;
    xv -= x * wv;
    yv -= y * wv;
    zv -= z * wv;
    const nx = yu * zv - zu * yv;
    const ny = zu * xv - xu * zv;
    const nz = xu * yv - yu * xv;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (!(length > LEAST_NORMAL * (xu * xu + yu * yu + zu * zu + xv * xv + yv * yv + zv * zv)))
      return false;
    const normals = this.normals.data;
    normals[3 * vertex] = nx / length;
    normals[3 * vertex + 1] = ny / length;
    normals[3 * vertex + 2] = nz / length;
    return true;
  }

  private borrowNormal(vertex: number, u: number): void {
    const { patch, v } = this;
    this.aim(patch, v + NUDGE * (0.5 - v));
    const found = this.write(
      vertex,
      this.bernsteinAt(u + NUDGE * (0.5 - u), this.single, 0),
      0,
      false,
    );
    if (!found) this.normals.data[3 * vertex + 2] = 1;
    this.aim(patch, v);
  }
}
