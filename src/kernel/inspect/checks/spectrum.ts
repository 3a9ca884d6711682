// The two ends of the spectrum of a sparse mass matrix.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { BezierMesh } from '../../bezier/bezierMesh';
import { rowLength } from '../../bspline/bernstein';
import { gaussRule } from '../../bspline/gauss';
import { perDegree } from '../../common/perDegree';
import { Factorisation } from '../../sparse/factorisation';
import type { SparseMatrix } from '../../sparse/matrix';
import { MatrixBuilder } from '../../sparse/matrixBuilder';
import { gaussMap } from './gaussGrids';

/** Beyond this, the shift that lets a singular matrix be factorised hides the smallest eigenvalue. */
export const MOST_CONDITION = 1e10;
/** An eigenvalue below this is zero. */
const SINGULAR = 1e-13;
const LANCZOS_STEPS = 30;

/**
 * Of some functions, over parameter space or else over unit squares. Without the scaling to a unit
 * diagonal it would mostly measure how small the finest elements are. One that vanishes gets a 1 there.
 */
export function scaledMass(
  mesh: BezierMesh,
  numbers: readonly number[],
  elements: Iterable<number>,
): { matrix: SparseMatrix; vanishing: number[] } {
  const unknownOf = new Int32Array(mesh.functionCount).fill(-1);
  numbers.forEach((number, k) => (unknownOf[number] = k));
  const builder = new MatrixBuilder(numbers.length, true);
  const diagonal = new Float64Array(numbers.length);
  const ruleOf = perDegree((degree) => {
    const [s, t] = degree.map((own) => Array.from(gaussRule(own + 1).weights));
    return { map: gaussMap(degree), weights: t.flatMap((b) => s.map((a) => a * b)) };
  });
  for (const position of elements) {
    const { degree, count, functions, operator, box } = mesh.element(position);
    const [size, { map, weights }] = [rowLength(degree), ruleOf(degree)];
    const area = box ? (box[1] - box[0]) * (box[3] - box[2]) : 1;
    const [values, block] = [size, count].map((length) => new Float64Array(count * length));
    map.apply(operator, count, values);
    const unknowns = functions.slice(0, count).map((number) => unknownOf[number]);
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) {
        let sum = 0;
        for (let k = 0; k < size; k++)
          sum += weights[k] * values[a * size + k] * values[b * size + k];
        // A function that is listed twice meets itself off the diagonal, where only one triangle is read.
        const isItself = unknowns[a] === unknowns[b];
        block[a * count + b] = area * sum * (isItself && a !== b ? 2 : 1);
        if (isItself && unknowns[a] >= 0) diagonal[unknowns[a]] += block[a * count + b];
      }
    }
    builder.add(unknowns, count, block);
  }
  const vanishing = [...diagonal.keys()].filter((k) => !(diagonal[k] > 0));
  for (const k of vanishing) builder.add(Int32Array.of(k), 1, Float64Array.of((diagonal[k] = 1)));
  const matrix = builder.finish();
  forEachEntry(
    matrix,
    (row, column, at) =>
      (matrix.values[at] /= Math.sqrt(diagonal[row]) * Math.sqrt(diagonal[column])),
  );
  return { matrix, vanishing };
}

function forEachEntry(
  { size, starts, columns }: SparseMatrix,
  visit: (row: number, column: number, at: number) => void,
): void {
  for (let row = 0; row < size; row++)
    for (let at = starts[row]; at < starts[row + 1]; at++) visit(row, columns[at], at);
}

function product({ size, starts, columns, values }: SparseMatrix, x: Float64Array): Float64Array {
  return new Float64Array(size).map((_, row) => {
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) sum += values[at] * x[columns[at]];
    return sum;
  });
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Takes these orthonormal vectors out of `x`, scales it to length 1, and returns the length that it had. */
function orthonormalise(x: Float64Array, known: readonly Float64Array[]): number {
  for (const other of [...known, ...known]) {
    const share = dot(x, other);
    for (let k = 0; k < x.length; k++) x[k] -= share * other[k];
  }
  const length = Math.sqrt(dot(x, x));
  for (let k = 0; k < x.length; k++) x[k] /= length;
  return length;
}

function startVector(size: number, known: readonly Float64Array[]): Float64Array {
  const x = new Float64Array(size).map((_, k) => Math.sin((k + 1) * (k + 1.5 + known.length)));
  orthonormalise(x, known);
  return x;
}

/** By Lanczos' method. */
function largestEigenvalue(size: number, apply: (x: Float64Array) => Float64Array): number {
  const steps = Math.min(size, LANCZOS_STEPS);
  const projected = Matrix.zeros(steps, steps);
  const basis = [startVector(size, [])];
  for (let k = 0; k < steps; k++) {
    const next = apply(basis[k]);
    const own = dot(next, basis[k]);
    projected.set(k, k, own);
    const length = orthonormalise(next, basis);
    if (k + 1 === steps || !(length > 1e-10 * Math.abs(own))) break;
    projected.set(k, k + 1, length).set(k + 1, k, length);
    basis.push(next);
  }
  return Math.max(
    ...new EigenvalueDecomposition(projected, { assumeSymmetric: true }).realEigenvalues,
  );
}

export function conditionOf(matrix: SparseMatrix): number {
  const factors = new Factorisation(matrix, { isSemidefinite: true });
  return (
    largestEigenvalue(matrix.size, (x) => product(matrix, x)) *
    largestEigenvalue(matrix.size, (x) => factors.solve(x))
  );
}

/** Orthonormal combinations that are no larger than `noise`, by inverse iteration. */
export function nullVectorsOf(matrix: SparseMatrix, noise: number, most: number): Float64Array[] {
  const factors = new Factorisation(matrix, { isSemidefinite: true });
  const found: Float64Array[] = [];
  while (found.length < Math.min(most, matrix.size)) {
    let x = startVector(matrix.size, found);
    for (let round = 0; round < 4; round++) orthonormalise((x = factors.solve(x)), found);
    if (!(dot(x, product(matrix, x)) <= SINGULAR + noise ** 2)) break;
    found.push(x);
  }
  return found;
}
