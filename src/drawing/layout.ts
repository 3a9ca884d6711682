import { perAxis, type Axis, type Pair } from '../kernel/common/axis';
import { countUpTo } from '../kernel/common/sorted';
import type { MeshPicture } from '../pictures/meshPicture';

export type Space = 'index' | 'parameter';

/** A place in the drawing. In both spaces the mesh fills the unit square. */
export type PlanePoint = Pair<number> & { readonly brand: 'plane' };

export function planePoint(x: number, y: number): PlanePoint {
  return [x, y] as Pair<number> as PlanePoint;
}

/** Where the index lines of one mesh lie in the drawing, and so where all parameters do. */
export class Layout {
  /** Parameters come in runs of neighbours, which mostly spares the search. */
  private readonly latestSpans = new Int32Array(2);

  private constructor(
    readonly space: Space,
    readonly mesh: MeshPicture,
    readonly places: Pair<Float64Array>,
  ) {}

  static of(space: Space, mesh: MeshPicture): Layout {
    const evenly = (axis: Axis): Float64Array =>
      mesh.knots[axis].map((_, k, all) => k / (all.length - 1));
    return new Layout(space, mesh, space === 'index' ? perAxis(evenly) : mesh.knots);
  }

  /** The layout of an edited mesh that leaves the old lines in place, so that nothing jumps under the pointer. */
  keptFor(edited: MeshPicture): Layout {
    if (this.space === 'parameter') return Layout.of(this.space, edited);
    const places = perAxis((axis) => {
      const [old, knots] = [this.mesh.knots[axis], edited.knots[axis]];
      if (old.length === knots.length) return this.places[axis];
      let next = 0;
      return knots.map((knot) => {
        while (old[next] < knot) next++;
        if (old[next] === knot) return this.places[axis][next++];
        return old[next - 1] === knot
          ? this.ofIndex(axis, next - 0.5)
          : this.ofParameter(axis, knot);
      });
    });
    return new Layout(this.space, edited, places);
  }

  /** The index may be fractional. */
  ofIndex(axis: Axis, index: number): number {
    return interpolate(this.places[axis], index);
  }

  /** A repeated knot has several places: this gives its last, or with `fromBelow` its first. */
  ofParameter(axis: Axis, x: number, fromBelow = false): number {
    if (this.space === 'parameter') return x;
    const knots = this.mesh.knots[axis];
    const span = this.latestSpans[axis];
    const low = knots[span];
    const high = knots[span + 1];
    if (fromBelow ? low < x && x <= high : low <= x && x < high) {
      const places = this.places[axis];
      return places[span] + ((x - low) / (high - low)) * (places[span + 1] - places[span]);
    }
    return this.searchFor(axis, x, fromBelow);
  }

  /** True if parameters are spread evenly between these two. */
  isEven(axis: Axis, low: number, high: number): boolean {
    const knots = this.mesh.knots[axis];
    return this.space === 'parameter' || knots[countUpTo(knots, low)] >= high;
  }

  private searchFor(axis: Axis, x: number, fromBelow: boolean): number {
    const knots = this.mesh.knots[axis];
    let index = this.locate(axis, knots, x);
    this.latestSpans[axis] = Math.floor(index);
    while (fromBelow && index > this.mesh.degree[axis] && knots[index - 1] === x) index--;
    return this.ofIndex(axis, index);
  }

  /** Fractional. Only in index space does it reach into the frame. */
  toIndex(axis: Axis, place: number): number {
    return this.locate(axis, this.places[axis], place, this.space === 'index' ? 0 : undefined);
  }

  toParameter(axis: Axis, place: number): number {
    if (this.space === 'parameter') return Math.min(1, Math.max(0, place));
    return interpolate(this.mesh.knots[axis], this.toIndex(axis, place));
  }

  private locate(
    axis: Axis,
    values: Float64Array,
    x: number,
    margin = this.mesh.degree[axis],
  ): number {
    const last = values.length - 1 - margin;
    if (x >= values[last]) return last;
    const span = countUpTo(values, x) - 1;
    return span < margin ? margin : span + (x - values[span]) / (values[span + 1] - values[span]);
  }
}

function interpolate(values: Float64Array, index: number): number {
  const span = Math.floor(index);
  return span === index
    ? values[span]
    : values[span] + (index - span) * (values[span + 1] - values[span]);
}
