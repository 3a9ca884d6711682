import { samplingMap } from '../../bspline/bernstein';
import { gaussRule } from '../../bspline/gauss';
import type { TensorMap } from '../../bspline/tensorMap';
import { perAxis, type Pair } from '../../common/axis';

/** Makes one thing for each pair of degrees that is asked for. */
export function perDegree<T>(make: (degree: Pair<number>) => T): (degree: Pair<number>) => T {
  const known: T[] = [];
  return (degree) => (known[16 * degree[0] + degree[1]] ??= make(degree));
}

/** As many as a row has coefficients: enough to fix a polynomial. */
export function gaussShares(degree: Pair<number>): Pair<ArrayLike<number>> {
  return perAxis((axis) => gaussRule(degree[axis] + 1).points);
}

export function gaussMap(degree: Pair<number>): TensorMap {
  return samplingMap(degree, gaussShares(degree));
}
