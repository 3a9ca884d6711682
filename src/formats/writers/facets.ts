// The surface as triangles that share their vertices, for the formats for viewing.
import { HastsError } from '../../kernel/common/errors';
import type { Model } from '../../kernel/document/model';
import { elementPatches, type BezierPatches } from '../../kernel/extraction/bezierPatches';
import type { BasisKind } from '../../kernel/extraction/extraction';
import { roundingGap, surfaceSize } from '../../kernel/space/surface';
import { closureOf } from '../../kernel/tessellation/closure';
import { segmentCounts } from '../../kernel/tessellation/density';
import { tessellate, type Triangles } from '../../kernel/tessellation/tessellate';
import {
  properTriangles,
  usedPart,
  weldByParameters,
  weldByPlace,
  type Welding,
} from '../../kernel/tessellation/weld';

/** The field sum(coefficient N) / w over the active functions, and an estimate for each element. */
export interface Solution {
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  readonly estimates: Float64Array;
}

export interface Facets {
  /** The active elements; of an unsuitable mesh, polynomial pieces of level 1. */
  readonly patches: BezierPatches;
  /** None has two corners in one place, and vertices in one place have the very same position. */
  readonly triangles: Triangles;
  /** The vertices by (s, t). The two sides of a seam are different points. */
  readonly points: Welding;
  /** The vertices by position. */
  readonly places: Welding;
}

/** As shares of the surface's size, and of the solution's range. */
export const CHORD_ERROR = 2e-4;
const VALUE_ERROR = 2e-3;
/** Sides this near count as closed: many files give six decimals. */
const SEAM_GAP = 2e-6;
const MAX_TRIANGLES = 1_000_000;

export function facetsOf(model: Model, solution?: Solution): Facets {
  const patches: BezierPatches =
    model.isSuitable || solution
      ? elementPatches(model.extraction(solution?.basis), solution?.coefficients)
      : model.onlyPatch.pieces;
  const size = surfaceSize(model.surface) || 1;
  const counts = segmentCounts(patches, {
    tolerance: CHORD_ERROR * size,
    valueTolerance: patches.values && VALUE_ERROR * (spreadOf(patches.values) || 1),
    maxTriangles: MAX_TRIANGLES,
  });
  const rounding = roundingGap(model.surface);
  const { gap, samples } = closureOf(patches, counts, rounding, SEAM_GAP * size);
  const all = tessellate(patches, counts, samples);
  const points = weldByParameters(all, rounding);
  const places = weldByPlace(all, points, rounding, gap);
  places.groupOf.forEach((place, vertex) =>
    all.positions.copyWithin(3 * vertex, 3 * places.kept[place], 3 * places.kept[place] + 3),
  );
  const indices = properTriangles(all.indices, (a, b) => places.groupOf[a] === places.groupOf[b]);
  if (indices.length === 0) {
    throw new HastsError('The surface has no area, so there are no triangles to write.');
  }
  return {
    patches,
    triangles: { ...all, indices },
    points: usedPart(points, indices),
    places: usedPart(places, indices),
  };
}

function spreadOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** The `width` numbers of one vertex or triangle. */
export function entryOf<T extends Float64Array | Float32Array | Uint32Array>(
  values: T,
  position: number,
  width: number,
): T {
  return values.subarray(width * position, width * (position + 1)) as T;
}
