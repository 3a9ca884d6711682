import type { Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import { Coefficients } from '../element/coefficients';
import { DataSearch } from '../element/dataSearch';
import { ElementMap, PointValues } from '../element/elementMap';
import type { DataField, Problem } from '../problems/problem';
import type { MarkingRule } from '../settings';
import { EdgeTerms, type SolvedElement } from './edgeTerms';

/** The share of the solution's own size that counts toward the scale, to stay clear of rounding. */
const LEVEL_SHARE = 1e-4;

/**
 * The norm of the residual on each element: times tau for the paper's rule, and for Dörfler's
 * times the element's size. To that come the terms of its edges, and a bound on the data that its Gauss
 * points miss.
 */
export class Estimator {
  /** The positions of the elements on which a formula could not be bounded. */
  readonly doubtful = new Set<number>();
  private readonly squares: Float64Array;
  private readonly map: ElementMap;
  private readonly coefficients: Coefficients;
  private readonly solution: PointValues;
  private readonly edges: EdgeTerms;
  private readonly search: DataSearch;
  private area = 0;
  private squaredFlux = 0;

  constructor(
    extraction: Extraction,
    private readonly problem: Problem,
    private readonly rule: MarkingRule,
  ) {
    this.squares = new Float64Array(extraction.elementCount);
    this.map = new ElementMap(extraction.degree, 2);
    this.coefficients = new Coefficients(problem, this.map);
    this.solution = new PointValues(this.map.pointCount);
    this.edges = new EdgeTerms(extraction, problem, this.squares);
    this.search = new DataSearch(extraction.degree);
  }

  /** Takes each element in turn, with the solution as the height of its net. */
  add(position: number, box: Box, net: Float64Array): void {
    const { map, coefficients, solution } = this;
    map.load(net);
    map.height(solution);
    coefficients.load();
    const area = map.area();
    const size = Math.sqrt(area);
    const mean = { weight: 0, conductance: 0, squaredValue: 0, squaredSlope: 0 };
    for (let point = 0; point < map.pointCount; point++) {
      const residual = coefficients.operator(solution, point) - coefficients.source[point];
      const factor = this.rule === 'paper' ? this.tau(point, area) : size;
      this.squares[position] += map.measure[point] * (residual * factor) ** 2;
      const share = map.measure[point] / area;
      const speed = Math.sqrt(
        coefficients.velocityX[point] ** 2 + coefficients.velocityY[point] ** 2,
      );
      mean.weight += (share * factor) / size;
      mean.conductance += share * (coefficients.diffusivity[point] + speed * size);
      mean.squaredValue += share * solution.value[point] ** 2;
      mean.squaredSlope += share * (solution.dx[point] ** 2 + solution.dy[point] ** 2);
    }
    const { weight, conductance, squaredValue, squaredSlope } = mean;
    const element = { position, box, net, size, conductance, weight };
    this.squares[position] +=
      area * (weight * this.unseenFlux(element, Math.sqrt(squaredSlope))) ** 2;
    this.edges.add(element);
    this.area += area;
    this.squaredFlux += conductance ** 2 * (area * squaredSlope + LEVEL_SHARE ** 2 * squaredValue);
  }

  finish(): Float64Array {
    this.edges.finish();
    return this.squares.map(Math.sqrt);
  }

  /** The size of the solution in the units of the estimate, given its range. */
  scale(min: number, max: number): number {
    if (this.rule === 'dorfler') return Math.sqrt(this.squaredFlux);
    const swing = this.problem.swing ?? max - min + LEVEL_SHARE * Math.max(-min, max);
    return swing * Math.sqrt(this.area);
  }

  /** The flux that may be missing on an element, for data that hide between its Gauss points. */
  private unseenFlux({ position, net, size, conductance }: SolvedElement, slope: number): number {
    const { search, problem } = this;
    const unseen = (field: DataField): number => {
      const amount = search.unseen(field, net);
      if (amount === undefined) this.doubtful.add(position);
      return amount ?? 0;
    };
    const contrast = unseen(problem.diffusivity);
    // In a far better conductor the slope is not the one computed, so it counts by its energy.
    let flux = slope * Math.min(contrast, Math.sqrt(contrast * conductance));
    flux += size * unseen(problem.source);
    for (const component of problem.velocity ?? []) flux += size * slope * unseen(component);
    return flux;
  }

  /** Where nothing flows, the value that tau tends to as the flow dies down. */
  private tau(point: number, area: number): number {
    const { tau, diffusivity } = this.coefficients;
    return tau[point] > 0 || diffusivity[point] === 0
      ? tau[point]
      : area / (12 * diffusivity[point]);
  }
}
