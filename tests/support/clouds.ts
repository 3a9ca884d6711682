import type { PointCloud } from '../../src/kernel/space/pointCloud';
import { Random } from './random';

export type Shape = (u: number, v: number) => readonly number[];

/** Three sharp peaks, each falling away exponentially. */
export const threePeaks: Shape = (u, v) => {
  const [x, y] = [2 * u - 1, 2 * v - 1];
  const peak = (at: number) => 2 / (3 * Math.exp(Math.hypot(10 * x - at, 10 * y - at)));
  return [x, y, peak(3) + peak(0) + peak(-3)];
};

/** Scattered points of a shape, with their parameters. `noise` is a deviation in z. */
export function cloudOf(shape: Shape, count: number, seed = 1, noise = 0): Required<PointCloud> {
  const random = new Random(seed);
  const parameters = new Float64Array(2 * count).map(() => random.share());
  const positions = new Float64Array(3 * count);
  for (let point = 0; point < count; point++) {
    positions.set(shape(parameters[2 * point], parameters[2 * point + 1]), 3 * point);
    const normal =
      Math.sqrt(-2 * Math.log(1 - random.share())) * Math.cos(2 * Math.PI * random.share());
    positions[3 * point + 2] += noise * normal;
  }
  return { positions, parameters };
}
