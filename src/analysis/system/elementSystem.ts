import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import { checkOrientation } from '../domain/folds';
import {
  ElementMap,
  pointArrays,
  PointValues,
  type PointArrays,
  type Sampler,
} from '../element/elementMap';
import { ProductIntegrals } from '../element/productIntegrals';
import type { Problem } from '../equations/problem';
import type { WeakForm } from '../equations/weakForm';

/** A test function enters with its value and its two first derivatives. */
const TEST_DERIVATIVES = 3;

/** What couples one component of the test function with one of the trial function. */
export interface Block {
  readonly test: number;
  readonly trial: number;
  /** The weak form for each test unit, trial unit and point. */
  readonly unitForms: Float64Array;
  /** Its `matrix` is the result. */
  readonly integrals: ProductIntegrals;
}

/**
 * The matrix and load of one element's Bernstein polynomials, over the weight function.
 *
 * At a point, the weak form is linear in the derivatives of the two numerators by s and t. So it is
 * evaluated only for "units", which have one such derivative equal to 1 and the others 0.
 */
export class ElementSystem {
  /** Of a symmetric form, only those on and below the diagonal. */
  readonly blocks: Block[] = [];
  /** One for each component. */
  readonly loads: PointArrays;

  private readonly form: WeakForm;
  private readonly map: ElementMap;
  /** The units as `GaussValues` would lay them out, and as rational functions on the surface. */
  private readonly unitRows: Float64Array;
  private readonly units: PointValues[];
  /** For each component and unit: the trial function that is that unit in that component. */
  private readonly trials: PointValues[][][];
  private readonly unitLoads: Float64Array;
  /** For each component: what multiplies the test function and its gradient, and the strong form. */
  private readonly lower: PointArrays;
  private readonly flux: PointArrays[];
  private readonly strong: PointArrays;

  constructor(degree: Pair<number>, { form, space }: Problem) {
    const { components, isSymmetric } = (this.form = form);
    this.map = new ElementMap(degree, space.dimension, form.upwind ? 2 : 1);
    const { pointCount, stride } = this.map.values;
    const units = (this.units = Array.from(
      { length: stride / pointCount },
      () => new PointValues(pointCount),
    ));
    this.unitRows = new Float64Array(units.length * stride);
    units.forEach((_, unit) => {
      const at = unit * (stride + pointCount);
      this.unitRows.fill(1, at, at + pointCount);
    });
    [this.lower, this.strong] = [
      pointArrays(components, pointCount),
      pointArrays(components, pointCount),
    ];
    this.flux = this.lower.map(() => pointArrays(3, pointCount));
    const zeros = this.lower.map(() => new PointValues(pointCount));
    this.trials = zeros.map((_, component) => units.map((unit) => zeros.with(component, unit)));
    for (let trial = 0; trial < components; trial++) {
      for (let test = isSymmetric ? trial : 0; test < components; test++) {
        const integrals = new ProductIntegrals(
          degree,
          TEST_DERIVATIVES,
          units.length,
          isSymmetric && test === trial,
        );
        this.blocks.push({
          test,
          trial,
          integrals,
          unitForms: new Float64Array(TEST_DERIVATIVES * stride),
        });
      }
    }
    this.unitLoads = new Float64Array(TEST_DERIVATIVES * pointCount);
    this.loads = pointArrays(components, rowLength(degree));
  }

  /** For the element with this Bézier net. See `ElementMap.load` for `run`. */
  integrate(net: Float64Array, run?: object): void {
    const { map } = this;
    map.load(net, run);
    // As samplers, the steps are left out where the element before had the same result.
    map.sample(this.writeUnits);
    map.sample(this.writeBlocks);
    map.sample(this.writeLoads);
  }

  private readonly writeUnits: Sampler = (map) => {
    const { units } = this;
    checkOrientation(map);
    for (let unit = 0; unit < units.length; unit++) {
      if (unit < TEST_DERIVATIVES) map.rational(this.unitRows, unit, units[unit]);
      else map.rationalBend(unit - TEST_DERIVATIVES, units[unit]);
    }
  };

  private readonly writeBlocks: Sampler = (map) => {
    const { form, units, lower, flux, strong } = this;
    const { pointCount } = map;
    for (let component = 0; component < form.components; component++) {
      for (let unit = 0; unit < units.length; unit++) {
        const u = this.trials[component][unit];
        form.flux(map, u, flux);
        form.lower(map, u, lower);
        if (form.upwind) form.divergence(map, u, strong);
        for (const { test, trial, unitForms } of this.blocks) {
          if (trial === component)
            this.test(
              lower[test],
              flux[test],
              strong[test],
              unitForms,
              unit * pointCount,
              units.length * pointCount,
            );
        }
      }
    }
    for (const { integrals, unitForms } of this.blocks) integrals.integrate(unitForms);
  };

  private readonly writeLoads: Sampler = (map) => {
    const { form, flux, strong } = this;
    const { pointCount } = map;
    for (let component = 0; component < form.components; component++) {
      for (const part of flux[component]) part.fill(0);
      const source = map.sample(form.source[component])[0];
      this.test(source, flux[component], strong[component].fill(0), this.unitLoads, 0, pointCount);
      map.values.sumAgainst(this.unitLoads, this.loads[component]);
    }
  };

  /** Writes v lower + grad v · flux, with SUPG's term, for each test unit v, `apart` in `out`. */
  private test(
    lower: Float64Array,
    flux: PointArrays,
    divergence: Float64Array,
    out: Float64Array,
    at: number,
    apart: number,
  ): void {
    const { form, map, units } = this;
    const { pointCount, measure } = map;
    const vector = form.upwind && map.sample(form.upwind);
    for (let d = 0; vector && d < map.dimension; d++) {
      const [part, upwind] = [flux[d], vector[d]];
      for (let k = 0; k < pointCount; k++) part[k] += upwind[k] * (lower[k] - divergence[k]);
    }
    for (let unit = 0; unit < TEST_DERIVATIVES; unit++, at += apart) {
      const { value, gradient } = units[unit];
      const [dx, dy, x, y] = [gradient[0], gradient[1], flux[0], flux[1]];
      for (let k = 0; k < pointCount; k++)
        out[at + k] = measure[k] * (value[k] * lower[k] + dx[k] * x[k] + dy[k] * y[k]);
      if (map.dimension === 3)
        for (let k = 0; k < pointCount; k++)
          out[at + k] += measure[k] * gradient[2][k] * flux[2][k];
    }
  }
}
