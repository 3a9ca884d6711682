import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import type { ExtractedElement } from '../../kernel/extraction/extraction';
import { withRoom, writeProduct, writeSymmetricProduct } from '../denseProduct';
import { checkOrientation } from '../domain/folds';
import { Coefficients } from '../element/coefficients';
import { ElementMap, PointValues } from '../element/elementMap';
import { ProductIntegrals } from '../element/productIntegrals';
import type { Problem } from '../problems/problem';

/** A test function enters with its value and its two first derivatives. */
const TEST_DERIVATIVES = 3;

/**
 * The SUPG matrix and load of one element.
 *
 * At a point, the weak form is linear in the derivatives of the two numerators by s and t. So it is
 * evaluated only for "units", which have one such derivative equal to 1 and the others 0. That gives
 * the matrix K of the Bernstein polynomials, and C K C^T is that of the element's functions.
 */
export class ElementSystem {
  /** Packed, with a row for each test function. */
  matrix: Float64Array = new Float64Array(0);
  load: Float64Array = new Float64Array(0);

  private readonly size: number;
  private readonly map: ElementMap;
  private readonly coefficients: Coefficients;
  /** The units as `GaussValues` would lay them out, and as rational functions of x and y. */
  private readonly unitRows: Float64Array;
  private readonly units: PointValues[];
  /** The weak form for each test unit, trial unit and point; the load for each test unit and point. */
  private readonly unitForms: Float64Array;
  private readonly unitLoads: Float64Array;
  private readonly integrals: ProductIntegrals;
  private readonly bernsteinLoad: Float64Array;
  private halfway: Float64Array = new Float64Array(0);

  constructor(
    degree: Pair<number>,
    private readonly problem: Problem,
    private readonly orientation: number,
  ) {
    this.size = rowLength(degree);
    this.map = new ElementMap(degree, problem.velocity ? 2 : 1);
    this.coefficients = new Coefficients(problem, this.map);
    const { pointCount, stride } = this.map.values;
    this.units = Array.from({ length: stride / pointCount }, () => new PointValues(pointCount));
    this.unitRows = new Float64Array(this.units.length * stride);
    this.units.forEach((_, unit) => {
      const at = unit * (stride + pointCount);
      this.unitRows.fill(1, at, at + pointCount);
    });
    this.unitForms = new Float64Array(TEST_DERIVATIVES * stride);
    this.unitLoads = new Float64Array(TEST_DERIVATIVES * pointCount);
    this.integrals = new ProductIntegrals(degree, TEST_DERIVATIVES, this.units.length);
    this.bernsteinLoad = new Float64Array(this.size);
  }

  integrate({ net, operator, count }: ExtractedElement): void {
    const { size, map, units } = this;
    map.load(net);
    checkOrientation(map, this.orientation);
    this.coefficients.load();
    for (let unit = 0; unit < units.length; unit++) map.rational(this.unitRows, unit, units[unit]);
    for (let unit = 0; unit < TEST_DERIVATIVES; unit++) this.writeForms(unit);
    this.integrals.integrate(this.unitForms);
    map.values.sumAgainst(this.unitLoads, this.bernsteinLoad);

    this.halfway = withRoom(this.halfway, count * size);
    this.matrix = withRoom(this.matrix, count * count);
    this.load = withRoom(this.load, count);
    writeProduct(operator, this.integrals.matrix, count, size, size, this.halfway);
    if (this.problem.velocity)
      writeProduct(operator, this.halfway, count, count, size, this.matrix);
    else writeSymmetricProduct(operator, this.halfway, count, size, this.matrix);
    writeProduct(operator, this.bernsteinLoad, count, 1, size, this.load);
  }

  private writeForms(test: number): void {
    const { coefficients, units, unitForms } = this;
    const { pointCount, measure } = this.map;
    const { diffusivity, velocityX, velocityY, tau, source } = coefficients;
    const flows = this.problem.velocity !== undefined;
    for (let point = 0; point < pointCount; point++) {
      const value = measure[point] * units[test].value[point];
      const dx = measure[point] * units[test].dx[point];
      const dy = measure[point] * units[test].dy[point];
      const upwind = tau[point] * (velocityX[point] * dx + velocityY[point] * dy);
      const timesDx = diffusivity[point] * dx + velocityX[point] * value;
      const timesDy = diffusivity[point] * dy + velocityY[point] * value;
      this.unitLoads[test * pointCount + point] = (value + upwind) * source[point];
      for (let trial = 0; trial < units.length; trial++) {
        const unit = units[trial];
        let form = timesDx * unit.dx[point] + timesDy * unit.dy[point];
        if (flows) form += upwind * coefficients.operator(unit, point);
        unitForms[(test * units.length + trial) * pointCount + point] = form;
      }
    }
  }
}
