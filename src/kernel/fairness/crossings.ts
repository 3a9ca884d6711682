// Where a plane crosses the triangles of a surface, moved onto the surface itself.
import { perAxis, type Pair } from '../common/axis';
import { UNIT_BOX, type Box } from '../common/box';
import { countUpTo } from '../common/sorted';
import type { Point3 } from '../space/surface';
import type { Drawable } from '../tessellation/drawable';
import type { Triangles } from '../tessellation/tessellate';
import { Jet, U, V } from './jet';

/** The plane on which the coordinate `axis` (x, y or z) is `value`. */
export interface Plane {
  readonly axis: number;
  readonly value: number;
}

/** A short stretch of a section within one element, with its ends in that element's own coordinates. */
export interface Crossing {
  readonly element: number;
  readonly ends: Pair<Pair<number>>;
  readonly points: Pair<Point3>;
}

interface End {
  readonly at: Pair<number>;
  readonly point: Point3;
}

const MOST_STEPS = 30;

export class Cutter {
  private readonly jet = new Jet();
  private loaded?: { position: number; box: Box };

  /** A vertex within `rounding` of a plane lies in it. */
  constructor(
    private readonly mesh: Drawable,
    private readonly triangles: Triangles,
    private readonly rounding: number,
  ) {}

  /**
   * For planes across one axis, in ascending order. A vertex in a plane counts as lying on the side
   * away from `middle`, so that a plane through the model's very end still finds the border there.
   */
  crossings(axis: number, values: readonly number[], middle: number): Crossing[][] {
    const { positions, indices, elementOf } = this.triangles;
    const levels = values.map((value) => value + (value < middle ? this.rounding : -this.rounding));
    const found = values.map((): Crossing[] => []);
    // Two triangles share each edge.
    const known = values.map(() => new Map<number, End>());
    const endOn = (a: number, b: number, k: number): End => {
      const key = Math.min(a, b) * elementOf.length + Math.max(a, b);
      let end = known[k].get(key);
      if (!end) known[k].set(key, (end = this.crossEdge(a, b, axis, values[k])));
      return end;
    };
    for (let at = 0; at < indices.length; at += 3) {
      const a = positions[3 * indices[at] + axis];
      const b = positions[3 * indices[at + 1] + axis];
      const c = positions[3 * indices[at + 2] + axis];
      const high = Math.max(a, b, c);
      for (
        let k = countUpTo(levels, Math.min(a, b, c));
        k < levels.length && levels[k] <= high;
        k++
      ) {
        const level = levels[k];
        const lone = a < level === b < level ? 2 : a < level === c < level ? 1 : 0;
        const element = elementOf[indices[at]];
        const from = endOn(indices[at + lone], indices[at + ((lone + 1) % 3)], k);
        const to = endOn(indices[at + lone], indices[at + ((lone + 2) % 3)], k);
        found[k].push({ element, ends: [from.at, to.at], points: [from.point, to.point] });
      }
    }
    return found;
  }

  /** A point part of the way along a crossing, and the section's curvature vector there, if it has one. */
  bendAt(
    { element, ends }: Crossing,
    share: number,
    { axis, value }: Plane,
  ): { point: Point3; bend?: Point3 } {
    const { jet } = this;
    this.load(element);
    const { derivatives: d, normal, forms } = jet;
    let [u, v] = perAxis((k) => (1 - share) * ends[0][k] + share * ends[1][k]);
    jet.moveTo(u, v);
    for (let step = 0; step < 4 && Math.abs(d[axis] - value) > this.rounding; step++) {
      const pull = (d[axis] - value) / (d[U + axis] ** 2 + d[V + axis] ** 2) || 0;
      u = Math.min(1, Math.max(0, u - pull * d[U + axis]));
      v = Math.min(1, Math.max(0, v - pull * d[V + axis]));
      jet.moveTo(u, v);
    }
    // Meusnier: the normal curvature along the section, over the share of the normal that is in the plane.
    const [du, dv] = [d[V + axis], -d[U + axis]];
    const along = (at: number): number =>
      forms[at] * du * du + 2 * forms[at + 1] * du * dv + forms[at + 2] * dv * dv;
    const scale = along(3) / along(0) / (1 - normal[axis] ** 2);
    const [x, y, z] = [0, 1, 2].map((k) => (k === axis ? 0 : scale * normal[k]));
    return { point: [d[0], d[1], d[2]], bend: Number.isFinite(x + y + z) ? [x, y, z] : undefined };
  }

  /** Into the jet. Gives its box. */
  private load(position: number): Box {
    if (this.loaded?.position !== position) {
      const element = this.mesh.element(position);
      this.jet.load(element);
      this.loaded = { position, box: element.box ?? UNIT_BOX };
    }
    return this.loaded.box;
  }

  /** Newton's method along the edge, falling back on halving. */
  private crossEdge(a: number, b: number, axis: number, value: number): End {
    const { positions, parameters, elementOf } = this.triangles;
    const box = this.load(elementOf[a]);
    const local = (vertex: number, k: number): number =>
      (parameters[2 * vertex + k] - box[2 * k]) / (box[2 * k + 1] - box[2 * k]);
    // prettier-ignore
    const u = local(a, 0), v = local(a, 1), du = local(b, 0) - u, dv = local(b, 1) - v;
    const first = positions[3 * a + axis] - value;
    const last = positions[3 * b + axis] - value;
    const d = this.jet.derivatives;
    let share =
      Math.abs(first) <= this.rounding
        ? 0
        : Math.abs(last) <= this.rounding
          ? 1
          : first / (first - last);
    for (let step = 0, low = 0, high = 1; ; step++) {
      this.jet.moveTo(u + share * du, v + share * dv);
      const off = d[axis] - value;
      if (Math.abs(off) <= this.rounding || step === MOST_STEPS) break;
      if (off < 0 === first < 0) low = share;
      else high = share;
      share -= off / (du * d[U + axis] + dv * d[V + axis]);
      if (!(low < share && share < high)) share = (low + high) / 2;
    }
    const point: [number, number, number] = [d[0], d[1], d[2]];
    point[axis] = value;
    return { at: [u + share * du, v + share * dv], point };
  }
}
