import { rowLength, rowValue } from '../bspline/bernstein';
import { gaussRule } from '../bspline/gauss';
import { AXES, type Pair } from '../common/axis';
import { boxAt, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { floatList, intList } from '../common/growable';
import { cellsOf, parameterBoxes } from '../tmesh/cells';
import { extendedMesh } from '../tmesh/junctions';
import type { Blending } from './blending';
import { minimise, multiply, type SparseRows } from './leastSquares';
import { BernsteinForm, polynomialPieces } from './patches';
import { distance, homogeneousAt, type Point3, type Surface } from './surface';
import { twinsOf } from './twins';

/** The largest distance found between two surfaces at equal parameters, and where. */
export interface Deviation {
  readonly distance: number;
  readonly at: Pair<number>;
}

export interface Fit {
  readonly surface: Surface;
  readonly deviation: Deviation;
}

/** The least-squares surface on other functions. Only those near a difference between the spaces move. */
export function fitSurface(source: Surface, target: Blending): Fit {
  const { points, free } = startingPoints(source, target);
  const pieces = polynomialPieces(cellsUnder(target, free), [source.blending, target]).boxes;
  const rules = target.mesh.degree.map(
    (degree, axis) => gaussRule(1 + Math.max(degree, source.blending.mesh.degree[axis])).points,
  );
  const basis = collocation(target, pieces, rules);
  const wanted = sampled(source, pieces, rules);
  const column = (k: number): Float64Array => points.filter((_, at) => at % 4 === k);

  const weights = fitWeights(basis, wanted[3], column(3), free);
  // With the weights settled, the points are linear coefficients of N / w.
  const denominators = multiply(basis, weights);
  denominators.forEach((w, row) => {
    for (let at = basis.starts[row]; at < basis.starts[row + 1]; at++) basis.values[at] /= w;
  });
  for (let k = 0; k < 3; k++) {
    const coordinates = column(k).map((value, id) => (value * weights[id]) / points[4 * id + 3]);
    minimise(
      basis,
      wanted[k].map((value, row) => value / wanted[3][row]),
      coordinates,
      free,
    );
    coordinates.forEach((value, id) => (points[4 * id + k] = value));
  }
  weights.forEach((w, id) => (points[4 * id + 3] = w));
  const surface = { blending: target, points };
  return { surface, deviation: deviationOver(pieces, source, surface) };
}

function startingPoints(
  source: Surface,
  target: Blending,
): { points: Float64Array; free: Uint8Array } {
  const points = new Float64Array(4 * target.count);
  const free = new Uint8Array(target.count);
  const release = (support: Box): void =>
    target.overlapping(support).forEach((id) => (free[id] = 1));
  twinsOf(source.blending, target).forEach((twin, id) => {
    if (twin < 0) release(source.blending.support(id));
    else for (let k = 0; k < 4; k++) points[4 * twin + k] += source.points[4 * id + k];
  });
  for (let id = 0; id < target.count; id++) {
    if (points[4 * id + 3] > 0) continue;
    points.set(homogeneousAt(source, target.greville(id)), 4 * id);
    release(target.support(id));
  }
  return { points, free };
}

function cellsUnder(blending: Blending, chosen: Uint8Array): Float64Array {
  const cells = parameterBoxes(blending.mesh, cellsOf(extendedMesh(blending.mesh)));
  const index = new BoxIndex(cells);
  const isUnder = new Uint8Array(cells.length / 4);
  chosen.forEach((isChosen, id) => {
    if (isChosen) for (const cell of index.overlapping(blending.support(id))) isUnder[cell] = 1;
  });
  return cells.filter((_, at) => isUnder[at >> 2]);
}

/** A row of function values for each sample point of each box, s fastest. */
function collocation(
  blending: Blending,
  boxes: Float64Array,
  shares: ArrayLike<number>[],
): SparseRows {
  const [starts, columns, values] = [intList(), intList(), floatList()];
  starts.push(0);
  for (let k = 0; k < boxes.length / 4; k++) {
    const box = boxAt(boxes, k);
    const ids = blending.overlapping(box);
    const [alongS, alongT] = AXES.map((axis) =>
      Array.from(shares[axis], (share) => {
        const x = box[2 * axis] + share * (box[2 * axis + 1] - box[2 * axis]);
        return ids.map((id) => blending.factorValue(id, axis, x));
      }),
    );
    for (const t of alongT) {
      for (const s of alongS) {
        columns.append(ids);
        for (let local = 0; local < ids.length; local++) values.push(s[local] * t[local]);
        starts.push(values.length);
      }
    }
  }
  return { starts: starts.toArray(), columns: columns.toArray(), values: values.toArray() };
}

/** wx, wy, wz and w at the sample points, in the order of `collocation`. */
function sampled(
  { blending, points }: Surface,
  boxes: Float64Array,
  shares: ArrayLike<number>[],
): Float64Array[] {
  const basis = collocation(blending, boxes, shares);
  return [0, 1, 2, 3].map((k) =>
    multiply(
      basis,
      points.filter((_, at) => at % 4 === k),
    ),
  );
}

function fitWeights(
  basis: SparseRows,
  wanted: Float64Array,
  start: Float64Array,
  free: Uint8Array,
): Float64Array {
  const weights = start.slice();
  minimise(basis, wanted, weights, free);
  if (weights.some((w, id) => !(w > 0.05 * start[id]))) return start;
  return weights.map((w) => (Math.abs(w - 1) < 1e-10 ? 1 : w));
}

/** Samples each box on a grid that takes in its edges, where a fit is often at its worst. */
function deviationOver(boxes: Float64Array, a: Surface, b: Surface): Deviation {
  const steps = 2 * Math.max(...a.blending.mesh.degree, ...b.blending.mesh.degree);
  const [pointOfA, pointOfB] = [a, b].map(({ blending, points }) => {
    const { degree } = blending.mesh;
    const nets = new BernsteinForm(blending, boxes).combine(points, 4);
    return (box: number, local: Pair<number>): Point3 => {
      const [x, y, z, w] = [0, 1, 2, 3].map((k) =>
        rowValue(degree, nets, (4 * box + k) * rowLength(degree), local),
      );
      return [x / w, y / w, z / w];
    };
  });
  let worst: Deviation = { distance: 0, at: [0, 0] };
  for (let box = 0; box < boxes.length / 4; box++) {
    const [s0, s1, t0, t1] = boxAt(boxes, box);
    for (let k = 0; k < (steps + 1) ** 2; k++) {
      const local: Pair<number> = [(k % (steps + 1)) / steps, Math.floor(k / (steps + 1)) / steps];
      const gap = distance(pointOfA(box, local), pointOfB(box, local));
      if (gap > worst.distance)
        worst = { distance: gap, at: [s0 + local[0] * (s1 - s0), t0 + local[1] * (t1 - t0)] };
    }
  }
  return worst;
}
