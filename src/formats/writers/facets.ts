// The surface as triangles that share their vertices, for the formats for viewing.
import { HastsError } from '../../kernel/common/errors';
import { distance, roundingGap } from '../../kernel/space/surface';
import { closureOf, SEAM_GAP } from '../../kernel/tessellation/closure';
import { segmentCounts } from '../../kernel/tessellation/density';
import { drawableOf, type Drawable } from '../../kernel/tessellation/drawable';
import { tessellate, type Triangles } from '../../kernel/tessellation/tessellate';
import {
  isOnBorder,
  leadersOf,
  properTriangles,
  weld,
  type Welding,
} from '../../kernel/tessellation/weld';
import { faceOneWay } from './facing';
import type { Subject, Warn } from './subject';

export interface Facets {
  readonly drawn: Drawable;
  /** None has two corners in one place, and vertices in one place have the very same position. */
  readonly triangles: Triangles;
  /** The vertices by patch and (s, t). The two sides of a seam are different points. */
  readonly points: Welding;
  /** The vertices by position. */
  readonly places: Welding;
}

/** As shares of the surface's size, and of the solution's range. */
export const CHORD_ERROR = 2e-4;
const VALUE_ERROR = 2e-3;
const SAME_PARAMETER = 1e-13;
const MAX_TRIANGLES = 1_000_000;

export function facetsOf({ mesh, bounds, solution }: Subject, warn: Warn): Facets {
  const drawn = drawableOf(mesh, solution?.field);
  const size = distance(...bounds) || 1;
  const counts = segmentCounts(drawn, {
    tolerance: CHORD_ERROR * size,
    valueTolerance: solution && VALUE_ERROR * (spreadOf(drawn) || 1),
    maxTriangles: MAX_TRIANGLES,
  });
  const rounding = roundingGap(bounds);
  const { gap, samples } = closureOf(drawn, counts, rounding, SEAM_GAP * size);
  const all = tessellate(drawn, counts, samples);
  const { positions, parameters, elementOf } = all;
  const leaderOf = leadersOf(positions, (vertex) => (isOnBorder(all, vertex) ? gap : rounding));
  const indices = properTriangles(all.indices, (a, b) => leaderOf[a] === leaderOf[b]);
  if (indices.length === 0) {
    throw new HastsError('The surface has no area, so there are no triangles to write.');
  }

  // An element that does not say where it lies has parameters of its own.
  const charts = Int32Array.from(
    { length: mesh.elementCount },
    (_, k) => drawn.element(k).patch ?? k,
  );
  const chartStep = (a: number, b: number): number => charts[elementOf[a]] - charts[elementOf[b]];
  const step = (a: number, b: number, axis: number): number =>
    parameters[2 * a + axis] - parameters[2 * b + axis];
  const isUsed = new Uint8Array(leaderOf.length);
  for (let at = 0; at < indices.length; at++) isUsed[indices[at]] = 1;
  const order = leaderOf
    .map((_, vertex) => vertex)
    .filter((vertex) => isUsed[vertex])
    .sort((a, b) => chartStep(a, b) || step(a, b, 1) || step(a, b, 0));
  const places = weld(order, leaderOf);
  const points = weld(
    order,
    leaderOf,
    (a, b) => chartStep(a, b) === 0 && Math.hypot(step(a, b, 0), step(a, b, 1)) <= SAME_PARAMETER,
  );
  order.forEach((vertex) => {
    const from = 3 * places.kept[places.groupOf[vertex]];
    for (let k = 0; k < 3; k++) positions[3 * vertex + k] = positions[from + k];
  });
  const triangles = { ...all, indices };
  if (!faceOneWay(triangles, places, charts)) {
    warn('The surface is one-sided, so along some edge its triangles face opposite ways.');
  }
  return { drawn, triangles, points, places };
}

function spreadOf(drawn: Drawable): number {
  let [least, most] = [Infinity, -Infinity];
  for (let position = 0; position < drawn.elementCount; position++) {
    const values = drawn.element(position).values!;
    [least, most] = [Math.min(least, ...values), Math.max(most, ...values)];
  }
  return most - least;
}

/** `count` numbers from `at` on, with spaces between them. */
export function numbersAt(values: ArrayLike<number>, at: number, count: number): string {
  let text = `${values[at]}`;
  for (let k = 1; k < count; k++) text += ` ${values[at + k]}`;
  return text;
}
