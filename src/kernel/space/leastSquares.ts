import { bernsteinValues, rowLength, samplingMap } from '../bspline/bernstein';
import type { GaussRule } from '../bspline/gauss';
import { TensorMap } from '../bspline/tensorMap';
import { AXES, perAxis, type Pair } from '../common/axis';
import { intList } from '../common/growable';
import { multiplyMatrices } from '../common/matrixProduct';
import { Factorisation } from '../sparse/factorisation';
import type { SparseMatrix } from '../sparse/matrix';
import { MatrixBuilder } from '../sparse/matrixBuilder';
import type { BernsteinForm } from './bernsteinForm';

/** The square of the relative error that rounding alone leaves. */
const ROUNDING = 1e-29;

/**
 * Least squares over the boxes of a Bernstein form, each with the same weight, by the normal
 * equations. Samples are values at the Gauss points: box by box, s fastest.
 */
export class LeastSquares {
  /** For each function, its number among the free ones, or -1. */
  private readonly unknownOf: Int32Array;
  private readonly unknowns = intList();
  private readonly sampling: TensorMap;
  /** From samples to their integrals against the Bernstein polynomials. */
  private readonly integration: TensorMap;
  private readonly pointWeights: Float64Array;
  private readonly gram: Factorisation;

  constructor(
    private readonly form: BernsteinForm,
    rules: Pair<GaussRule>,
    free: Uint8Array,
  ) {
    this.unknownOf = new Int32Array(free.length).fill(-1);
    for (let id = 0; id < free.length; id++) {
      if (!free[id]) continue;
      this.unknownOf[id] = this.unknowns.length;
      this.unknowns.push(id);
    }
    const { degree } = form;
    const counts = perAxis((axis) => rules[axis].points.length);
    this.sampling = samplingMap(degree, [rules[0].points, rules[1].points]);
    this.integration = new TensorMap(counts, [degree[0] + 1, degree[1] + 1]);
    for (const axis of AXES) {
      const tables = bernsteinTables(degree[axis], rules[axis]);
      tables.forEach(({ weighted }, k) => this.integration.setShares(axis, k, weighted));
    }
    this.pointWeights = new Float64Array(counts[0] * counts[1]).map(
      (_, k) => rules[0].weights[k % counts[0]] * rules[1].weights[Math.floor(k / counts[0])],
    );
    this.gram = new Factorisation(this.gramMatrix(rules), { isSemidefinite: true });
  }

  sample(coefficients: Float64Array): Float64Array {
    const samples = new Float64Array(this.form.boxCount * this.pointWeights.length);
    this.sampling.apply(this.form.sums(coefficients), this.form.boxCount, samples);
    return samples;
  }

  /** Moves the free coefficients so that their sum comes nearest to `wanted`. */
  fit(coefficients: Float64Array, wanted: Float64Array): void {
    const floor = ROUNDING * this.squareIntegral(wanted);
    for (let pass = 0; pass < 3; pass++) {
      const error = this.sample(coefficients);
      for (let k = 0; k < error.length; k++) error[k] = wanted[k] - error[k];
      const square = this.squareIntegral(error);
      if (square <= floor) return;
      const moments = this.momentsOf(error);
      const change = this.gram.solve(moments);
      for (let k = 0; k < change.length; k++) coefficients[this.unknowns.data[k]] += change[k];
      // Only a fit that may be exact is worth the digits that another pass brings.
      if (dot(moments, change) < (1 - 1e-8) * square) return;
    }
  }

  private squareIntegral(samples: Float64Array): number {
    const { pointWeights } = this;
    let sum = 0;
    for (let at = 0; at < samples.length;) {
      for (let k = 0; k < pointWeights.length; k++, at++) {
        sum += pointWeights[k] * samples[at] * samples[at];
      }
    }
    return sum;
  }

  /** The integral of the samples against each free function. */
  private momentsOf(samples: Float64Array): Float64Array {
    const { degree, boxCount, starts, ids, slots, rows } = this.form;
    const [[p, q], [inS, inT], [alongS, alongT]] = [degree, slots, rows];
    const moments = new Float64Array(this.unknowns.length);
    const [integrals, againstT] = [rowLength(degree), p + 1].map((size) => new Float64Array(size));
    for (let box = 0; box < boxCount; box++) {
      this.integration.apply(samples, 1, integrals, box * this.pointWeights.length);
      for (let entry = starts[box], rowT = -1; entry < starts[box + 1]; entry++) {
        const unknown = this.unknownOf[ids[entry]];
        if (unknown < 0) continue;
        // Entries come in runs with the same factor in t.
        for (let i = 0; inT[entry] !== rowT && i <= p; i++) {
          let sum = 0;
          for (let j = 0; j <= q; j++)
            sum += integrals[j * (p + 1) + i] * alongT[inT[entry] * (q + 1) + j];
          againstT[i] = sum;
        }
        rowT = inT[entry];
        let moment = 0;
        for (let i = 0; i <= p; i++) moment += againstT[i] * alongS[inS[entry] * (p + 1) + i];
        moments[unknown] += moment;
      }
    }
    return moments;
  }

  /** On one box, the integral of a product of two functions is a product of univariate integrals. */
  private gramMatrix(rules: Pair<GaussRule>): SparseMatrix {
    const { degree, boxCount, starts, ids, slots, rows } = this.form;
    const [[p, q], [inS, inT], [alongS, alongT]] = [degree, slots, rows];
    const [againstS, againstT] = perAxis((axis) =>
      integrated(rows[axis], degree[axis], rules[axis]),
    );
    const builder = new MatrixBuilder(this.unknowns.length, true);
    const unknowns = ids.map((id) => this.unknownOf[id]);
    let block = new Float64Array(0);
    for (let box = 0; box < boxCount; box++) {
      const [first, count] = [starts[box], starts[box + 1] - starts[box]];
      if (block.length < count * count) block = new Float64Array(count * count);
      for (let own = first; own < first + count; own++) {
        if (unknowns[own] < 0) continue;
        for (let other = first, at = (own - first) * count; other <= own; other++, at++) {
          let s = 0;
          let t = 0;
          for (let i = 0; i <= p; i++)
            s += againstS[inS[own] * (p + 1) + i] * alongS[inS[other] * (p + 1) + i];
          for (let j = 0; j <= q; j++)
            t += againstT[inT[own] * (q + 1) + j] * alongT[inT[other] * (q + 1) + j];
          block[at] = s * t;
        }
      }
      builder.add(unknowns.subarray(first), count, block);
    }
    return builder.finish();
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Each Bernstein polynomial at the Gauss points, as it is and times their weights. */
function bernsteinTables(
  degree: number,
  { points, weights }: GaussRule,
): Record<'plain' | 'weighted', Float64Array>[] {
  const values = new Float64Array(points.length * (degree + 1));
  points.forEach((x, point) => bernsteinValues(degree, x, values, point * (degree + 1)));
  return Array.from({ length: degree + 1 }, (_, k) => {
    const plain = points.map((_, point) => values[point * (degree + 1) + k]);
    return { plain, weighted: plain.map((value, point) => value * weights[point]) };
  });
}

/** For each univariate row, its integrals against the Bernstein polynomials. */
function integrated(rows: Float64Array, degree: number, rule: GaussRule): Float64Array {
  const tables = bernsteinTables(degree, rule);
  const gram = new Float64Array(tables.flatMap((a) => tables.map((b) => dot(a.plain, b.weighted))));
  const integrals = new Float64Array(rows.length);
  const width = degree + 1;
  multiplyMatrices(rows.length / width, width, width, rows, 0, gram, 0, integrals, 0);
  return integrals;
}
