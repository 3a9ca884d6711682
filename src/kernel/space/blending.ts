import { Factors } from '../bspline/factors';
import { AXES, perAxis, type Pair } from '../common/axis';
import { axisOf, type Side } from '../common/sides';
import { anchorsOf } from '../tmesh/anchors';
import type { TMesh } from '../tmesh/mesh';
import { sideAnchorIndex } from '../tmesh/sideLines';
import { FactorSearch } from './factorSearch';
import { KnotFunctions } from './knotFunctions';

/** The blending functions of one mesh, in anchor order. The mesh need not be suitable. */
export class Blending extends KnotFunctions {
  /** An index box for each function. */
  readonly anchors: Int32Array;
  readonly factors: Pair<Factors>;
  private readonly sides: number[][] = [];

  /** If `like` has the very same lines, as after a knot has moved, nothing is searched for again. */
  constructor(
    readonly mesh: TMesh,
    like?: Blending,
  ) {
    const isAlike = like?.mesh.lines === mesh.lines && like.degree === mesh.degree;
    const anchors = isAlike ? like.anchors : anchorsOf(mesh);
    const factorOf = isAlike ? like.factorOf : new Int32Array(anchors.length / 2);
    const factors = perAxis((axis) => new Factors(mesh.degree[axis], mesh.knots[axis]));
    for (const axis of AXES) {
      if (isAlike) factors[axis].internAll(like.factors[axis]);
      else findFactors(new FactorSearch(mesh, axis, factors[axis]), anchors, factorOf, axis);
    }
    super(
      mesh.degree,
      perAxis((axis) => factors[axis].knots.view()),
      factorOf,
    );
    this.anchors = anchors;
    this.factors = factors;
  }

  localIndices(id: number): Pair<number[]> {
    return perAxis((axis) => this.slice(this.factors[axis].indices.data, id, axis));
  }

  /** The functions that are not zero on a side, in order along it. */
  onSide(side: Side): readonly number[] {
    if (this.sides[side]) return this.sides[side];
    const index = sideAnchorIndex(this.mesh, side);
    const found: number[] = [];
    for (let at = 2 * axisOf(side); at < this.anchors.length; at += 4)
      if (this.anchors[at] === index) found.push(at >> 2);
    return (this.sides[side] = found);
  }
}

function findFactors(search: FactorSearch, anchors: Int32Array, out: Int32Array, at: number): void {
  for (let id = 0; at < out.length; id++, at += 2) out[at] = search.factorOf(anchors, id);
}
