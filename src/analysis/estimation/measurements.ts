import { rowLength } from '../../kernel/bspline/bernstein';
import { perDegree } from '../../kernel/common/perDegree';
import { ElementMap, pointArrays, type Sampler } from '../element/elementMap';
import { areaRule, GaussValues, samplingRule } from '../element/gaussValues';
import type { Problem } from '../equations/problem';
import { valuesOf } from '../equations/weakForm';
import type { Formula } from '../formula/formula';
import type { StepSummary } from '../settings';
import type { SolvedElement } from './edgeTerms';

/** The assembly's own points would miss much of the error, which nearly vanishes at them. */
const EXTRA_POINTS = 4;

/** Of a run of elements. The last three are squared distances. */
export type Measured = Record<
  'min' | 'max' | 'peakStress' | 'value' | 'gradient' | 'limit',
  number
>;

export function nothingMeasured(): Measured {
  return { min: Infinity, max: -Infinity, peakStress: 0, value: 0, gradient: 0, limit: 0 };
}

/** The range of a solution, and its distance from the functions that the problem knows. */
export class Measurements {
  private readonly exact: Sampler[];
  private readonly limit?: Sampler;
  private readonly samplesOf = perDegree((degree) => {
    const samples = new GaussValues(degree, 0, samplingRule(degree));
    return { samples, weights: new Float64Array(samples.stride) };
  });
  private readonly mapOf = perDegree(
    (degree) =>
      new ElementMap(degree, this.problem.space.dimension, 1, areaRule(degree, EXTRA_POINTS)),
  );
  private readonly stressesOf = perDegree((degree) => {
    const map = new ElementMap(degree, 2, 1, samplingRule([0, 0]));
    return { map, stresses: pointArrays(4, map.pointCount) };
  });

  constructor(private readonly problem: Problem) {
    this.exact = problem.form.exact?.map(withTangentGradient) ?? [];
    this.limit = problem.limit && valuesOf(problem.limit);
  }

  add(slice: Measured, element: SolvedElement): void {
    const { exact, limit } = this;
    this.widenRange(slice, element);
    this.raisePeak(slice, element);
    if (exact.length === 0 && !limit) return;
    const map = this.mapOf(element.degree);
    map.load(element.net, slice);
    const u = map.field(element.rows, this.problem.form.components, exact.length > 0 ? 1 : 0);
    const squaredGap = (a: Float64Array, b: Float64Array): number => {
      let sum = 0;
      for (let k = 0; k < a.length; k++) sum += map.measure[k] * (a[k] - b[k]) ** 2;
      return sum;
    };
    if (limit) slice.limit += squaredGap(u[0].value, map.sample(limit)[0]);
    exact.forEach((sampler, component) => {
      const known = map.sample(sampler);
      slice.value += squaredGap(u[component].value, known[3]);
      for (let d = 0; d < map.dimension; d++)
        slice.gradient += squaredGap(u[component].gradient[d], known[d]);
    });
  }

  finish(
    slices: readonly Measured[],
  ): Omit<StepSummary, 'elements' | 'functions' | 'levels' | 'estimate'> {
    const all = (key: keyof Measured, join = (a: number, b: number) => a + b): number =>
      slices.reduce((sum, slice) => join(sum, slice[key]), nothingMeasured()[key]);
    const { exact, stresses } = this.problem.form;
    return {
      min: all('min', Math.min),
      max: all('max', Math.max),
      errorL2: exact ? Math.sqrt(all('value')) : null,
      errorH1: exact ? Math.sqrt(all('gradient')) : null,
      distance: this.limit ? Math.sqrt(all('limit')) : null,
      ...(stresses && { peakStress: all('peakStress', Math.max) }),
    };
  }

  /** Of the solution, or of its length if it has several components. */
  private widenRange(slice: Measured, { degree, net, rows }: SolvedElement): void {
    const { components } = this.problem.form;
    const size = rowLength(degree);
    // The values lie between the Bézier coefficients, so most elements need no sampling.
    let [least, most] = [0, 0];
    for (let component = 0; component < components; component++) {
      let [low, high] = [Infinity, -Infinity];
      for (let k = 0; k < size; k++) {
        const coefficient = rows[component * size + k] / net[3 * size + k];
        low = Math.min(low, coefficient);
        high = Math.max(high, coefficient);
      }
      least = components === 1 ? low : Math.hypot(least, Math.max(0, low, -high));
      most = components === 1 ? high : Math.hypot(most, Math.max(-low, high));
    }
    if (slice.min <= least && most <= slice.max) return;
    const { samples, weights } = this.samplesOf(degree);
    samples.evaluate(net.subarray(3 * size), 1, weights);
    const values = samples.evaluate(rows, components);
    for (let k = 0; k < weights.length; k++) {
      let square = 0;
      for (let at = k; at < components * weights.length; at += weights.length)
        square += values[at] ** 2;
      const value = (components === 1 ? values[k] : Math.sqrt(square)) / weights[k];
      slice.min = Math.min(slice.min, value);
      slice.max = Math.max(slice.max, value);
    }
  }

  private raisePeak(slice: Measured, { degree, net, rows }: SolvedElement): void {
    const { form } = this.problem;
    if (!form.stresses) return;
    const { map, stresses } = this.stressesOf(degree);
    map.load(net, slice);
    const u = map.field(rows, form.components);
    map.leanInward(net);
    form.stresses(map, u, stresses);
    // Where the map is singular a stress is all rounding.
    const least = 1e-8 * map.area();
    for (let k = 0; k < map.pointCount; k++)
      if (map.measure[k] > least) slice.peakStress = Math.max(slice.peakStress, stresses[3][k]);
  }
}

/** Gives the gradient along the surface, and then the value. */
function withTangentGradient({ withGradient }: Formula): Sampler {
  return (map, out) => {
    withGradient(map.points).forEach((values, part) => out[(part + 3) % 4].set(values));
    map.makeTangent(out);
  };
}
