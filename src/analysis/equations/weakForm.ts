// All that assembly, constraints, estimation and the adaptive loop know of an equation:
//
//   lower(u) - div flux(u) = source,   or weakly   ∫ v lower(u) + grad v · flux(u) = ∫ v source + ∮ v g
//
// Lists have an entry for each component of u.
import type { Bounds } from '../../kernel/bezier/netBounds';
import type { BoundaryCondition } from '../../kernel/document/problem';
import type { Body, BoundaryEdge } from '../domain/boundary';
import type { Space } from '../domain/space';
import type { ElementMap, PointArrays, PointValues, Sampler } from '../element/elementMap';
import type { Formula } from '../formula/formula';

type Operator<Result> = (map: ElementMap, u: readonly PointValues[], out: Result) => void;

/** What a side prescribes for one component: its value, or the outward flux g. */
export interface SideData {
  readonly kind: 'value' | 'flux';
  readonly formula: Formula;
  /** The flux is the formula times this component of the outward normal. */
  readonly alongNormal?: number;
}

export type SideCondition = readonly SideData[];

/** One element of a solution, in round figures. */
export interface ElementScales {
  /** The root of its area. */
  readonly size: number;
  /** See `WeakForm.conductance`. */
  readonly conductance: number;
  /** The root mean squares of the solution and of its gradient. */
  readonly value: number;
  readonly slope: number;
}

export interface WeakForm {
  readonly components: number;
  /** Its matrix is symmetric and has no negative eigenvalue. */
  readonly isSymmetric: boolean;
  readonly flux: Operator<readonly PointArrays[]>;
  /** Of the flux, for residuals. */
  readonly divergence: Operator<PointArrays>;
  readonly lower: Operator<PointArrays>;
  readonly source: readonly Sampler[];
  /** For SUPG: the vector w by which a test function v becomes v + w · grad v, and then tau. */
  readonly upwind?: Sampler;

  /** Without an entry, a side has no flux. */
  sideCondition(entry: BoundaryCondition | undefined, place: string): SideCondition;
  /** Refuses a body whose solution is not unique. `held` has the edges that fix each component. */
  checkHeld(body: Body, held: readonly (readonly BoundaryEdge[])[]): void;

  /** The flux that a unit step in u drives across the loaded element, times its size. */
  conductance(map: ElementMap, size: number): number;
  /** The flux that may be missing, given how much of each formula may hide between Gauss points. */
  unseenFlux(unseen: (formula: Formula) => number, element: ElementScales): number;

  /** The solution, where it is known. */
  readonly exact?: readonly Formula[];
  /** The stresses xx, yy and xy, and von Mises's. */
  readonly stresses?: Operator<PointArrays>;
}

/** What an equation is told of where it is posed. */
export interface Setting {
  readonly space: Space;
  readonly bounds: Bounds;
  readonly warn: (message: string) => void;
}

export function valuesOf({ expression, values }: Formula): Sampler {
  if (typeof expression === 'number' && Number.isFinite(expression))
    return (_, out) => out[0].fill(expression);
  return ({ points }, out) => out[0].set(values(points)[0]);
}

export function gradientOf({ expression, withGradient }: Formula): Sampler {
  return (map, out) => {
    if (typeof expression === 'number') return;
    const results = withGradient(map.points);
    for (let d = 0; d < 3; d++) out[d].set(results[1 + d]);
  };
}

/** What is prescribed at the points of a map that lie on one side of its element. */
export function sideValues(
  { formula, alongNormal }: SideData,
  map: ElementMap,
  { side }: Pick<BoundaryEdge, 'side'>,
): Float64Array {
  // Where the map is singular there is no normal, and no length to weigh it by.
  return formula
    .values(map.points)[0]
    .map((value, k) =>
      alongNormal === undefined ? value : value * map.outward(side, alongNormal, k) || 0,
    );
}

/** A coefficient may hide a far better conductor, whose slope is not the one computed. It counts by its energy. */
export function unseenConduction(contrast: number, { conductance, slope }: ElementScales): number {
  return slope * Math.min(contrast, Math.sqrt(contrast * conductance));
}
