import { bernsteinValues } from '../bspline/bernstein';
import { UNIT_BOX } from '../common/box';
import { floatList, Growable } from '../common/growable';
import { LIMITS } from '../common/limits';
import { LEAST_NORMAL, LINE_STRIDE, sampleCubicLine } from './cubicLine';
import type { DrawableElement } from './drawable';

/** How far into an element to step for a normal where the surface has none, as at a pole. */
const NUDGE = 1e-4;
const ORDER = LIMITS.degree + 1;

/** Turns points of one element after the other into vertices, a line of constant v at a time. */
export class Sampler {
  readonly positions: Growable<Float64Array>;
  readonly normals: Growable<Float32Array>;
  readonly parameters: Growable<Float64Array>;
  readonly elementOf: Growable<Uint32Array>;
  readonly values = floatList();
  /** The current line as a Bézier curve, `LINE_STRIDE` numbers for each coefficient. */
  private readonly curve = new Float64Array(LINE_STRIDE * ORDER);
  private readonly alongV = new Float64Array(2 * ORDER);
  private readonly single = new Float64Array(2 * ORDER);
  private readonly tables = new Map<number, Float64Array>();
  private element!: DrawableElement;
  private position = 0;
  private width = 0;
  private v = 0;

  constructor(
    capacity: number,
    private readonly isQuotient = false,
  ) {
    this.positions = new Growable<Float64Array>(Float64Array, 3 * capacity);
    this.normals = new Growable<Float32Array>(Float32Array, 3 * capacity);
    this.parameters = new Growable<Float64Array>(Float64Array, 2 * capacity);
    this.elementOf = new Growable<Uint32Array>(Uint32Array, capacity);
  }

  load(position: number, element: DrawableElement): void {
    this.position = position;
    this.element = element;
    this.width = element.degree[0] + 1;
  }

  /** Adds a grid of (columns + 1)(rows + 1) vertices, s fastest, and returns the first one's number. */
  addGrid(columns: number, rows: number): number {
    const { box = UNIT_BOX } = this.element;
    // prettier-ignore
    const s0 = box[0], s1 = box[1], t0 = box[2], t1 = box[3];
    const table = this.tableOf(columns);
    const first = this.reserve((columns + 1) * (rows + 1));
    const parameters = this.parameters.data;
    const step = (s1 - s0) / columns;
    for (let j = 0, at = 2 * first; j <= rows; j++) {
      this.aim(j / rows);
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
    const degree = this.width - 1;
    const stride = 2 * this.width;
    const isDone =
      degree <= 3 &&
      sampleCubicLine(this.curve, degree, segments, first, this.positions.data, this.normals.data);
    for (let i = 0; !isDone && i <= segments; i++) {
      if (!this.write(first + i, table, i * stride, true))
        this.borrowNormal(first + i, i / segments);
    }
    if (!this.element.values) return;
    for (let i = 0; i <= segments; i++) this.writeValue(first + i, table, i * stride);
  }

  private writeValue(vertex: number, table: Float64Array, at: number): void {
    const { curve } = this;
    // prettier-ignore
    let value = 0, weight = 0;
    for (let i = 0; i < this.width; i++) {
      value += table[at + i] * curve[i * LINE_STRIDE + 8];
      weight += table[at + i] * curve[i * LINE_STRIDE + 3];
    }
    this.values.data[vertex] = this.isQuotient ? value / weight : value;
  }

  /** By the element's own coordinates. */
  addPoint(u: number, v: number): number {
    const { box = UNIT_BOX, values } = this.element;
    const vertex = this.reserve(1);
    this.aim(v);
    if (!this.write(vertex, this.bernsteinAt(u, this.single, 0), 0, true))
      this.borrowNormal(vertex, u);
    if (values) this.writeValue(vertex, this.bernsteinAt(u, this.single, 0), 0);
    this.parameters.data[2 * vertex] = (1 - u) * box[0] + u * box[1];
    this.parameters.data[2 * vertex + 1] = (1 - v) * box[2] + v * box[3];
    return vertex;
  }

  private reserve(count: number): number {
    const first = this.elementOf.extend(count);
    this.elementOf.data.fill(this.position, first, first + count);
    this.positions.extend(3 * count);
    this.normals.extend(3 * count);
    this.parameters.extend(2 * count);
    if (this.element.values) this.values.extend(count);
    return first;
  }

  private bernsteinAt(u: number, out: Float64Array, at: number): Float64Array {
    bernsteinValues(this.width - 1, u, out, at);
    bernsteinValues(this.width - 1, u, out, at + this.width, 1);
    return out;
  }

  private tableOf(columns: number): Float64Array {
    const { width } = this;
    let table = this.tables.get(ORDER * columns + width);
    if (!table) {
      this.tables.set(
        ORDER * columns + width,
        (table = new Float64Array(2 * (columns + 1) * width)),
      );
      for (let i = 0; i <= columns; i++) this.bernsteinAt(i / columns, table, 2 * i * width);
    }
    return table;
  }

  private aim(v: number): void {
    const { curve, alongV, width } = this;
    const { degree, net, values } = this.element;
    const q = degree[1];
    const size = width * (q + 1);
    this.v = v;
    bernsteinValues(q, v, alongV, 0);
    bernsteinValues(q, v, alongV, q + 1, 1);
    for (let i = 0, to = 0; i < width; i++, to += LINE_STRIDE) {
      // prettier-ignore
      let x = 0, y = 0, z = 0, w = 0, xv = 0, yv = 0, zv = 0, wv = 0;
      for (let j = 0, at = i; j <= q; j++, at += width) {
        const b = alongV[j];
        const slope = alongV[q + 1 + j];
        x += b * net[at];
        y += b * net[at + size];
        z += b * net[at + 2 * size];
        w += b * net[at + 3 * size];
        xv += slope * net[at];
        yv += slope * net[at + size];
        zv += slope * net[at + 2 * size];
        wv += slope * net[at + 3 * size];
      }
      let value = 0;
      for (let j = 0; values && j <= q; j++) value += alongV[j] * values[j * width + i];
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
    const { curve, width } = this;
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
    const { v } = this;
    this.aim(v + NUDGE * (0.5 - v));
    const found = this.write(
      vertex,
      this.bernsteinAt(u + NUDGE * (0.5 - u), this.single, 0),
      0,
      false,
    );
    if (!found) this.normals.data[3 * vertex + 2] = 1;
    this.aim(v);
  }
}
