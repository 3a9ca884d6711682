import type { Box } from '../common/box';

/** What has reached one element from its ancestors, with its own active functions added. */
export interface Frame {
  element: number;
  box: Box;
  count: number;
  functions: Int32Array;
  /** Plain basis: Bernstein rows. Truncated basis: coefficients of the element's own level. */
  rows: Float64Array;
  net: Float64Array;
}
