import { rowLength } from '../bspline/bernstein';
import type { Box } from '../common/box';
import type { Level } from '../hierarchy/level';
import type { FactoredMap } from './factoredMap';
import { LocalBasis } from './localBasis';

/** How the truncated functions of coarser levels lie on an element. */
export interface Inheritance {
  /**
   * All places in the element's `basis`. First come those of the unsupported functions, which reach
   * out of the level's domain; truncation drops the others.
   */
  readonly places: Int32Array;
  readonly unsupportedCount: number;
  /** Writes the functions of the parent's `basis` in the element's, before truncation. */
  readonly fromParent: FactoredMap;
  /** For each inherited function, its coefficients of those of `basis`. */
  readonly rows: Float64Array;
}

/** What has reached one element from its ancestors, with its own active functions added. */
export class ElementNode {
  element = -1;
  box: Box = [0, 0, 0, 0];
  readonly basis: LocalBasis;
  /** Positions in the basis: first the `inherited` ones of coarser levels, then the level's own. */
  readonly functions: Int32Array;
  count = 0;
  inherited = 0;
  /** The places in `basis` of the level's own active functions. */
  readonly active: Int32Array;
  /** There just when the basis is truncated and something is inherited. */
  inheritance?: Inheritance;
  readonly net: Float64Array;

  constructor(
    level: Level,
    readonly number: number,
    readonly parent?: ElementNode,
  ) {
    const size = rowLength(level.mesh.degree);
    this.basis = new LocalBasis(level);
    this.functions = new Int32Array((number + 1) * size);
    this.active = new Int32Array(size);
    this.net = new Float64Array(4 * size);
  }
}
