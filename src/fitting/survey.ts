// What a sample of the points shows before any fit: whether they are one sheet, and how noisy.
import { atFoot, type Feet } from './feet';
import type { FlatSurface } from './flatSurface';
import { spreadOf } from './planes';
import { extentsOf, PointTree, sampleOf, squaredDistance } from './pointTree';

const [SHEET_PROBES, NOISE_PROBES] = [500, 200];
/** Shares of the points. A few may be strays, and a drawn or cast part has some steep walls. */
const [MOST_LAYERED, MOST_WALLED] = [0.04, 0.25];
/** Noise is what a polynomial of this degree leaves of so many neighbours. */
const [NOISE_DEGREE, NOISE_NEIGHBOURS] = [6, 50];

export class Survey {
  /** The diagonal of the box round the sample. */
  readonly size: number;
  private readonly sample: Int32Array;
  /** Of the sample: where the points are, and where their feet are. */
  private readonly positions: Float64Array;
  private readonly places: Float64Array;
  private readonly byFoot: PointTree;
  private readonly inSpace: PointTree;
  private readonly probes: Int32Array;

  constructor(
    surface: FlatSurface,
    private readonly feet: Feet,
  ) {
    this.sample = sampleOf(feet.patches.length, 20_000);
    [this.positions, this.places] = [0, 0].map(() => new Float64Array(3 * this.sample.length));
    this.sample.forEach((point, k) => {
      this.positions.set(feet.positions.subarray(3 * point, 3 * point + 3), 3 * k);
      this.places.set(atFoot(surface, feet, point).subarray(0, 3), 3 * k);
    });
    this.byFoot = new PointTree(this.places);
    this.inSpace = new PointTree(this.positions);
    this.probes = sampleOf(this.sample.length, SHEET_PROBES);
    this.size = Math.hypot(...extentsOf(feet.positions, this.sample));
  }

  /**
   * False if many points have a neighbour on the surface that is far beyond their neighbours in
   * space. With nothing between the two they are on different layers, and otherwise on a wall.
   */
  isHeightField(): boolean {
    const { positions, places, probes, inSpace } = this;
    let [layered, walled] = [0, 0];
    for (const probe of probes) {
      const squareTo = (other: number): number =>
        squaredDistance(positions, probe, positions, other);
      const near = squareTo(inSpace.nearest(positions, probe, 7).at(-1)!);
      const far = this.byFoot
        .nearest(places, probe, 2)
        .find((other) => squareTo(other) > 16 * near);
      if (far === undefined) continue;
      const middle = Float64Array.from(
        [0, 1, 2],
        (k) => (positions[3 * probe + k] + positions[3 * far + k]) / 2,
      );
      const gap = squaredDistance(middle, 0, positions, inSpace.nearest(middle, 0, 1)[0]);
      if (gap > squareTo(far) / 16) layered++;
      else walled++;
    }
    return layered <= MOST_LAYERED * probes.length && walled <= MOST_WALLED * probes.length;
  }

  /** True if over a twentieth of the points are where they rise from the surface at more than 3 in 1. */
  isSteep(): boolean {
    const { positions, places, probes } = this;
    const steep = probes.filter((probe) =>
      this.byFoot
        .nearest(places, probe, 8)
        .subarray(4)
        .some(
          (other) =>
            squaredDistance(positions, probe, positions, other) >
            10 * squaredDistance(places, probe, places, other),
        ),
    );
    return steep.length > probes.length / 20;
  }

  /** The usual distance of a point from a smooth surface through its neighbours; 0 if too few to tell. */
  noise(): number {
    const { sample, feet, positions, places } = this;
    if (sample.length < 2 * NOISE_NEIGHBOURS) return 0;
    const usual = (varianceAt: (probe: number) => number): number => {
      const variances = Array.from(sampleOf(sample.length, NOISE_PROBES), varianceAt).filter(
        Number.isFinite,
      );
      return Math.sqrt(variances.sort((a, b) => a - b)[variances.length >> 1] ?? 0);
    };
    const offsets = (values: Float64Array, size: number, points: number[]): number[][] =>
      Array.from({ length: size }, (_, axis) =>
        points.map((point) => values[size * point + axis] - values[size * points[0] + axis]),
      );
    const heights = positions.map((x, at) => x - places[at]);
    const overSurface = usual((probe) => {
      const near = Array.from(this.byFoot.nearest(places, probe, NOISE_NEIGHBOURS));
      const own = near.filter((k) => feet.patches[sample[k]] === feet.patches[sample[near[0]]]);
      return varianceOf(
        offsets(heights, 3, own),
        offsets(
          feet.parameters,
          2,
          own.map((k) => sample[k]),
        ),
      );
    });
    if (feet.areFixed) return overSurface;
    const overOwnPlane = usual((probe) => {
      const near = Array.from(this.inSpace.nearest(positions, probe, NOISE_NEIGHBOURS));
      const own = Float64Array.from(near.flatMap((k) => [...positions.subarray(3 * k, 3 * k + 3)]));
      const [x, y, z] = offsets(positions, 3, near);
      const [s, t, height] = spreadOf(own, 3).axes.map(([a, b, c]) =>
        x.map((_, k) => a * x[k] + b * y[k] + c * z[k]),
      );
      return varianceOf([height], [s, t]);
    });
    // The first takes steep walls for noise. The second misses some of a noise as wide as its reach.
    return overSurface < 2 * overOwnPlane ? overSurface : overOwnPlane;
  }
}

/** What polynomials in s and t leave of some lists of values, by Gram-Schmidt. */
function varianceOf(lists: number[][], [s, t]: number[][]): number {
  const basis: number[][] = [];
  const squareOf = (vector: number[]): number => vector.reduce((sum, x) => sum + x * x, 0);
  const remainder = (vector: number[]): number[] => {
    for (const unit of basis) {
      let share = 0;
      for (let k = 0; k < unit.length; k++) share += unit[k] * vector[k];
      for (let k = 0; k < unit.length; k++) vector[k] -= share * unit[k];
    }
    return vector;
  };
  for (let degree = 0; degree <= NOISE_DEGREE; degree++) {
    for (let i = 0; i <= degree; i++) {
      const term = s.map((x, k) => x ** i * t[k] ** (degree - i));
      const [whole, left] = [squareOf(term), squareOf(remainder(term))];
      // Points on a few lines do not tell all terms apart.
      if (left > 1e-12 * whole) basis.push(term.map((x) => x / Math.sqrt(left)));
    }
  }
  return (
    lists.reduce((sum, list) => sum + squareOf(remainder(list)), 0) / (s.length - basis.length)
  );
}
