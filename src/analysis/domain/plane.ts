import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import { Extraction } from '../../kernel/extraction/extraction';
import type { Hierarchy } from '../../kernel/hierarchy/hierarchy';
import { cartesian, type Surface } from '../../kernel/space/surface';

type Vector = readonly number[];

/** How far a control point may be from the plane, as a share of the geometry's size. */
const FLATNESS = 1e-7;
const [X_AXIS, Y_AXIS, Z_AXIS]: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The truncated extraction of a planar model, with the plane's own coordinates as x and y. */
export function planarExtraction(model: Model, hierarchy: Hierarchy = model.hierarchy): Extraction {
  return new Extraction(hierarchy, planarNet(model).points, 'truncated');
}

export function planarNet(model: Model): Surface {
  const { blending, points } = model.net;
  const [first, second] = planeAxes(cartesian(points));
  const flat = points.slice();
  for (let at = 0; at < points.length; at += 4) {
    const point = [points[at], points[at + 1], points[at + 2]];
    flat.set([dot(point, first), dot(point, second), 0], at);
  }
  return { blending, points: flat };
}

/** The first two of the x, y and z axes that can be seen in the plane, made orthonormal there. */
function planeAxes(points: readonly Vector[]): Vector[] {
  const offsets = points.map((point) => [0, 1, 2].map((k) => point[k] - points[0][k]));
  const along = longest(offsets);
  const size = norm(along);
  const aside = size > 0 ? longest(offsets.map((offset) => without(offset, [unit(along)]))) : along;
  if (!(norm(aside) > 1e-12 * size)) {
    throw new HastsError('The geometry has no area: its control points lie on one line.');
  }
  const spanning = [unit(along), unit(aside)];
  const off = norm(longest(offsets.map((offset) => without(offset, spanning))));
  if (off > FLATNESS * size) {
    throw new HastsError(
      `The geometry is not planar: a control point lies ${formatNumber(off, 3)} off the plane of others. Problems are solved on flat surfaces only.`,
    );
  }
  if (offsets.every((offset) => Math.abs(offset[2]) <= FLATNESS * size)) return [X_AXIS, Y_AXIS];
  const all = [X_AXIS, Y_AXIS, Z_AXIS];
  const taken = [unit(longest(all.map((axis) => without(axis, spanning))))];
  for (const axis of all) {
    const rest = without(axis, taken);
    if (norm(rest) > 1e-3) taken.push(unit(rest));
  }
  return taken.slice(1, 3);
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

function unit(vector: Vector): Vector {
  return vector.map((component) => component / norm(vector));
}

function longest(vectors: readonly Vector[]): Vector {
  return vectors.reduce((best, vector) => (norm(vector) > norm(best) ? vector : best));
}

/** The vector less its parts along some orthonormal directions. */
function without(vector: Vector, directions: readonly Vector[]): Vector {
  return directions.reduce(
    (rest, direction) =>
      rest.map((component, k) => component - dot(rest, direction) * direction[k]),
    vector,
  );
}
