// STEP's points, frames, B-spline surfaces, and the boundaries of its faces.
import { perAxis, type Pair } from '../../../kernel/common/axis';
import { LIMITS } from '../../../kernel/common/limits';
import { dot, perCoordinate } from '../../../kernel/common/points';
import type { ControlPoint, Point3 } from '../../../kernel/space/surface';
import { arcCurve, lineCurve, pointsBetween, pointsOn, splineCurve, type Curve } from '../curves';
import type { Nurbs } from '../nurbs';
import type { Instance, Value } from './instances';

const ITEM = 'REPRESENTATION_ITEM';
const SPLINE_SURFACE = /^(B_SPLINE_SURFACE_WITH_KNOTS|(BEZIER|UNIFORM|QUASI_UNIFORM)_SURFACE)$/;
const SPLINE_CURVE = /^(B_SPLINE_CURVE_WITH_KNOTS|(BEZIER|UNIFORM|QUASI_UNIFORM)_CURVE)$/;

export function isSplineSurface(instance: Instance): boolean {
  return instance.is(SPLINE_SURFACE);
}

/** Of a point or a direction. */
function coordinatesOf(instance: Instance): Point3 {
  const [x = 0, y = 0, z = 0] = instance.numbers(
    instance.attributes(ITEM, 'CARTESIAN_POINT', 'DIRECTION')[1],
  );
  return [x, y, z];
}

export interface Frame {
  readonly origin: Point3;
  readonly axes: readonly [Point3, Point3, Point3];
}

export function frameOf(placement: Instance): Frame {
  if (!placement.is('AXIS2_PLACEMENT_3D'))
    placement.refuse('only an AXIS2_PLACEMENT_3D can place a part');
  const [, origin, axis, reference] = placement.attributes(ITEM, 'PLACEMENT', 'AXIS2_PLACEMENT_3D');
  const unit = (vector: Point3): Point3 => {
    const length = Math.hypot(...vector) || placement.refuse('its directions give no frame');
    return perCoordinate((k) => vector[k] / length);
  };
  const z = unit(axis ? coordinatesOf(placement.instance(axis)) : [0, 0, 1]);
  const hint: Point3 = reference
    ? coordinatesOf(placement.instance(reference))
    : Math.abs(z[0]) === 1
      ? [0, 1, 0]
      : [1, 0, 0];
  const x = unit(perCoordinate((k) => hint[k] - dot(hint, z) * z[k]));
  const y = perCoordinate((k) => z[(k + 1) % 3] * x[(k + 2) % 3] - z[(k + 2) % 3] * x[(k + 1) % 3]);
  return { origin: coordinatesOf(placement.instance(origin)), axes: [x, y, z] };
}

/** Knots are listed once with their multiplicities, or follow from the type. */
function knotsOf(
  spline: Instance,
  degree: number,
  count: number,
  multiplicities: Value,
  values: Value,
): number[] {
  const length = count + degree + 1;
  if (!Number.isInteger(degree) || degree < 1 || length > LIMITS.levelSize)
    spline.refuse(`the degree is ${degree}`);
  if (!spline.is(/WITH_KNOTS$/)) {
    return Array.from({ length }, (_, k) => {
      if (spline.is(/^UNIFORM/)) return k - degree;
      const open = Math.min(Math.max(k, degree), count) - degree;
      return spline.is(/^BEZIER/) ? Math.ceil(open / degree) : open;
    });
  }
  const [repeats, knots] = [spline.numbers(multiplicities), spline.numbers(values)];
  const total = repeats.reduce((sum, repeat) => sum + repeat, 0);
  if (
    repeats.length !== knots.length ||
    total !== length ||
    repeats.some((n) => !Number.isInteger(n) || n < 0)
  ) {
    spline.refuse(
      `${count} points of degree ${degree} need ${length} knots, which the multiplicities do not give`,
    );
  }
  return knots.flatMap((knot, k) => Array<number>(repeats[k]).fill(knot));
}

