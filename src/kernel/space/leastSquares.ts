import { bernsteinValues, rowLength, samplingMap } from '../bspline/bernstein';
import type { GaussRule } from '../bspline/gauss';
import { TensorMap } from '../bspline/tensorMap';
import { AXES, perAxis, type Pair } from '../common/axis';
import { floatList, intList } from '../common/growable';
import { multiplyMatrices } from '../common/matrixProduct';
import { sortAscending } from '../common/sorted';
import type { BernsteinForm } from './bernsteinForm';
import { dot, SymmetricSolver, type LowerRows } from './symmetricSolver';

/** How far one solve brings the square of the error down. */
const GAIN = 1e-12;
/** The square of the relative error that rounding alone leaves. */
const ROUNDING = 1e-30;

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
  private readonly solver: SymmetricSolver;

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
    this.solver = new SymmetricSolver(this.gramMatrix(rules));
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
      const change = this.solver.solve(moments, GAIN * square);
      for (let k = 0; k < change.length; k++) coefficients[this.unknowns.data[k]] += change[k];
      // Only a fit that may be exact is worth the digits that another pass brings.
      if (dot(moments, change) < 0.999 * square) return;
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
    const { degree, boxCount, starts, ids, offsets, rows } = this.form;
    const [[p, q], [inS, inT], [alongS, alongT]] = [degree, offsets, rows];
    const moments = new Float64Array(this.unknowns.length);
    const integrals = new Float64Array(rowLength(degree));
    for (let box = 0; box < boxCount; box++) {
      this.integration.apply(samples, 1, integrals, box * this.pointWeights.length);
      for (let entry = starts[box]; entry < starts[box + 1]; entry++) {
        const unknown = this.unknownOf[ids[entry]];
        if (unknown < 0) continue;
        const rowS = inS[entry];
        let moment = 0;
        for (let j = 0, at = 0; j <= q; j++) {
          let sum = 0;
          for (let i = 0; i <= p; i++) sum += integrals[at++] * alongS[rowS + i];
          moment += sum * alongT[inT[entry] + j];
        }
        moments[unknown] += moment;
      }
    }
    return moments;
  }

  /** On one box, the integral of a product of two functions is a product of univariate integrals. */
  private gramMatrix(rules: Pair<GaussRule>): LowerRows {
    const { degree, starts, ids, offsets, rows } = this.form;
    const [[p, q], [inS, inT], [alongS, alongT]] = [degree, offsets, rows];
    const [againstS, againstT] = perAxis((axis) =>
      integrated(rows[axis], degree[axis], rules[axis]),
    );
    const { first, next, boxOf } = this.entriesByUnknown();
    const [rowStarts, columns, values] = [intList(), intList(), floatList()];
    const sums = new Float64Array(first.length);
    const latestRow = new Int32Array(first.length).fill(-1);
    rowStarts.push(0);
    for (let row = 0; row < first.length; row++) {
      const met: number[] = [];
      for (let own = first[row]; own >= 0; own = next[own]) {
        for (let other = starts[boxOf[own]]; other <= own; other++) {
          const column = this.unknownOf[ids[other]];
          if (column < 0) continue;
          let s = 0;
          let t = 0;
          for (let i = 0; i <= p; i++) s += againstS[inS[own] + i] * alongS[inS[other] + i];
          for (let j = 0; j <= q; j++) t += againstT[inT[own] + j] * alongT[inT[other] + j];
          sums[column] += s * t;
          if (latestRow[column] !== row) met.push(column);
          latestRow[column] = row;
        }
      }
      for (const column of sortAscending(met)) {
        columns.push(column);
        values.push(sums[column]);
        sums[column] = 0;
      }
      rowStarts.push(columns.length);
    }
    return { starts: rowStarts.view(), columns: columns.view(), values: values.view() };
  }

  /** Chains the form's entries by free function; -1 ends a chain. */
  private entriesByUnknown(): Record<'first' | 'next' | 'boxOf', Int32Array> {
    const { boxCount, starts, ids } = this.form;
    const first = new Int32Array(this.unknowns.length).fill(-1);
    const [next, boxOf] = [new Int32Array(ids.length), new Int32Array(ids.length)];
    for (let box = boxCount - 1; box >= 0; box--) {
      for (let entry = starts[box]; entry < starts[box + 1]; entry++) {
        const unknown = this.unknownOf[ids[entry]];
        if (unknown < 0) continue;
        boxOf[entry] = box;
        next[entry] = first[unknown];
        first[unknown] = entry;
      }
    }
    return { first, next, boxOf };
  }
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
