import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import { checkOrientation } from '../domain/folds';
import { Coefficients } from '../element/coefficients';
import { ElementMap, PointValues } from '../element/elementMap';
import { ProductIntegrals } from '../element/productIntegrals';
import type { Problem } from '../problems/problem';

/** A test function enters with its value and its two first derivatives. */
const TEST_DERIVATIVES = 3;

/**
 * The SUPG matrix and load of one element's Bernstein polynomials, over the weight function.
 *
 * At a point, the weak form is linear in the derivatives of the two numerators by s and t. So it is
 * evaluated only for "units", which have one such derivative equal to 1 and the others 0.
 */
export class ElementSystem {
  /** Packed, with a row for each test polynomial. */
  readonly matrix: Float64Array;
  readonly load: Float64Array;

  private readonly map: ElementMap;
  private readonly coefficients: Coefficients;
  /** The units as `GaussValues` would lay them out, and as rational functions of x and y. */
  private readonly unitRows: Float64Array;
  private readonly units: PointValues[];
  /** The weak form for each test unit, trial unit and point; the load for each test unit and point. */
  private readonly unitForms: Float64Array;
  private readonly unitLoads: Float64Array;
  private readonly integrals: ProductIntegrals;

  constructor(
    degree: Pair<number>,
    private readonly problem: Problem,
    private readonly orientation: number,
  ) {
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
    this.integrals = new ProductIntegrals(
      degree,
      TEST_DERIVATIVES,
      this.units.length,
      !problem.velocity,
    );
    this.matrix = this.integrals.matrix;
    this.load = new Float64Array(rowLength(degree));
  }

  /** For the element with this Bézier net. */
  integrate(net: Float64Array): void {
    const { map, units } = this;
    map.load(net);
    checkOrientation(map, this.orientation);
    this.coefficients.load();
    for (let unit = 0; unit < units.length; unit++) map.rational(this.unitRows, unit, units[unit]);
    if (this.problem.velocity)
      for (let unit = 0; unit < TEST_DERIVATIVES; unit++) this.writeForms(unit);
    else this.writeDiffusionForms();
    this.integrals.integrate(this.unitForms);
    map.values.sumAgainst(this.unitLoads, this.load);
  }

  /** Without a flow the form is symmetric, and only the first unit has a value. */
  private writeDiffusionForms(): void {
    const { units, unitForms, unitLoads } = this;
    const { pointCount, measure } = this.map;
    const { diffusivity, source } = this.coefficients;
    for (let point = 0; point < pointCount; point++)
      unitLoads[point] = measure[point] * units[0].value[point] * source[point];
    for (let test = 0; test < units.length; test++) {
      for (let trial = 0; trial <= test; trial++) {
        const { dx, dy } = units[test];
        const { dx: trialDx, dy: trialDy } = units[trial];
        const at = (test * units.length + trial) * pointCount;
        const opposite = (trial * units.length + test) * pointCount;
        for (let point = 0; point < pointCount; point++) {
          const product = dx[point] * trialDx[point] + dy[point] * trialDy[point];
          unitForms[at + point] = unitForms[opposite + point] =
            measure[point] * diffusivity[point] * product;
        }
      }
    }
  }

  private writeForms(test: number): void {
    const { coefficients, units, unitForms } = this;
    const { pointCount, measure } = this.map;
    const { diffusivity, velocityX, velocityY, tau, source } = coefficients;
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
        const form =
          timesDx * unit.dx[point] +
          timesDy * unit.dy[point] +
          upwind * coefficients.operator(unit, point);
        unitForms[(test * units.length + trial) * pointCount + point] = form;
      }
    }
  }
}
