import { HastsError } from '../common/errors';
import { cross, dot, meanOf, minus, perCoordinate, times, unit } from '../common/points';
import type { WorldAxis } from '../common/points';
import type { Model } from '../document/model';
import { displaced, displacementsOf } from '../shaping/displace';
import { influenceOf, type Choice } from '../shaping/influence';
import { handlesOn } from '../shaping/levelHandles';
import type { Point3 } from '../space/surface';
import type { Changed } from './report';

/** Without `at`, the plane goes through the handles' mean. Without `axis`, it is the one that fits them best. */
export interface FlatPlane {
  readonly axis?: WorldAxis;
  readonly at?: number;
}

export function flattenHandles(model: Model, choice: Choice, { axis, at }: FlatPlane): Changed {
  const handles = handlesOn(model, choice.level);
  const influence = influenceOf(handles, choice);
  const { symmetry, twins } = handles;
  const chosen = new Set(choice.handles);
  // Each half is flattened to a plane of its own, unless the choice runs from one into the other.
  const isApart =
    symmetry && choice.handles.every((own) => twins[own] !== own) && axis === symmetry.axis;
  const points = [...chosen]
    .map((own) => ({ own, point: handles.pointOf(own) }))
    .filter(({ own, point }) => !isApart || !chosen.has(twins[own]) || point[axis] > symmetry.at)
    .map(({ point }) => point);
  const normal = axis === undefined ? bestNormal(points) : perCoordinate((k) => Number(k === axis));
  const height = (axis === undefined ? undefined : at) ?? dot(meanOf(points), normal);
  const wish = (handle: number, share: number): Point3 =>
    times(normal, share * (height - dot(handles.pointOf(handle), normal)));
  return displaced(handles, displacementsOf(handles, influence, wish));
}

/** The direction in which the points spread least. */
function bestNormal(points: readonly Point3[]): Point3 {
  const centre = meanOf(points);
  const offsets = points.map((point) => minus(point, centre));
  const size = offsets.reduce((sum, own) => sum + dot(own, own), 0) || 1;
  const [a, b, c] = [0, 1, 2].map((i) =>
    perCoordinate((j) => offsets.reduce((sum, own) => sum + own[i] * own[j], 0) / size),
  );
  // The adjugate's largest eigenvalue goes with the spread's smallest, and squaring brings it out.
  let rows = [cross(b, c), cross(c, a), cross(a, b)];
  const trace = (): number => rows[0][0] + rows[1][1] + rows[2][2];
  if (!(trace() > 1e-13))
    throw new HastsError('These handles lie on a line, so no one plane fits them best.');
  for (let round = 0; round < 40; round++) {
    const scale = trace() ** -2;
    rows = rows.map((row, _, all) => perCoordinate((j) => scale * dot(row, all[j])));
  }
  return unit(rows.reduce((best, row) => (dot(row, row) > dot(best, best) ? row : best)));
}
