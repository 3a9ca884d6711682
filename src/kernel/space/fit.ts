import { boxAt, enclosing, type Box } from '../common/box';
import { floatList, intList } from '../common/growable';
import { cellsAround, parameterBoxes } from '../tmesh/cells';
import { extendedMesh } from '../tmesh/junctions';
import { BernsteinForm } from './bernsteinForm';
import type { Blending } from './blending';
import { largestDeviation, type Deviation } from './deviation';
import { LeastSquares } from './leastSquares';
import { polynomialPieces } from './pieces';
import { SupportUnion } from './supportUnion';
import { homogeneousAt, type Surface, type Terms } from './surface';
import { addToTwins } from './twins';

export type { Deviation };

export interface Fit {
  readonly surface: Surface;
  /** Measured when it is read. */
  readonly deviation: Deviation;
}

/** The least-squares surface on other functions. Only those near a difference between the spaces move. */
export function fitSurface(source: Surface, target: Blending): Fit {
  const surface = { blending: target, points: new Float64Array(4 * target.count) };
  const lost = addToTwins(source, target, surface.points);
  const fresh = withoutWeight(surface.points);
  if (lost.length + fresh.length === 0) return { surface, deviation: { distance: 0, at: [0, 0] } };

  const isFree = new Uint8Array(target.count);
  const changed = new SupportUnion([source.blending, lost], [target, fresh]);
  const free = target.near(changed.hull).ids.filter((id) => changed.overlaps(target.support(id)));
  free.forEach((id) => (isFree[id] = 1));
  const { cells, hull } = cellsUnder(target, new SupportUnion([target, free]));

  // From here on, only the functions on those cells are looked at.
  const from = partOf(source, hull);
  fresh.forEach((id) => surface.points.set(homogeneousAt(from, target.greville(id)), 4 * id));
  const { blending, points, ids } = partOf(surface, hull);
  const pieces = polynomialPieces(cells, [from.blending, blending]).boxes;
  const form = new BernsteinForm(blending, pieces);
  const before = {
    degree: from.blending.degree,
    nets: new BernsteinForm(from.blending, pieces).nets(from.points),
  };
  const unknowns = ids.map((_, own) => own).filter((own) => isFree[ids[own]]);
  const leastSquares = new LeastSquares(blending, form, before, unknowns);
  fitWeights(leastSquares, points);
  leastSquares.fit(points, [0, 1, 2]);
  ids.forEach((id, own) => surface.points.set(points.subarray(4 * own, 4 * own + 4), 4 * id));
  return {
    surface,
    get deviation(): Deviation {
      return largestDeviation(pieces, [before, { degree: form.degree, nets: form.nets(points) }]);
    },
  };
}

function withoutWeight(points: Float64Array): Int32Array {
  const ids = intList();
  for (let at = 3; at < points.length; at += 4) if (!(points[at] > 0)) ids.push(at >> 2);
  return ids.view();
}

function partOf(whole: Terms, box: Box): Terms & { readonly ids: Int32Array } {
  const { blending, ids } = whole.blending.near(box);
  return { blending, ids, points: gathered(whole.points, ids) };
}

function gathered(all: Float64Array, ids: Int32Array): Float64Array {
  const points = new Float64Array(4 * ids.length);
  for (let at = 0; at < points.length; at++) points[at] = all[4 * ids[at >> 2] + (at & 3)];
  return points;
}

function cellsUnder({ mesh }: Blending, region: SupportUnion): { cells: Float64Array; hull: Box } {
  const around = parameterBoxes(mesh, cellsAround(extendedMesh(mesh), region.hull));
  const cells = floatList();
  let { hull } = region;
  for (let cell = 0; 4 * cell < around.length; cell++) {
    const box = boxAt(around, cell);
    if (!region.overlaps(box)) continue;
    cells.append(box);
    hull = enclosing(hull, box);
  }
  return { cells: cells.view(), hull };
}

/** Weights must stay positive, so a fit that takes one close to 0 is given up. The points stay in place. */
function fitWeights(leastSquares: LeastSquares, points: Float64Array): void {
  const fitted = points.slice();
  leastSquares.fit(fitted, [3]);
  for (let at = 3; at < points.length; at += 4) if (!(fitted[at] > 0.05 * points[at])) return;
  for (let at = 0; at < points.length; at += 4) {
    const weight = Math.abs(fitted[at + 3] - 1) < 1e-13 ? 1 : fitted[at + 3];
    for (let k = 0; k < 3; k++) points[at + k] *= weight / points[at + 3];
    points[at + 3] = weight;
  }
}
