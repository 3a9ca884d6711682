import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';

export interface PointCloud {
  /** x, y and z of each point. */
  readonly positions: Float64Array;
  /** u and v of each point, in any range. */
  readonly parameters?: Float64Array;
}

export function checkPointCount(count: number): void {
  if (count <= LIMITS.points) return;
  throw new HastsError(`There are more points than the limit of ${formatCount(LIMITS.points)}.`);
}
