import { rowLength } from '../../kernel/bspline/bernstein';
import type { Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import { SIDES, type Side } from '../domain/sides';
import { ElementMap, PointValues } from '../element/elementMap';
import { GaussValues, sideRule } from '../element/gaussValues';
import type { BoundaryEdge } from './connectivity';

/** The rational basis along one boundary edge, at its Gauss points. */
export interface Trace {
  readonly side: Side;
  readonly box: Box;
  /** The element's Bézier net. */
  readonly net: Float64Array;
  /** The functions that are non-zero on the edge, ascending, and the values of each. */
  readonly functions: Int32Array;
  readonly values: readonly Float64Array[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each point's share of the edge's length. */
  readonly measure: Float64Array;
}

/** A row whose edge coefficients are all below this share of its largest is zero there. */
const ROUNDING = 1e-11;

export function tracesOf(extraction: Extraction, edges: readonly BoundaryEdge[]): Trace[] {
  const { degree } = extraction;
  const size = rowLength(degree);
  const maps = SIDES.map((side) => new ElementMap(degree, 1, sideRule(degree, side)));
  const bases = SIDES.map((side) => new GaussValues(degree, 1, sideRule(degree, side)));
  return edges.map(({ position, side }) => {
    const { box, net, count, functions, operator } = extraction.element(position);
    const map = maps[SIDES.indexOf(side)];
    map.load(net);
    const polynomials = bases[SIDES.indexOf(side)].evaluate(operator, count);
    const rows = Array.from({ length: count }, (_, row) => row).filter((row) => {
      let [onEdge, anywhere] = [0, 0];
      for (let k = 0; k < size; k++) {
        const index = side.axis === 0 ? k % (degree[0] + 1) : Math.floor(k / (degree[0] + 1));
        const value = Math.abs(operator[row * size + k]);
        anywhere = Math.max(anywhere, value);
        if (index === side.end * degree[side.axis]) onEdge = Math.max(onEdge, value);
      }
      return onEdge > ROUNDING * anywhere;
    });
    const rational = new PointValues(map.pointCount);
    return {
      side,
      box,
      net: net.slice(0, 4 * size),
      functions: Int32Array.from(rows, (row) => functions[row]),
      values: rows.map((row) => {
        map.rational(polynomials, row, rational);
        return rational.value.slice();
      }),
      x: map.x.slice(),
      y: map.y.slice(),
      measure: map.x.map((_, point) => map.sideMeasure(side, point)),
    };
  });
}

/** The integral of the product of two lists of values, given the points' weights. */
export function integral(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let point = 0; point < weights.length; point++) sum += weights[point] * a[point] * b[point];
  return sum;
}
