import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { rowLength, rowValue } from '../../bspline/bernstein';
import { gaussRule } from '../../bspline/gauss';
import { perAxis, type Pair } from '../../common/axis';
import { boxOf, UNIT_BOX } from '../../common/box';
import { counted, formatCount, formatNumber } from '../../common/words';
import type { Model } from '../../document/model';
import { skipped, type Finding } from './check';
import { dot, exactFactors, rankOfResidues, reduce } from './modular';
import { piecewiseBasis, type PiecewiseBasis } from './piecewise';
import { gaussPoints, sampleLimit } from './sampling';

/** The eigenvalues of a dense matrix cost the cube of its size. */
const MOST_FUNCTIONS = 400;
/** An eigenvalue below this share of the largest cannot be told from zero. */
const SINGULAR = 1e-13;

interface Spectrum {
  /** Infinite when rounding hides the smallest eigenvalue. */
  readonly condition: number;
  /** The function with the largest part in the combination that comes nearest to zero. */
  readonly weakest: number;
}

export function checkBasisRank(model: Model): Finding {
  const { degree } = model.mesh;
  const basis = piecewiseBasis(model);
  const functions = counted(basis.functionCount, 'function');
  const mostPieces = 4 * sampleLimit(degree);
  if (basis.functionCount > MOST_FUNCTIONS || basis.pieceCount > mostPieces) {
    return skipped(
      `With ${functions} on ${counted(basis.pieceCount, 'element')} the basis is too large for a dense matrix; the limits are ${MOST_FUNCTIONS} and ${formatCount(mostPieces)}.`,
    );
  }
  const { condition, weakest } = spectrumOf(basis, degree);
  // High degrees on uneven knots are singular to rounding, and independent all the same.
  const isResolved = Number.isFinite(condition);
  const rank = isResolved ? basis.functionCount : exactRank(piecewiseBasis(model, 'hierarchical'));
  if (rank === basis.functionCount) {
    const size = isResolved ? formatNumber(condition, 3) : `above ${formatNumber(1 / SINGULAR, 1)}`;
    return {
      outcome: 'passed',
      detail: `The ${functions} are independent; the condition number of their mass matrix, scaled to a unit diagonal, is ${size}.`,
    };
  }
  return {
    outcome: 'failed',
    detail: `The ${functions} are linearly dependent: in exact arithmetic their rank is ${rank}.`,
    place: boxOf(
      perAxis((axis) => {
        const knots = basis.localKnots(weakest)[axis];
        return [knots[0], knots[knots.length - 1]];
      }),
    ),
  };
}

/** Of the plain functions, whose span truncation does not change, by their products summed over pieces. */
function exactRank({ functionCount, pieceCount, piece, localKnots }: PiecewiseBasis): number {
  const factorsOf = exactFactors();
  const gram = Array.from({ length: functionCount }, () =>
    new Array<number>(functionCount).fill(0),
  );
  for (let position = 0; position < pieceCount; position++) {
    const { box, functions } = piece(position);
    const factors = Array.from(functions, (id) => factorsOf(localKnots(id), box));
    factors.forEach(([s, t], a) => {
      const row = gram[functions[a]];
      factors.forEach((other, b) => {
        row[functions[b]] = reduce(row[functions[b]] + dot(s, other[0]) * dot(t, other[1]));
      });
    });
  }
  return rankOfResidues(gram);
}

function spectrumOf(basis: PiecewiseBasis, degree: Pair<number>): Spectrum {
  const mass = massMatrix(basis, degree);
  // Without this scaling the condition would mostly measure how small the finest elements are.
  const scales = mass.map((row, id) => (row[id] > 0 ? row[id] ** -0.5 : 0));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(mass).mulRowVector(scales).mulColumnVector(scales),
    { assumeSymmetric: true },
  );
  const [smallest, largest] = [Math.min(...realEigenvalues), Math.max(...realEigenvalues)];
  const parts = eigenvectorMatrix.getColumn(realEigenvalues.indexOf(smallest)).map(Math.abs);
  return {
    condition: smallest > SINGULAR * largest ? largest / smallest : Infinity,
    weakest: parts.indexOf(Math.max(...parts)),
  };
}

/** The integrals of all products of two functions over parameter space. */
function massMatrix(basis: PiecewiseBasis, degree: Pair<number>): Float64Array[] {
  const { functionCount, pieceCount } = basis;
  const size = rowLength(degree);
  const points = gaussPoints(degree)(UNIT_BOX);
  const [alongS, alongT] = perAxis((axis) => Array.from(gaussRule(degree[axis] + 1).weights));
  const weights = alongT.flatMap((t) => alongS.map((s) => s * t));
  const mass = Array.from({ length: functionCount }, () => new Float64Array(functionCount));
  for (let position = 0; position < pieceCount; position++) {
    const { box, functions, operator } = basis.piece(position);
    const area = (box[1] - box[0]) * (box[3] - box[2]);
    const values = Array.from(functions, (_, row) =>
      points.map((point) => rowValue(degree, operator, row * size, point)),
    );
    for (let a = 0; a < functions.length; a++) {
      for (let b = 0; b < functions.length; b++) {
        let sum = 0;
        for (let k = 0; k < size; k++) sum += weights[k] * values[a][k] * values[b][k];
        mass[functions[a]][functions[b]] += area * sum;
      }
    }
  }
  return mass;
}
