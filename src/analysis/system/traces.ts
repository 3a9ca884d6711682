import { rowLength } from '../../kernel/bspline/bernstein';
import { across, oriented, type Pair } from '../../kernel/common/axis';
import { boxOf, type Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import type { OnLevel } from '../../kernel/hierarchy/levelSequence';
import type { Side } from '../domain/sides';
import { cutSideRule, DataSearch } from '../element/dataSearch';
import { ElementMap, PointValues } from '../element/elementMap';
import { GaussValues } from '../element/gaussValues';
import { netPoint } from '../element/netPoint';
import type { DataField } from '../problems/problem';

/** The rational basis along one element's edge, at Gauss points that follow the side's data. */
export interface Trace {
  readonly side: Side;
  /** The element's box and Bézier net. */
  readonly box: Box;
  readonly net: Float64Array;
  /** From 0 to 1 along the edge. There is a Gauss rule between each two. */
  readonly cuts: readonly number[];
  /** The functions that are non-zero on the edge, and the values of each. */
  readonly functions: Int32Array;
  readonly values: readonly Float64Array[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each point's share of the edge's length. */
  readonly measure: Float64Array;
}

/** The traces along one side of the domain, in order. */
export interface SideTraces {
  readonly side: Side;
  readonly traces: readonly Trace[];
}

/** A row whose edge coefficients are all below this share of its largest is zero there. */
const ROUNDING = 1e-11;

export function tracesAlong(extraction: Extraction, side: Side, data: DataField): SideTraces {
  const { degree, hierarchy } = extraction;
  const size = rowLength(degree);
  const search = new DataSearch(degree);
  const pointsBetween = (
    cuts: readonly number[],
  ): { map: ElementMap; basis: GaussValues; rational: PointValues } => {
    const rule = cutSideRule(degree, side, cuts);
    const map = new ElementMap(degree, 1, rule);
    return {
      map,
      basis: new GaussValues(degree, 1, rule),
      rational: new PointValues(map.pointCount),
    };
  };
  const uncut = pointsBetween([0, 1]);
  const elements: OnLevel[] = [];
  const line = boxOf(oriented<Pair<number>>(side.axis, [side.end, side.end], [0, 1]));
  hierarchy.forEachActive(line, (level, id) => elements.push({ level, id }));

  const traces = elements.map((element): Trace => {
    const { box, net, count, functions, operator } = extraction.elementOn(element);
    const cuts = search.cutsAlong(data, net, side);
    const { map, basis, rational } = cuts.length > 2 ? pointsBetween(cuts) : uncut;
    map.load(net);
    const polynomials = basis.evaluate(operator, count);
    const kept: number[] = [];
    const values: Float64Array[] = [];
    for (let row = 0; row < count; row++) {
      if (!reachesSide(degree, operator, row, side)) continue;
      map.rational(polynomials, row, rational);
      kept.push(functions[row]);
      values.push(rational.value.slice());
    }
    return {
      side,
      box,
      net: net.slice(0, 4 * size),
      cuts,
      functions: new Int32Array(kept),
      values,
      x: map.x.slice(),
      y: map.y.slice(),
      measure: map.x.map((_, point) => map.sideMeasure(side, point)),
    };
  });
  const low = 2 * across(side.axis);
  return { side, traces: traces.sort((a, b) => a.box[low] - b.box[low]) };
}

function reachesSide(
  degree: Pair<number>,
  operator: Float64Array,
  row: number,
  { axis, end }: Side,
): boolean {
  const size = rowLength(degree);
  let onSide = 0;
  let anywhere = 0;
  for (let k = 0; k < size; k++) {
    const index = axis === 0 ? k % (degree[0] + 1) : Math.floor(k / (degree[0] + 1));
    const value = Math.abs(operator[row * size + k]);
    anywhere = Math.max(anywhere, value);
    if (index === end * degree[axis]) onSide = Math.max(onSide, value);
  }
  return onSide > ROUNDING * anywhere;
}

/** x and y at a parameter along a side. */
export function sidePoint(
  degree: Pair<number>,
  { side, traces }: SideTraces,
  at: number,
): number[] {
  const low = 2 * across(side.axis);
  let [first, last] = [0, traces.length - 1];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (traces[middle].box[low + 1] < at) first = middle + 1;
    else last = middle;
  }
  const { box, net } = traces[first];
  const share = (at - box[low]) / (box[low + 1] - box[low]);
  return netPoint(degree, net, oriented(side.axis, side.end, share));
}

/** The integral of the product of two lists of values, given the points' weights. */
export function integral(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let point = 0; point < weights.length; point++) sum += weights[point] * a[point] * b[point];
  return sum;
}
