// Sections and the angles across joins, as lines and dots for the scene.
import { countUpTo } from '../kernel/common/sorted';
import type { Model } from '../kernel/document/model';
import { joinAngles } from '../kernel/fairness/joinAngles';
import { combTips, sectionsOf, type Stations } from '../kernel/fairness/sections';
import type { Point3 } from '../kernel/space/surface';
import type { Join } from '../kernel/tmesh/joins';
import { placementOf } from './scene';
import { finenessFor, trianglesOf } from './shading';

/** Points are relative to the origin that comes with them. */
export interface Lines {
  readonly points: Float32Array;
  readonly edges: Uint32Array;
}

export interface SectionLines {
  readonly origin: Point3;
  readonly curves: Lines;
  readonly combs: Lines;
}

export interface JoinReport {
  readonly origin: Point3;
  /** For each class of angle, the samples in it. */
  readonly dots: Float32Array[];
  /** The sharpest first, each with its largest angle and that one's class. */
  readonly joins: (Join & { readonly angle: number; readonly rank: number })[];
}

function relative(points: readonly Point3[], origin: Point3): Float32Array {
  const flat = new Float32Array(3 * points.length);
  for (let at = 0; at < flat.length; at++)
    flat[at] = points[Math.floor(at / 3)][at % 3] - origin[at % 3];
  return flat;
}

function linesOf(paths: readonly (readonly Point3[])[], origin: Point3): Lines {
  const edges: number[] = [];
  paths.reduce((first, { length }) => {
    for (let k = first + 1; k < first + length; k++) edges.push(k - 1, k);
    return first + length;
  }, 0);
  return { points: relative(paths.flat(), origin), edges: Uint32Array.from(edges) };
}

export function sectionLines(
  model: Model,
  stations: Stations,
  hasCombs: boolean,
  detail: number,
): SectionLines {
  const { origin, size } = placementOf(model);
  const mesh = model.surfaceMesh();
  const triangles = trianglesOf(mesh, finenessFor(size, 2 * detail));
  const isShown = (vertex: number): boolean =>
    !model.patches[countUpTo(mesh.patchStarts, triangles.elementOf[vertex]) - 1].fields.hidden;
  const indices = model.patches.some(({ fields }) => fields.hidden)
    ? triangles.indices.filter(isShown)
    : triangles.indices;
  const curves = sectionsOf(mesh, { ...triangles, indices }, stations, hasCombs);
  const combs = combTips(curves).flatMap((tips, k) => [
    tips,
    ...tips.map((tip, i) => [curves[k].teeth[i].point, tip]),
  ]);
  return {
    origin,
    curves: linesOf(
      curves.map(({ points }) => points),
      origin,
    ),
    combs: linesOf(combs, origin),
  };
}

/** `limits` are the angles, in degrees, at which the second and later classes start. */
export function joinReport(model: Model, limits: readonly number[]): JoinReport {
  const { origin } = placementOf(model);
  const classes = [0, ...limits].map((): Point3[] => []);
  const joins = joinAngles(model).map(({ points, angles }, k) => {
    const join = model.joins.list[k];
    if (join.sides.some(({ patch }) => !model.patches[patch].fields.hidden))
      angles.forEach((angle, i) => classes[countUpTo(limits, angle)].push(points[i]));
    const angle = angles.reduce((a, b) => Math.max(a, b), 0);
    return { ...join, angle, rank: countUpTo(limits, angle) };
  });
  return {
    origin,
    dots: classes.map((points) => relative(points, origin)),
    joins: joins.sort((a, b) => b.angle - a.angle),
  };
}
