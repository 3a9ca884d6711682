// The surface as triangles that share their vertices, for the formats for viewing.
import type { Model } from '../../kernel/document/model';
import { surfacePatches } from '../../kernel/document/surfacePatches';
import { elementPatches, type BezierPatches } from '../../kernel/extraction/bezierPatches';
import type { BasisKind } from '../../kernel/extraction/extraction';
import { surfaceSize } from '../../kernel/space/surface';
import { segmentCounts } from '../../kernel/tessellation/density';
import { tessellate, type Triangles } from '../../kernel/tessellation/tessellate';

/** The field sum(coefficient N) / w over the active functions, and an estimate for each element. */
export interface Solution {
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  readonly estimates: Float64Array;
}

export interface Facets {
  /** The active elements; of an unsuitable mesh, polynomial pieces of level 1. */
  readonly patches: BezierPatches;
  readonly triangles: Triangles;
  /** For each vertex of `triangles`, its number once welded. */
  readonly welded: Uint32Array;
  /** For each welded vertex, the one of `triangles` that stands for it. */
  readonly kept: Uint32Array;
}

/** As shares of the surface's size, and of the solution's range. */
const CHORD_ERROR = 2e-4;
const VALUE_ERROR = 2e-3;
const TORN = 1e-9;
const MAX_TRIANGLES = 1_000_000;

export function facetsOf(model: Model, solution?: Solution): Facets {
  const patches =
    model.isSuitable || solution
      ? elementPatches(model.extraction(solution?.basis), solution?.coefficients)
      : surfacePatches(model);
  const size = surfaceSize(model.surface) || 1;
  const counts = segmentCounts(patches, {
    tolerance: CHORD_ERROR * size,
    valueTolerance: patches.values && VALUE_ERROR * (spreadOf(patches.values) || 1),
    maxTriangles: MAX_TRIANGLES,
  });
  const triangles = tessellate(patches, counts);
  return { patches, triangles, ...weld(triangles, TORN * size) };
}

function spreadOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** Joins vertices with equal (s, t), unless a knot of full multiplicity tears the surface there. */
function weld({ parameters, positions }: Triangles, gap: number): Pick<Facets, 'welded' | 'kept'> {
  const compare = (a: number, b: number): number =>
    parameters[2 * a + 1] - parameters[2 * b + 1] || parameters[2 * a] - parameters[2 * b];
  const isNear = (a: number, b: number): boolean =>
    [0, 1, 2].every((k) => Math.abs(positions[3 * a + k] - positions[3 * b + k]) <= gap);

  const order = new Uint32Array(parameters.length / 2).map((_, vertex) => vertex).sort(compare);
  const welded = new Uint32Array(order.length);
  const kept = new Uint32Array(order.length);
  let [count, firstHere] = [0, 0];
  for (const vertex of order) {
    if (count > 0 && compare(vertex, kept[firstHere]) !== 0) firstHere = count;
    let number = firstHere;
    while (number < count && !isNear(vertex, kept[number])) number++;
    if (number === count) kept[count++] = vertex;
    welded[vertex] = number;
  }
  return { welded, kept: kept.subarray(0, count) };
}

/** The `width` numbers of one vertex or triangle. */
export function entryOf<T extends Float64Array | Float32Array | Uint32Array>(
  values: T,
  position: number,
  width: number,
): T {
  return values.subarray(width * position, width * (position + 1)) as T;
}
