import type { Pair } from '../../kernel/common/axis';
import { ElementMap, PointValues } from '../element/elementMap';
import { areaRule, GaussValues, samplingRule } from '../element/gaussValues';
import type { Problem } from '../problems/problem';
import type { StepSummary } from '../settings';

/** The assembly's own points would miss much of the error, which nearly vanishes at them. */
const EXTRA_POINTS = 4;

/** The range of a solution, and its distance from the functions that the problem knows. */
export class Measurements {
  private readonly samples: GaussValues;
  private readonly map: ElementMap;
  private readonly solution: PointValues;
  private min = Infinity;
  private max = -Infinity;
  private readonly squares = { value: 0, gradient: 0, limit: 0 };

  constructor(
    degree: Pair<number>,
    private readonly problem: Problem,
  ) {
    this.samples = new GaussValues(degree, 0, samplingRule(degree));
    this.map = new ElementMap(degree, 1, areaRule(degree, EXTRA_POINTS));
    this.solution = new PointValues(this.map.pointCount);
  }

  /** Takes each element in turn, with the solution as the height of its net. */
  add(net: Float64Array): void {
    this.widenRange(net);
    const { exact, limit } = this.problem;
    if (!exact && !limit) return;
    const { map, solution, squares } = this;
    map.load(net);
    map.height(solution);
    for (let point = 0; point < map.pointCount; point++) {
      const x = map.x[point];
      const y = map.y[point];
      const weight = map.measure[point];
      if (limit) squares.limit += weight * (solution.value[point] - limit(x, y)) ** 2;
      if (!exact) continue;
      const known = exact.withGradient(x, y);
      squares.value += weight * (solution.value[point] - known[0]) ** 2;
      squares.gradient += weight * (solution.dx[point] - known[1]) ** 2;
      squares.gradient += weight * (solution.dy[point] - known[2]) ** 2;
    }
  }

  finish(): Pick<StepSummary, 'min' | 'max' | 'errorL2' | 'errorH1' | 'distance'> {
    const { min, max, squares } = this;
    const { exact, limit } = this.problem;
    return {
      min,
      max,
      errorL2: exact ? Math.sqrt(squares.value) : null,
      errorH1: exact ? Math.sqrt(squares.gradient) : null,
      distance: limit ? Math.sqrt(squares.limit) : null,
    };
  }

  private widenRange(net: Float64Array): void {
    // The values lie between the Bézier coefficients, so most elements need no sampling.
    const size = net.length / 4;
    let isWithin = true;
    for (let k = 0; isWithin && k < size; k++) {
      const coefficient = net[2 * size + k] / net[3 * size + k];
      isWithin = this.min <= coefficient && coefficient <= this.max;
    }
    if (isWithin) return;
    const { stride } = this.samples;
    const values = this.samples.evaluate(net, 4);
    for (let point = 0; point < stride; point++) {
      const value = values[2 * stride + point] / values[3 * stride + point];
      this.min = Math.min(this.min, value);
      this.max = Math.max(this.max, value);
    }
  }
}
