import type { Pair } from '../../common/axis';
import { alongOf, axisOf, endOf, type Side } from '../../common/sides';

/** Coefficient k along a side, in the layer `depth` from it, is at `first + k * step + depth * inward` of a row. */
interface SideColumns {
  readonly first: number;
  readonly step: number;
  readonly inward: number;
  /** The degrees along the side and across it. */
  readonly along: number;
  readonly across: number;
}

export function sideColumns(degree: Pair<number>, side: Side): SideColumns {
  const [step, stride] = axisOf(side) === 0 ? [degree[0] + 1, 1] : [1, degree[0] + 1];
  const across = degree[axisOf(side)];
  return {
    first: endOf(side) * across * stride,
    step,
    inward: endOf(side) === 0 ? stride : -stride,
    along: degree[alongOf(side)],
    across,
  };
}

/** The largest coefficient of the row that starts at `at`, in one layer. */
export function layerPeak(rows: Float64Array, at: number, columns: SideColumns, depth = 0): number {
  let peak = 0;
  at += columns.first + depth * columns.inward;
  for (let k = 0; k <= columns.along; k++, at += columns.step)
    peak = Math.max(peak, Math.abs(rows[at]));
  return peak;
}
