import { rowLength } from '../bspline/bernstein';
import type { Box } from '../common/box';
import type { Level } from '../hierarchy/level';
import { FactoredMap } from './factoredMap';
import { LocalBasis } from './localBasis';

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
  /**
   * Truncated basis, where anything is inherited: all places in `basis`. First come those of the
   * unsupported functions, which reach out of the level's domain; truncation drops the others.
   */
  readonly places: Int32Array;
  unsupportedCount = 0;
  /** Likewise: writes the functions of the parent's `basis` in this one, before truncation. */
  readonly fromParent: FactoredMap;
  /**
   * Plain basis: a Bernstein row for each function.
   * Truncated basis: for each inherited function, its coefficients of those of `basis`.
   */
  readonly rows: Float64Array;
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
    this.places = new Int32Array(size);
    this.fromParent = new FactoredMap(level.mesh.degree, (parent ?? this).basis, this.basis);
    this.rows = new Float64Array((number + 1) * size * size);
    this.net = new Float64Array(4 * size);
  }
}
