import { rowLength } from '../bspline/bernstein';
import type { Box } from '../common/box';
import type { Level } from '../hierarchy/level';
import { LocalBasis } from './localBasis';

/** What has reached one element from its ancestors, with its own active functions added. */
export class Frame {
  element = -1;
  box: Box = [0, 0, 0, 0];
  readonly basis: LocalBasis;
  /** Positions in the basis: first the `inherited` ones of coarser levels, then the level's own. */
  readonly functions: Int32Array;
  count = 0;
  inherited = 0;
  /** The places in `basis` of the level's own active functions. */
  readonly active: Int32Array;
  /** Truncated basis: the places in `basis` of the functions that reach out of the level's domain. */
  readonly unsupported: Int32Array;
  unsupportedCount = 0;
  /**
   * Plain basis: a Bernstein row for each function.
   * Truncated basis: for each inherited function, its coefficients of the unsupported ones.
   */
  readonly rows: Float64Array;
  readonly net: Float64Array;

  constructor(
    level: Level,
    readonly number: number,
  ) {
    const size = rowLength(level.mesh.degree);
    this.basis = new LocalBasis(level);
    this.functions = new Int32Array((number + 1) * size);
    this.active = new Int32Array(size);
    this.unsupported = new Int32Array(size);
    this.rows = new Float64Array((number + 1) * size * size);
    this.net = new Float64Array(4 * size);
  }
}