function controlPoints(spline: Instance, points: Value, weights: Value): ControlPoint[] {
  return spline
    .instances(points)
    .map((point, k) => [
      ...coordinatesOf(point),
      weights === undefined ? 1 : spline.number(spline.list(weights)[k]),
    ]);
}

export function nurbsOf(surface: Instance): Nurbs {
  const own = surface.attributes(ITEM, 'B_SPLINE_SURFACE', 'B_SPLINE_SURFACE_WITH_KNOTS');
  const isRational = surface.is('RATIONAL_B_SPLINE_SURFACE');
  const weights = isRational
    ? surface.list(surface.attributes('RATIONAL_B_SPLINE_SURFACE')[0])
    : undefined;
  // Here the second direction runs fastest.
  const rows = surface
    .list(own[3])
    .map((row, i) => controlPoints(surface, row, weights && surface.list(weights[i])));
  const counts = [rows.length, rows[0]?.length ?? 0];
  if (rows.some((row) => row.length !== counts[1]))
    surface.refuse('its rows of points differ in length');
  const degree = perAxis((axis) => surface.number(own[1 + axis]));
  return {
    degree,
    knots: perAxis((axis) =>
      knotsOf(surface, degree[axis], counts[axis], own[8 + axis], own[10 + axis]),
    ),
    points: Array.from(
      { length: counts[0] * counts[1] },
      (_, k) => rows[k % counts[0]][Math.floor(k / counts[0])],
    ),
  };
}

/** Points along each edge of a face. */
export function outlineOf(face: Instance): Point3[][] {
  return face.instances(face.attributes(ITEM, 'FACE')[1]).flatMap((bound) => {
    const loop = bound.follow(1, ITEM, 'FACE_BOUND');
    if (loop.is('VERTEX_LOOP')) return [];
    const members = loop.instances(loop.attributes(ITEM, 'PATH')[1]);
    return members.map((oriented) => edgePoints(oriented.follow(3)));
  });
}

/** Curves that only pass on another, their first attribute after the name. */
const WRAPPER = /^(SURFACE|SEAM|INTERSECTION|TRIMMED)_CURVE$/;

function edgePoints(edge: Instance): Point3[] {
  const ends = perAxis((end) => coordinatesOf(edge.follow(1 + end).follow(1)));
  let curve = edge.follow(3);
  let isForward = edge.attributes()[4] !== '.F.';
  for (let depth = 0; depth < 4 && curve.is(WRAPPER); depth++) {
    if (curve.is('TRIMMED_CURVE') && curve.attributes()[4] === '.F.') isForward = !isForward;
    curve = curve.follow(1, ITEM, 'SURFACE_CURVE');
  }
  if (curve.is('LINE')) return pointsOn(lineCurve(...ends));
  return pointsBetween(curveOf(curve), isForward ? ends : [ends[1], ends[0]]);
}

function curveOf(curve: Instance): Curve {
  if (curve.is(/^(CIRCLE|ELLIPSE)$/)) {
    const [, , first, second = first] = curve.attributes();
    const { origin, axes } = frameOf(curve.follow(1));
    const radii: Pair<Point3> = perAxis((axis) =>
      perCoordinate((k) => curve.number([first, second][axis]) * axes[axis][k]),
    );
    return arcCurve(origin, radii, [0, 2 * Math.PI]);
  }
  if (!curve.is(SPLINE_CURVE)) curve.refuse('the curve is of a kind that is not read');
  const own = curve.attributes(ITEM, 'B_SPLINE_CURVE', 'B_SPLINE_CURVE_WITH_KNOTS');
  const weights = curve.is('RATIONAL_B_SPLINE_CURVE')
    ? curve.attributes('RATIONAL_B_SPLINE_CURVE')[0]
    : undefined;
  const [degree, points] = [curve.number(own[1]), controlPoints(curve, own[2], weights)];
  return splineCurve(degree, knotsOf(curve, degree, points.length, own[6], own[7]), points);
}
