import type { Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import { Coefficients } from '../element/coefficients';
import { ElementMap, PointValues } from '../element/elementMap';
import type { Problem } from '../problems/problem';
import type { MarkingRule } from '../settings';
import { FluxJumps } from './fluxJumps';

/**
 * The norm of the residual on each element: times tau for the paper's rule, and for Dörfler's
 * times the element's size, with the flux terms of its edges.
 */
export class Estimator {
  private readonly squares: Float64Array;
  private readonly map: ElementMap;
  private readonly coefficients: Coefficients;
  private readonly solution: PointValues;
  private readonly edges?: FluxJumps;

  constructor(
    extraction: Extraction,
    problem: Problem,
    private readonly rule: MarkingRule,
  ) {
    this.squares = new Float64Array(extraction.elementCount);
    this.map = new ElementMap(extraction.degree, 2);
    this.coefficients = new Coefficients(problem, this.map);
    this.solution = new PointValues(this.map.pointCount);
    if (rule === 'dorfler') this.edges = new FluxJumps(extraction, problem, this.squares);
  }

  /** Takes each element in turn, with the solution as the height of its net. */
  add(position: number, box: Box, net: Float64Array): void {
    const { map, coefficients, solution } = this;
    map.load(net);
    map.height(solution);
    coefficients.load();
    const area = map.area();
    const size = Math.sqrt(area);
    for (let point = 0; point < map.pointCount; point++) {
      const residual = coefficients.operator(solution, point) - coefficients.source[point];
      const scaled = residual * (this.rule === 'paper' ? this.tau(point, area) : size);
      this.squares[position] += map.measure[point] * scaled * scaled;
    }
    this.edges?.add(position, box, net, size);
  }

  finish(): Float64Array {
    this.edges?.finish();
    return this.squares.map(Math.sqrt);
  }

  /** Where nothing flows, the value that tau tends to as the flow dies down. */
  private tau(point: number, area: number): number {
    const { tau, diffusivity } = this.coefficients;
    return tau[point] > 0 || diffusivity[point] === 0
      ? tau[point]
      : area / (12 * diffusivity[point]);
  }
}
