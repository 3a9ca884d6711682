import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import type { ExtractedElement } from '../../kernel/extraction/extraction';
import { withRoom, writeProduct } from '../denseProduct';
import { checkOrientation } from '../domain/folds';
import { Coefficients } from '../element/coefficients';
import { ElementMap, PointValues } from '../element/elementMap';
import type { Problem } from '../problems/problem';

/**
 * The SUPG matrix and load of one element. They are integrated for the Bernstein polynomials, and
 * then carried to the element's functions as C K C^T, because deep elements have many more
 * functions than polynomials.
 */
export class ElementSystem {
  /** Packed, with a row for each test function. */
  matrix: Float64Array = new Float64Array(0);
  load: Float64Array = new Float64Array(0);

  private readonly size: number;
  private readonly map: ElementMap;
  private readonly coefficients: Coefficients;
  private readonly bernstein: Float64Array;
  private readonly shape: PointValues;
  /**
   * The weak form is a dot product of `depth` numbers: a test function's dx, dy and, with a flow,
   * value at every point, and what the trial function multiplies each of them by.
   */
  private readonly depth: number;
  private readonly tests: Float64Array;
  private readonly trials: Float64Array;
  private readonly bernsteinMatrix: Float64Array;
  private readonly bernsteinLoad: Float64Array;
  private halfway: Float64Array = new Float64Array(0);

  constructor(
    degree: Pair<number>,
    private readonly problem: Problem,
    private readonly orientation: number,
  ) {
    const size = (this.size = rowLength(degree));
    this.map = new ElementMap(degree, problem.velocity ? 2 : 1);
    this.coefficients = new Coefficients(problem, this.map);
    this.bernstein = this.map.values.bernstein();
    this.shape = new PointValues(this.map.pointCount);
    this.depth = (problem.velocity ? 3 : 2) * this.map.pointCount;
    this.tests = new Float64Array(size * this.depth);
    this.trials = new Float64Array(size * this.depth);
    this.bernsteinMatrix = new Float64Array(size * size);
    this.bernsteinLoad = new Float64Array(size);
  }

  integrate({ net, operator, count }: ExtractedElement): void {
    const { size } = this;
    this.map.load(net);
    checkOrientation(this.map, this.orientation);
    this.coefficients.load();
    for (let row = 0; row < size; row++) this.writeTerms(row);
    writeProduct(this.tests, this.trials, size, size, this.depth, this.bernsteinMatrix);

    this.halfway = withRoom(this.halfway, count * size);
    this.matrix = withRoom(this.matrix, count * count);
    this.load = withRoom(this.load, count);
    writeProduct(operator, this.bernsteinMatrix, count, size, size, this.halfway);
    writeProduct(operator, this.halfway, count, count, size, this.matrix);
    writeProduct(operator, this.bernsteinLoad, count, 1, size, this.load);
  }

  private writeTerms(row: number): void {
    const { map, coefficients, shape, tests, trials } = this;
    const { pointCount: n, measure } = map;
    const { diffusivity, velocityX, velocityY, tau, source } = coefficients;
    const { value, dx, dy } = shape;
    const flows = this.problem.velocity !== undefined;
    map.rational(this.bernstein, row, shape);
    let load = 0;
    for (let point = 0, at = row * this.depth; point < n; point++, at++) {
      const weight = measure[point];
      tests[at] = dx[point];
      tests[at + n] = dy[point];
      trials[at] = weight * diffusivity[point] * dx[point];
      trials[at + n] = weight * diffusivity[point] * dy[point];
      load += weight * source[point] * value[point];
      if (!flows) continue;
      const alongFlow = velocityX[point] * dx[point] + velocityY[point] * dy[point];
      const stabilized = weight * tau[point] * coefficients.operator(shape, point);
      tests[at + 2 * n] = value[point];
      trials[at + 2 * n] = weight * alongFlow;
      trials[at] += stabilized * velocityX[point];
      trials[at + n] += stabilized * velocityY[point];
      load += weight * source[point] * tau[point] * alongFlow;
    }
    this.bernsteinLoad[row] = load;
  }
}
