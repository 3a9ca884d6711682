import { samplingMap } from '../../bspline/bernstein';
import { gaussRule } from '../../bspline/gauss';
import type { TensorMap } from '../../bspline/tensorMap';
import { perAxis, type Pair } from '../../common/axis';

/** As many as a row has coefficients: enough to fix a polynomial. */
export function gaussShares(degree: Pair<number>): Pair<ArrayLike<number>> {
  return perAxis((axis) => gaussRule(degree[axis] + 1).points);
}

export function gaussMap(degree: Pair<number>): TensorMap {
  return samplingMap(degree, gaussShares(degree));
}
