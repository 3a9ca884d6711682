import type { BezierElement, BezierMesh } from '../../kernel/bezier/bezierMesh';
import { quotientAt } from '../../kernel/bezier/field';
import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import { edgeOf, type BoundaryEdge } from '../domain/boundary';
import { EdgeRules } from '../element/edgeRules';
import { onSide, placesOnSide, rowsOnFace } from '../element/faces';
import type { Problem } from '../equations/problem';
import { sideValues, type SideData } from '../equations/weakForm';

/** The rational basis along a boundary edge, at Gauss points that follow the data on it. */
export interface Trace {
  readonly edge: BoundaryEdge;
  readonly data: SideData;
  readonly degree: Pair<number>;
  readonly net: Float64Array;
  /** From 0 to 1 along the edge. There is a Gauss rule between each two. */
  readonly cuts: readonly number[];
  /** The functions that are non-zero on the edge, and the values of each. */
  readonly functions: Int32Array;
  readonly values: readonly Float64Array[];
  /** The largest function at each end. */
  readonly endFunctions: readonly number[];
  /** The data, and each point's share of the edge's length. */
  readonly given: Float64Array;
  readonly measure: Float64Array;
}

/** The traces along one side of a patch, in order. In a mesh without patches, a single one. */
export type Run = readonly Trace[];

/** A row whose edge coefficients are all below this share of its largest is zero there. */
const ROUNDING = 1e-11;

/** For each component, on the edges that fix it or load it. */
export function tracesOf(mesh: BezierMesh, { conditionOn, space, form }: Problem): Trace[][] {
  const rules = new EdgeRules(space.dimension);
  const traces = Array.from({ length: form.components }, (): Trace[] => []);
  for (const [face] of mesh.faces('boundary')) {
    const element = mesh.element(face.element);
    const edge = edgeOf(element, face, space);
    conditionOn(edge).forEach((data, component) => {
      if (data.kind === 'flux' && (data.formula.expression === 0 || edge.isCollapsed)) return;
      traces[component].push(traceOn(edge, element, data, rules));
    });
  }
  return traces;
}

function traceOn(
  edge: BoundaryEdge,
  element: BezierElement,
  data: SideData,
  rules: EdgeRules,
): Trace {
  const { degree, count } = element;
  const [size, places] = [rowLength(degree), placesOnSide(degree, edge.side)];
  const net = rowsOnFace(degree, element.net, 4, edge);
  const operator = rowsOnFace(degree, element.operator, count, edge);
  const functions: number[] = [];
  for (let row = 0; row < count; row++) {
    if (!reaches(operator, row * size, size, places)) continue;
    operator.copyWithin(functions.length * size, row * size, (row + 1) * size);
    functions.push(element.functions[row]);
  }
  const largestAt = (place: number): number => {
    let best = 0;
    for (let row = 1; row < functions.length; row++)
      if (operator[row * size + place] > operator[best * size + place]) best = row;
    return functions[best];
  };
  const { map, cuts } = rules.following(data.formula, { degree, net }, edge.side);
  const measure: number[] = [];
  for (let k = 0; k < map.pointCount; k++) measure.push(map.sideMeasure(edge.side, k));
  return {
    edge,
    data,
    degree,
    net,
    cuts,
    functions: new Int32Array(functions),
    values: map.field(operator, functions.length, 0).map(({ value }) => value.slice()),
    endFunctions: [largestAt(places[0]), largestAt(places[places.length - 1])],
    given: sideValues(data, map, edge),
    measure: new Float64Array(measure),
  };
}

/** Whether the row that starts at `at` is non-zero at one of the places. */
function reaches(rows: Float64Array, at: number, size: number, places: number[]): boolean {
  // prettier-ignore
  let peak = 0, onSide = 0;
  for (let k = 0; k < size; k++) peak = Math.max(peak, Math.abs(rows[at + k]));
  for (let k = 0; k < places.length; k++) onSide = Math.max(onSide, Math.abs(rows[at + places[k]]));
  return onSide > ROUNDING * peak;
}

export function runsOf(traces: readonly Trace[]): Run[] {
  const runs = new Map<number, Trace[]>();
  traces.forEach((trace, k) => {
    const { span, patch = 0, side } = trace.edge;
    const key = span ? 4 * patch + side : -1 - k;
    if (!runs.has(key)) runs.set(key, []);
    runs.get(key)!.push(trace);
  });
  return Array.from(runs.values(), (run) => run.sort((a, b) => spanOf(a)[0] - spanOf(b)[0]));
}

export function spanOf({ edge }: Trace): Pair<number> {
  return edge.span ?? [0, 1];
}

/** The point at a parameter along a run. */
export function pointOn(run: Run, at: number): number[] {
  let [first, last] = [0, run.length - 1];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (spanOf(run[middle])[1] < at) first = middle + 1;
    else last = middle;
  }
  const trace = run[first];
  const [from, to] = spanOf(trace);
  return quotientAt(trace, trace.net, 3, onSide(trace.edge.side, (at - from) / (to - from)));
}

export function valueOn(run: Run, at: number): number {
  const [x, y, z] = pointOn(run, at);
  return run[0].data.formula.value(x, y, z);
}

/** The integral of the product of two lists of values, given the points' weights. */
export function integral(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let point = 0; point < weights.length; point++) sum += weights[point] * a[point] * b[point];
  return sum;
}
