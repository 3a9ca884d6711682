// The points of another program's extraction, which gives either its nodes or its Bézier points.
import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { cartesian, distance, type ControlPoint, type Point3 } from '../space/surface';
import { Factorisation } from '../sparse/factorisation';
import { MatrixBuilder } from '../sparse/matrixBuilder';
import type { BezierMesh } from './bezierMesh';
import { writeFieldRows } from './field';
import type { ForeignMesh } from './foreignMesh';

/** The corners of the box around the Bézier points. */
export function meshBounds(mesh: Pick<BezierMesh, 'elementCount' | 'element'>): Pair<Point3> {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let position = 0; position < mesh.elementCount; position++) {
    const { degree, net } = mesh.element(position);
    const size = rowLength(degree);
    for (let at = 0; at < 3 * size; at++) {
      const [k, value] = [Math.floor(at / size), net[at] / net[3 * size + (at % size)]];
      if (!Number.isFinite(value)) continue;
      [low[k], high[k]] = [Math.min(low[k], value), Math.max(high[k], value)];
    }
  }
  return low.every(Number.isFinite)
    ? [low, high]
    : [
        [0, 0, 0],
        [0, 0, 0],
      ];
}

/** Normal equations square the condition, which a second round with the residual makes up for. */
const ROUNDS = 3;
const SMALLEST_WEIGHT = 1e-7;

/** The file's nodes, or else those that give its Bézier points. */
export function nodesOf(mesh: ForeignMesh): readonly ControlPoint[] {
  const { nodes, functionCount, rounding } = mesh.data;
  if (nodes) return nodes;
  const factors = new Factorisation(gramMatrix(mesh), { isSemidefinite: true });
  const coefficients = new Float64Array(4 * functionCount);
  for (let round = 0; round < ROUNDS; round++) {
    residualOf(mesh, coefficients).sides.forEach((side, c) =>
      factors.solve(side).forEach((step, number) => (coefficients[4 * number + c] += step)),
    );
  }
  const found = cartesian(coefficients);
  const heaviest = found.reduce((most, node) => Math.max(most, node[3]), 0);
  const light = found.findIndex((node) => !(node[3] > SMALLEST_WEIGHT * heaviest));
  const refuse = (cause: string): never => {
    throw new HastsError(`This format needs a weighted point for each function, but ${cause}.`);
  };
  if (light >= 0)
    refuse(`function ${light} has no weight, as happens in a basis that is not truncated`);
  const bounds = meshBounds(mesh);
  const scale = Math.max(1, distance(...bounds), ...bounds.flat().map(Math.abs));
  const allowed = 100 * heaviest * (rounding.point + scale * Math.max(1e-11, rounding.coefficient));
  if (residualOf(mesh, coefficients).largest > allowed)
    refuse("none give the file's Bézier points");
  return found;
}

function gramMatrix(mesh: BezierMesh): ReturnType<MatrixBuilder['finish']> {
  const builder = new MatrixBuilder(mesh.functionCount, true);
  for (let position = 0; position < mesh.elementCount; position++) {
    const { degree, count, functions, operator } = mesh.element(position);
    const size = rowLength(degree);
    const block = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) {
        for (let k = 0; k < size; k++)
          block[i * count + j] += operator[i * size + k] * operator[j * size + k];
      }
    }
    builder.add(functions, count, block);
  }
  return builder.finish();
}

/** What the weighted points leave of the nets: its largest entry, and its product with each function's rows. */
function residualOf(
  mesh: BezierMesh,
  coefficients: Float64Array,
): { sides: Float64Array[]; largest: number } {
  const sides = [0, 1, 2, 3].map(() => new Float64Array(mesh.functionCount));
  let largest = 0;
  for (let position = 0; position < mesh.elementCount; position++) {
    const element = mesh.element(position);
    const { degree, count, functions, operator, net } = element;
    const size = rowLength(degree);
    const made = new Float64Array(4 * size);
    writeFieldRows({ components: 4, coefficients }, element, made);
    made.forEach((value, at) => {
      const [side, miss] = [sides[Math.floor(at / size)], net[at] - value];
      largest = Math.max(largest, Math.abs(miss));
      for (let row = 0; row < count; row++)
        side[functions[row]] += miss * operator[row * size + (at % size)];
    });
  }
  return { sides, largest };
}
