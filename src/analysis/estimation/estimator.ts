import type { BezierElement, BezierMesh } from '../../kernel/bezier/bezierMesh';
import { perDegree } from '../../kernel/common/perDegree';
import { DataSearch } from '../element/dataSearch';
import { ElementMap, pointArrays } from '../element/elementMap';
import type { Problem } from '../equations/problem';
import type { MarkingRule } from '../settings';
import { EdgeTerms, type Weighed } from './edgeTerms';
import { trustWithin } from './slivers';

/** The share of the solution's own size that counts toward the scale, to stay clear of rounding. */
const LEVEL_SHARE = 1e-4;

/** What a run of elements brings to the estimate. */
export interface EstimateSlice {
  readonly squares: number[];
  /** The positions of the elements on which a formula could not be bounded. */
  readonly doubtful: number[];
  readonly copies: [number, Weighed][];
  area: number;
  squaredFlux: number;
}

export function emptyEstimate(): EstimateSlice {
  return { squares: [], doubtful: [], copies: [], area: 0, squaredFlux: 0 };
}

/**
 * The norm of the residual on each element: times tau for the paper's rule, and for Dörfler's times
 * the element's size. To that come the terms of its edges, and a bound on the data that its Gauss
 * points miss.
 */
export class Estimator {
  private readonly edges: EdgeTerms;
  private readonly toolsOf = perDegree((degree) => {
    const map = new ElementMap(degree, this.problem.space.dimension, 2);
    const [lower, divergence] = [0, 1].map(() =>
      pointArrays(this.problem.form.components, map.pointCount),
    );
    return { map, lower, divergence, search: new DataSearch(degree) };
  });

  constructor(
    mesh: BezierMesh,
    private readonly problem: Problem,
    private readonly rule: MarkingRule,
  ) {
    this.edges = new EdgeTerms(mesh, problem);
  }

  /** Takes a slice's elements in order, each with the numerators of the solution on it. */
  add(slice: EstimateSlice, position: number, geometry: BezierElement, rows: Float64Array): void {
    const { form } = this.problem;
    const { degree, net } = geometry;
    const { map, lower, divergence, search } = this.toolsOf(degree);
    map.load(net, slice);
    const u = map.field(rows, form.components);
    form.lower(map, u, lower);
    form.divergence(map, u, divergence);
    const area = map.area();
    const size = Math.sqrt(area);
    const conductance = form.conductance(map, size);
    const taus = form.upwind && map.sample(form.upwind)[3];
    // Where nothing flows, the value that tau tends to as the flow dies down.
    const stillTau = conductance && area / (12 * conductance);
    let [square, weight, squaredValue, squaredSlope] = [0, 0, 0, 0];
    for (let component = 0; component < form.components; component++) {
      const source = map.sample(form.source[component])[0];
      const { value, gradient } = u[component];
      for (let k = 0; k < map.pointCount; k++) {
        const share = map.measure[k] / area;
        const factor = this.rule === 'paper' ? taus?.[k] || stillTau : size;
        const residual = lower[component][k] - divergence[component][k] - source[k];
        square += share * (factor * trustWithin(map, k, area) * residual) ** 2;
        weight += (share * factor) / (size * form.components);
        squaredValue += share * value[k] * value[k];
        squaredSlope += share * map.dot(gradient, gradient, k);
      }
    }
    const [value, slope] = [Math.sqrt(squaredValue), Math.sqrt(squaredSlope)];
    const element = { degree, net, rows, size, conductance, value, slope, weight };
    const unseen = form.unseenFlux((formula) => {
      const amount = search.unseen(formula, net);
      if (amount === undefined) slice.doubtful.push(position);
      return amount ?? 0;
    }, element);
    const onBoundary = this.edges.onBoundary(position, geometry, element);
    slice.squares.push(area * (square + (weight * unseen) ** 2) + onBoundary);
    const copy = this.edges.copyOf(position, element);
    if (copy) slice.copies.push([position, copy]);
    slice.area += area;
    slice.squaredFlux += conductance ** 2 * (area * squaredSlope + LEVEL_SHARE ** 2 * squaredValue);
  }

  finish(slices: readonly EstimateSlice[]): Float64Array {
    const squares = new Float64Array(slices.reduce((sum, slice) => sum + slice.squares.length, 0));
    let first = 0;
    for (const slice of slices) {
      squares.set(slice.squares, first);
      first += slice.squares.length;
    }
    this.edges.addCreases(
      squares,
      slices.flatMap(({ copies }) => copies),
    );
    return squares.map(Math.sqrt);
  }

  /** The size of the solution in the units of the estimate, given its range. */
  scale(slices: readonly EstimateSlice[], min: number, max: number): number {
    const total = (key: 'area' | 'squaredFlux'): number =>
      slices.reduce((sum, slice) => sum + slice[key], 0);
    if (this.rule === 'dorfler') return Math.sqrt(total('squaredFlux'));
    const swing = this.problem.swing ?? max - min + LEVEL_SHARE * Math.max(-min, max);
    return swing * Math.sqrt(total('area'));
  }
}
