// The least-squares problem of one step: how far to move the starting surface, function by function.
import type { PlacedElement } from '../kernel/bezier/bezierMesh';
import { writeFieldRows } from '../kernel/bezier/field';
import { rowLength } from '../kernel/bspline/bernstein';
import { writeProduct } from '../kernel/common/matrixProduct';
import { Factorisation } from '../kernel/sparse/factorisation';
import { MatrixBuilder } from '../kernel/sparse/matrixBuilder';
import { bucketsOf, type Feet } from './feet';
import type { FlatSurface } from './flatSurface';
import { PointSums } from './pointSums';
import { sampleOf } from './pointTree';
import { ThinPlate } from './thinPlate';

export interface Smoothing {
  /** Of the bending energy, against the squared error of one point, at the points' own spacing. */
  readonly weight: number;
  /** Away from the points, moves fade out over this length in parameters. */
  readonly reach: number;
}

/** Of a huge cloud each element takes its share of so many points: more would tell it nothing new. */
const MOST_TAKEN = 300_000;
const FEWEST_TAKEN = 100;

/** x, y and z for each function of the surface's mesh. They are added to the surface too. */
export function moveToPoints(
  surface: FlatSurface,
  feet: Feet,
  smoothing: Smoothing,
  report: (share: number) => void,
): Float64Array {
  const { mesh, nets } = surface;
  const { starts, points } = bucketsOf(surface, feet);
  const most =
    points.length <= MOST_TAKEN
      ? Infinity
      : Math.max(FEWEST_TAKEN, Math.ceil(MOST_TAKEN / mesh.elementCount));
  const density = points.length / coveredArea(surface.boxes, starts);
  const builder = new MatrixBuilder(mesh.functionCount, true);
  const rightSides = [0, 1, 2].map(() => new Float64Array(mesh.functionCount));
  const tools = new Map<string, { sums: PointSums; plate: ThinPlate }>();
  let [half, block] = [new Float64Array(0), new Float64Array(0)];
  for (let position = 0; position < mesh.elementCount; position++) {
    report((starts[position] + position) / (points.length + mesh.elementCount));
    const element = mesh.element(position);
    const { degree, count, functions, operator, box, net } = element;
    const [key, size] = [degree.join(), rowLength(degree)];
    if (!tools.has(key))
      tools.set(key, { sums: new PointSums(degree), plate: new ThinPlate(degree) });
    const { sums, plate } = tools.get(key)!;
    const own = points.subarray(starts[position], starts[position + 1]);
    const taken = own.length > most ? sampleOf(own.length, most).map((k) => own[k]) : own;
    sumPoints(sums, surface, element, position, feet, taken);
    const matrix = sums.toMatrix();
    const area = (box[1] - box[0]) * (box[3] - box[2]);
    const spring = own.length === 0 ? area ** 2 / smoothing.reach ** 4 : 0;
    const weight =
      smoothing.weight / Math.max(1, own.length || density * area) / net[3 * size] ** 2;
    plate.addTo(matrix, weight, stretchOf(element), spring);

    if (block.length < (count + size) ** 2)
      [half, block] = [0, 0].map(() => new Float64Array(2 * (count + size) ** 2));
    writeProduct(operator, matrix, count, size, size, half);
    writeProduct(half, operator, count, count, size, block);
    builder.add(functions, count, block);
    writeProduct(sums.loads, operator, 3, count, size, half);
    rightSides.forEach((rightSide, axis) => {
      for (let k = 0; k < count; k++) rightSide[functions[k]] += half[axis * count + k];
    });
  }

  const factorisation = new Factorisation(
    { ...builder.finish(), coordinates: mesh.supportStarts?.() },
    { isSemidefinite: true },
  );
  const solutions = rightSides.map((rightSide) => factorisation.solve(rightSide));
  const coefficients = new Float64Array(3 * mesh.functionCount).map(
    (_, at) => solutions[at % 3][Math.floor(at / 3)],
  );
  for (let position = 0; position < mesh.elementCount; position++) {
    const element = mesh.element(position);
    writeFieldRows({ components: 3, coefficients }, element, block);
    const start = surface.starts[position];
    for (let k = 3 * rowLength(element.degree) - 1; k >= 0; k--) nets[start + k] += block[k];
  }
  return coefficients;
}

/** In parameters, of the elements that have points. */
function coveredArea(boxes: Float64Array, starts: Int32Array): number {
  let sum = 0;
  for (let element = 0, at = 0; at < boxes.length; element++, at += 4) {
    if (starts[element + 1] > starts[element])
      sum += (boxes[at + 1] - boxes[at]) * (boxes[at + 3] - boxes[at + 2]);
  }
  return sum;
}

function sumPoints(
  sums: PointSums,
  surface: FlatSurface,
  { patch, box }: PlacedElement,
  position: number,
  { positions, parameters }: Feet,
  points: Int32Array,
): void {
  sums.clear();
  for (let k = 0; k < points.length; k++) {
    const point = points[k];
    const s = parameters[2 * point];
    const t = parameters[2 * point + 1];
    const at = surface.evaluate(patch, position, s, t);
    sums.add(
      (s - box[0]) / (box[1] - box[0]),
      (t - box[2]) / (box[3] - box[2]),
      at[9],
      positions[3 * point] - at[0],
      positions[3 * point + 1] - at[1],
      positions[3 * point + 2] - at[2],
    );
  }
}

/** How many times longer the element is along s than along t, within bounds. */
function stretchOf({ degree, net }: PlacedElement): number {
  const [size, p] = [rowLength(degree), degree[0]];
  const gap = (a: number, b: number): number =>
    Math.hypot(
      ...[0, size, 2 * size].map(
        (row) => net[row + a] / net[3 * size + a] - net[row + b] / net[3 * size + b],
      ),
    );
  const stretch =
    (gap(0, p) + gap(size - 1 - p, size - 1)) / (gap(0, size - 1 - p) + gap(p, size - 1));
  return Math.min(4, Math.max(1 / 4, stretch || 1));
}
