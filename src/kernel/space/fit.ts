import { rowLength, samplingMap } from '../bspline/bernstein';
import { gaussRule } from '../bspline/gauss';
import { perAxis, type Pair } from '../common/axis';
import type { Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { floatList } from '../common/growable';
import { cellsOf, parameterBoxes } from '../tmesh/cells';
import { extendedMesh } from '../tmesh/junctions';
import { BernsteinForm } from './bernsteinForm';
import type { Blending } from './blending';
import { largestDeviation, type Deviation, type Nets } from './deviation';
import { LeastSquares } from './leastSquares';
import { polynomialPieces } from './pieces';
import { homogeneousAt, type Surface } from './surface';
import { twinsOf } from './twins';

export type { Deviation };

export interface Fit {
  readonly surface: Surface;
  /** Measured when it is read. */
  readonly deviation: Deviation;
}

/** The least-squares surface on other functions. Only those near a difference between the spaces move. */
export function fitSurface(source: Surface, target: Blending): Fit {
  const { points, free } = startingPoints(source, target);
  const pieces = polynomialPieces(cellsUnder(target, free), [source.blending, target]).boxes;
  const form = new BernsteinForm(target, pieces);
  const before: Nets = {
    degree: source.blending.mesh.degree,
    nets: new BernsteinForm(source.blending, pieces).nets(source.points),
  };
  const rules = perAxis((axis) => gaussRule(1 + Math.max(form.degree[axis], before.degree[axis])));
  const wanted = sampled(before, [rules[0].points, rules[1].points]);
  const leastSquares = new LeastSquares(form, rules, free);

  const column = new Float64Array(target.count);
  for (let id = 0; id < target.count; id++) column[id] = points[4 * id + 3];
  const weights = fitWeights(leastSquares, column, wanted[3]);
  // With the new weight function settled, it times the old surface is a linear fit's target.
  const denominators = leastSquares.sample(weights);
  for (let k = 0; k < 3; k++) {
    const samples = wanted[k];
    for (let at = 0; at < samples.length; at++) samples[at] *= denominators[at] / wanted[3][at];
    for (let id = 0; id < target.count; id++) {
      column[id] = points[4 * id + k] * (weights[id] / points[4 * id + 3]);
    }
    leastSquares.fit(column, samples);
    for (let id = 0; id < target.count; id++) points[4 * id + k] = column[id];
  }
  for (let id = 0; id < target.count; id++) points[4 * id + 3] = weights[id];
  return {
    surface: { blending: target, points },
    get deviation(): Deviation {
      return largestDeviation(pieces, [before, { degree: form.degree, nets: form.nets(points) }]);
    },
  };
}

function startingPoints(
  source: Surface,
  target: Blending,
): { points: Float64Array; free: Uint8Array } {
  const points = new Float64Array(4 * target.count);
  const free = new Uint8Array(target.count);
  const twins = twinsOf(source.blending, target);
  const isAllNew = twins.every((twin) => twin < 0);
  const release = (support: Box): void => {
    if (!isAllNew) for (const id of target.overlapping(support)) free[id] = 1;
  };
  twins.forEach((twin, id) => {
    if (twin < 0) release(source.blending.support(id));
    else for (let k = 0; k < 4; k++) points[4 * twin + k] += source.points[4 * id + k];
  });
  for (let id = 0; id < target.count; id++) {
    if (points[4 * id + 3] > 0) continue;
    points.set(homogeneousAt(source, target.greville(id)), 4 * id);
    release(target.support(id));
  }
  return { points, free: isAllNew ? free.fill(1) : free };
}

function cellsUnder(blending: Blending, chosen: Uint8Array): Float64Array {
  const cells = parameterBoxes(blending.mesh, cellsOf(extendedMesh(blending.mesh)));
  if (!chosen.includes(0)) return cells;
  const index = new BoxIndex(cells);
  const isUnder = new Uint8Array(cells.length / 4);
  chosen.forEach((isChosen, id) => {
    if (isChosen) for (const cell of index.overlapping(blending.support(id))) isUnder[cell] = 1;
  });
  const under = floatList();
  for (let at = 0; at < cells.length; at++) if (isUnder[at >> 2]) under.push(cells[at]);
  return under.view();
}

/** wx, wy, wz and w on a grid of local coordinates: box by box, s fastest. */
function sampled({ degree, nets }: Nets, shares: Pair<Float64Array>): Float64Array[] {
  const map = samplingMap(degree, shares);
  const size = rowLength(degree);
  const grid = new Float64Array(shares[0].length * shares[1].length);
  return [0, 1, 2, 3].map((part) => {
    const samples = new Float64Array((nets.length / (4 * size)) * grid.length);
    for (let row = part * size, at = 0; row < nets.length; row += 4 * size) {
      map.apply(nets, 1, grid, row);
      for (let k = 0; k < grid.length; k++) samples[at++] = grid[k];
    }
    return samples;
  });
}

/** Weights must stay positive, so a fit that takes one close to 0 is given up. */
function fitWeights(
  leastSquares: LeastSquares,
  start: Float64Array,
  wanted: Float64Array,
): Float64Array {
  const weights = start.slice();
  leastSquares.fit(weights, wanted);
  if (weights.some((w, id) => !(w > 0.05 * start[id]))) return start.slice();
  return weights.map((w) => (Math.abs(w - 1) < 1e-13 ? 1 : w));
}
