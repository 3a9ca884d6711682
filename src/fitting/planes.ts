// Flat starting surfaces, for points that come with none.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { perAxis, type Pair } from '../kernel/common/axis';
import { gridDocument } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import { cartesian } from '../kernel/space/surface';
import { sampleOf } from './pointTree';

type Vector = readonly number[];

const COORDINATE_AXES = Matrix.eye(3).to2DArray();
/** Of the starting mesh. A long one has more, so that they stay about square. */
const ELEMENTS_ACROSS = 4;

/** The principal axes of points with `size` coordinates, and the deviation along each, widest first. */
export function spreadOf(points: Float64Array, size: number): { axes: Vector[]; widths: Vector } {
  const count = points.length / size;
  const centre = new Float64Array(size);
  for (let at = 0; at < points.length; at++) centre[at % size] += points[at] / count;
  const sums = new Float64Array(size * size);
  for (let at = 0; at < points.length; at += size) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        sums[i * size + j] += (points[at + i] - centre[i]) * (points[at + j] - centre[j]);
    }
  }
  const covariance = Matrix.from1DArray(size, size, sums).div(count);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  return {
    axes: eigenvectorMatrix.transpose().to2DArray().reverse(),
    widths: realEigenvalues.map((value) => Math.sqrt(Math.max(0, value))).reverse(),
  };
}

/** Two axes for each plane worth trying: the best one, then those that a deep shape may lie over. */
export function planesFor(principal: Vector[]): Pair<Vector>[] {
  return [principal, COORDINATE_AXES].flatMap(([a, b, c]): Pair<Vector>[] => [
    [a, b],
    [a, c],
    [b, c],
  ]);
}

/** The points' coordinates in a plane, along the sides of the smallest rectangle round them. */
export function coordinatesIn(plane: Pair<Vector>, positions: Float64Array): Float64Array {
  const turned = (angle: number): Vector =>
    plane[0].map((x, k) => x * Math.cos(angle) + plane[1][k] * Math.sin(angle));
  const along = (axis: Vector, point: number): number =>
    axis[0] * positions[3 * point] +
    axis[1] * positions[3 * point + 1] +
    axis[2] * positions[3 * point + 2];
  const sample = sampleOf(positions.length / 3, 20_000);
  const extent = (angle: number): number => {
    const axis = turned(angle);
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < sample.length; k++) {
      low = Math.min(low, along(axis, sample[k]));
      high = Math.max(high, along(axis, sample[k]));
    }
    return high - low;
  };
  let best = 0;
  for (let step = Math.PI / 64, reach = 16; step > 1e-5; step /= 4, reach = 3) {
    const angles = Array.from({ length: 2 * reach + 1 }, (_, k) => best + (k - reach) * step);
    const areas = angles.map((angle) => extent(angle) * extent(angle + Math.PI / 2));
    best = angles[areas.indexOf(Math.min(...areas))];
  }
  // So that a height field over x and y has s along x, t along y, and its normal up.
  const leading = (axis: Vector): number => axis.findIndex((x) => Math.abs(x) > 0.57);
  const axes = [turned(best), turned(best + Math.PI / 2)]
    .map((axis) => axis.map((x) => x * Math.sign(axis[leading(axis)])))
    .sort((a, b) => leading(a) - leading(b));
  return new Float64Array((2 * positions.length) / 3).map((_, at) => along(axes[at & 1], at >> 1));
}

/** Each of the two coordinates scaled to run from 0 to 1. One that does not vary becomes 0. */
export function inUnitSquare(coordinates: Float64Array): Float64Array {
  const [lows, highs] = [Infinity, -Infinity].map((end) => [end, end]);
  coordinates.forEach((x, at) => {
    lows[at & 1] = Math.min(lows[at & 1], x);
    highs[at & 1] = Math.max(highs[at & 1], x);
  });
  return coordinates.map((x, at) => (x - lows[at & 1]) / (highs[at & 1] - lows[at & 1] || 1));
}

/** The flat, evenly parametrised surface that comes nearest to the points at their parameters. */
export function flatModel(
  positions: Float64Array,
  parameters: Float64Array,
  degree: number,
): Model {
  const sample = Array.from(sampleOf(positions.length / 3, 20_000));
  const terms = sample.map((point) => [1, parameters[2 * point], parameters[2 * point + 1]]);
  const wanted = sample.map((point) => Array.from(positions.subarray(3 * point, 3 * point + 3)));
  const [origin, ...sides] = solve(terms, wanted, true).to2DArray();
  // With few points even the first mesh could have more functions than they determine.
  const across = Math.max(
    1,
    Math.min(ELEMENTS_ACROSS, Math.floor(Math.sqrt(sample.length / 2)) - degree),
  );
  const stretch = Math.sqrt(stretchOf(positions, parameters));
  const size = perAxis((axis) =>
    Math.min(across ** 2, Math.max(1, Math.round(across * stretch ** (1 - 2 * axis)))),
  );
  const square = new Model(gridDocument([degree, degree], size));
  const controlPoints = cartesian(square.patches[0].net.points).map(([s, t]) => {
    const [x, y, z] = origin.map((start, k) => start + s * sides[0][k] + t * sides[1][k]);
    return [x, y, z, 1] as const;
  });
  return square.with({ controlPoints });
}

/** How many times longer the surface is along s than along t. It may be closed, so by short steps. */
function stretchOf(positions: Float64Array, parameters: Float64Array): number {
  const CELLS = 6;
  const sums = Array.from({ length: CELLS * CELLS }, () => [0, 0, 0, 0]);
  for (const point of sampleOf(positions.length / 3, 20_000)) {
    const [i, j] = perAxis((axis) =>
      Math.min(CELLS - 1, Math.floor(CELLS * parameters[2 * point + axis])),
    );
    for (let k = 0; k < 4; k++) sums[i + CELLS * j][k] += k < 3 ? positions[3 * point + k] : 1;
  }
  const [alongS, alongT] = [1, CELLS].map((step) => {
    const lengths = sums.flatMap((a, cell) => {
      const b = sums[cell + step];
      if (Math.floor(cell / step) % CELLS === CELLS - 1 || a[3] * b[3] === 0) return [];
      return Math.hypot(...[0, 1, 2].map((k) => a[k] / a[3] - b[k] / b[3]));
    });
    return lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  });
  return alongS / alongT || 1;
}
