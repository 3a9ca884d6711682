import type { BezierElement } from '../../kernel/bezier/bezierMesh';
import { gaussRule, type GaussRule } from '../../kernel/bspline/gauss';
import { oriented, type Pair } from '../../kernel/common/axis';
import { perDegree } from '../../kernel/common/perDegree';
import { alongOf, endOf, type Side } from '../../kernel/common/sides';
import type { Formula } from '../formula/formula';
import { DataSearch } from './dataSearch';
import { ElementMap, type Dimension } from './elementMap';

type Geometry = Pick<BezierElement, 'degree' | 'net'>;

/** Gives maps of order 1 at points along one side of an element, each valid until the next like it. */
export class EdgeRules {
  private readonly searchOf = perDegree((degree) => new DataSearch(degree));
  private readonly mapOf = perDegree((degree, variant) =>
    this.mapBetween(degree, (variant % 4) as Side, variant >> 2, [0, 1]),
  );

  constructor(private readonly dimension: Dimension) {}

  /** At `count` Gauss points. */
  plain({ degree, net }: Geometry, side: Side, count: number): ElementMap {
    const map = this.mapOf(degree, 4 * count + side);
    map.load(net);
    return map;
  }

  /** At degree + `extra` Gauss points between each two of the cuts that the formula needs. */
  following(
    formula: Formula,
    element: Geometry,
    side: Side,
    extra = 1,
  ): { map: ElementMap; cuts: number[] } {
    const { degree, net } = element;
    const count = degree[alongOf(side)] + extra;
    const cuts = this.searchOf(degree).cutsAlong(formula, net, side);
    if (cuts.length === 2) return { map: this.plain(element, side, count), cuts };
    const map = this.mapBetween(degree, side, count, cuts);
    map.load(net);
    return { map, cuts };
  }

  private mapBetween(
    degree: Pair<number>,
    side: Side,
    count: number,
    cuts: readonly number[],
  ): ElementMap {
    const { points, weights } = gaussRule(count);
    const onEach = (place: (from: number, length: number) => Float64Array): Float64Array =>
      Float64Array.from(cuts.slice(1).flatMap((to, k) => [...place(cuts[k], to - cuts[k])]));
    const along: GaussRule = {
      points: onEach((from, length) => points.map((point) => from + length * point)),
      weights: onEach((_, length) => weights.map((weight) => length * weight)),
    };
    const across = { points: Float64Array.of(endOf(side)), weights: Float64Array.of(1) };
    return new ElementMap(degree, this.dimension, 1, oriented(alongOf(side), along, across));
  }
}
