// The surface with curvature or distance at its vertices, and finely enough for stripes.
import { atFoot, correctFoot, project, type Feet } from '../fitting/feet';
import { FlatSurface } from '../fitting/flatSurface';
import { squaredDistance } from '../fitting/pointTree';
import { boxAt } from '../kernel/common/box';
import { cross, minus, pointIn } from '../kernel/common/points';
import type { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';
import { netOfPiece } from '../kernel/document/surfacePieces';
import { GAUSSIAN, MEAN, measure } from '../kernel/fairness/curvature';
import { Jet } from '../kernel/fairness/jet';
import { normalSigns } from '../kernel/fairness/joinAngles';
import type { Triangles } from '../kernel/tessellation/tessellate';
import type { CloseUp } from './closeUp';
import { batchesOf, placementOf, shadeSurface } from './scene';
import type { Shading } from './shading';

export type FairnessLook = 'zebra' | 'gaussian' | 'mean' | 'distance';

export interface FairnessShading {
  /** One for each batch of the picture. */
  readonly shadings: Shading[];
  /** A round number for the end of the colour scale. */
  readonly reach: number;
}

/** About how many cells the whole model is cut into, at the least. */
const CELLS = { resting: 40_000, moving: 5_000 };
/** The scale of a curvature holds this share of the area, so that one sharp spot does not take it all. */
const COVERED = 0.85;
/** The scale ends no nearer to 0 than this, on a model of size 1: less is rounding, or as good as flat. */
const LEAST_REACH = { zebra: 1, gaussian: 1e-2, mean: 1e-2, distance: 1e-6 };
const LENGTH_POWERS = { zebra: 0, gaussian: -2, mean: -1, distance: 1 };

const UNMOVED = 1e-10;

const flatSurfaces = new WeakMap<Model, FlatSurface>();

/** Distances are from `pinned`. */
export function shadeFairness(
  model: Model,
  look: FairnessLook,
  detail: number,
  isMoving: boolean,
  pinned = model,
  closeUp?: CloseUp,
): FairnessShading {
  const placement = placementOf(model, closeUp);
  const pieces = model.patches.reduce((sum, patch) => sum + patch.pieces.cellOf.length, 0);
  const cells = CELLS[isMoving ? 'moving' : 'resting'];
  const leastSegments = 2 ** Math.max(0, Math.min(6, Math.floor(Math.log2(cells / pieces) / 2)));
  const signs = normalSigns(model);
  const valuesOf = (patch: Patch, triangles: Triangles): Float64Array => {
    if (look === 'zebra') return triangles.values;
    if (look === 'distance') return distances(patch, triangles, pinned, UNMOVED * placement.size);
    return look === 'mean'
      ? curvatures(patch, triangles, MEAN, signs[patch.index])
      : curvatures(patch, triangles, GAUSSIAN, 1);
  };
  const shadings = batchesOf(model).map((patches) =>
    shadeSurface(patches, placement, detail, { leastSegments, valuesOf }),
  );
  const wanted =
    look === 'distance'
      ? Math.max(0, ...shadings.map(({ valueRange }) => valueRange[1]))
      : typicalSize(shadings);
  return {
    shadings,
    reach: roundedUp(Math.max(wanted, LEAST_REACH[look] * placement.size ** LENGTH_POWERS[look])),
  };
}

function curvatures(
  { pieces }: Patch,
  { parameters, elementOf }: Triangles,
  which: number,
  sign: number,
): Float64Array {
  const [jet, measures, values] = [
    new Jet(),
    new Float64Array(5),
    new Float64Array(elementOf.length),
  ];
  for (let vertex = 0; vertex < values.length;) {
    const piece = elementOf[vertex];
    const [s0, s1, t0, t1] = boxAt(pieces.boxes, piece);
    jet.load(netOfPiece(pieces, piece));
    for (; elementOf[vertex] === piece; vertex++) {
      measure(
        jet,
        (parameters[2 * vertex] - s0) / (s1 - s0),
        (parameters[2 * vertex + 1] - t0) / (t1 - t0),
        measures,
      );
      values[vertex] = sign * measures[which] || 0;
    }
  }
  return values;
}

/** A search from the vertex's own parameters finds what has not moved, also where other parts pass close by. */
function distances(
  { index }: Patch,
  { positions, parameters }: Triangles,
  pinned: Model,
  rounding: number,
): Float64Array {
  if (!flatSurfaces.has(pinned)) flatSurfaces.set(pinned, new FlatSurface(pinned.surfaceMesh()));
  const surface = flatSurfaces.get(pinned)!;
  const patches = new Int32Array(positions.length / 3).fill(
    Math.min(index, pinned.patches.length - 1),
  );
  const own = { positions, patches, parameters: parameters.slice() };
  const squareFrom = (feet: Feet, k: number): number =>
    squaredDistance(atFoot(surface, feet, k), 0, feet.positions, k);
  const squares = Float64Array.from(patches, (_, vertex) => squareFrom(own, vertex));
  const moved = [...squares.keys()].filter((vertex) => squares[vertex] > rounding ** 2);
  if (moved.length > 0) {
    const places = Float64Array.from(moved.flatMap((vertex) => pointIn(positions, vertex)));
    const feet = project(places, surface, pinned.joins, () => {});
    moved.forEach(
      (vertex, k) =>
        (squares[vertex] = Math.min(
          correctFoot(surface, pinned.joins, own, vertex),
          squareFrom(feet, k),
        )),
    );
  }
  return squares.map(Math.sqrt);
}

function typicalSize(shadings: readonly Shading[]): number {
  const spots: { size: number; area: number }[] = [];
  for (const { samples, positions, indices } of shadings) {
    // Every eleventh triangle is plenty.
    for (let at = 0; at < indices.length; at += 33) {
      const [a, b, c] = [0, 1, 2].map((k) => pointIn(positions, indices[at + k]));
      spots.push({
        size: Math.abs(samples[3 * indices[at] + 2]),
        area: Math.hypot(...cross(minus(b, a), minus(c, a))),
      });
    }
  }
  let left = COVERED * spots.reduce((sum, { area }) => sum + area, 0);
  return spots.sort((a, b) => a.size - b.size).find(({ area }) => (left -= area) <= 0)?.size ?? 0;
}

/** To 1, 2 or 5 times a power of ten, so that the colours hold still while the shape moves a little. */
function roundedUp(value: number): number {
  const power = Math.floor(Math.log10(value));
  return [1, 2, 5, 10]
    .map((digit) => Number(`${digit}e${power}`))
    .find((round) => round >= 0.999 * value)!;
}
