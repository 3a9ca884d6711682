// The curves that bound faces. They serve only to tell whether a face is trimmed.
import { bsplineValue } from '../../kernel/bspline/bspline';
import type { Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { perCoordinate } from '../../kernel/common/points';
import { countUpTo, distinctAscending } from '../../kernel/common/sorted';
import { distance, type ControlPoint, type Point3 } from '../../kernel/space/surface';

export interface Curve {
  /** Ascending parameters from end to end, between which the curve is nearly straight. */
  readonly stops: readonly number[];
  readonly at: (parameter: number) => Point3;
}

function stopsOver(breaks: readonly number[], parts: number): number[] {
  return breaks.flatMap((end, k) =>
    k === 0
      ? [end]
      : Array.from(
          { length: parts },
          (_, n) => end - (end - breaks[k - 1]) * (1 - (n + 1) / parts),
        ),
  );
}

export function lineCurve(from: Point3, to: Point3): Curve {
  return {
    stops: stopsOver([0, 1], 4),
    at: (share) => perCoordinate((k) => from[k] + share * (to[k] - from[k])),
  };
}

/** `radii` are the vectors from the centre to the points at 0 and at a quarter turn. */
export function arcCurve(centre: Point3, radii: Pair<Point3>, angles: Pair<number>): Curve {
  return {
    stops: stopsOver(angles, 24),
    at: (angle) =>
      perCoordinate(
        (k) => centre[k] + Math.cos(angle) * radii[0][k] + Math.sin(angle) * radii[1][k],
      ),
  };
}

export function splineCurve(
  degree: number,
  knots: readonly number[],
  points: readonly ControlPoint[],
  range: Pair<number> = [-Infinity, Infinity],
): Curve {
  const [first, last] = [knots[degree], knots[points.length]];
  const [from, to] = [Math.max(first, range[0]), Math.min(last, range[1])];
  const isSound = degree >= 1 && knots.length === points.length + degree + 1 && from < to;
  if (!isSound || degree > LIMITS.degree) throw new HastsError('The curve cannot be evaluated.');
  // The kernel's B-splines are closed at the end only where that is 1.
  const scale = (knot: number): number => (knot - first) / (last - first);
  const scaled = knots.map(scale);
  const breaks = distinctAscending([from, to, ...knots.filter((knot) => from < knot && knot < to)]);
  return {
    stops: stopsOver(breaks, 2 * degree),
    at: (parameter) => {
      const x = Math.min(scale(parameter), 1 - Number.EPSILON);
      const span = Math.max(degree, Math.min(countUpTo(scaled, x), points.length) - 1);
      const sum = [0, 0, 0, 0];
      for (let id = span - degree; id <= span; id++) {
        const share = bsplineValue(scaled, id, degree, Math.max(x, 0)) * points[id][3];
        for (let k = 0; k < 3; k++) sum[k] += share * points[id][k];
        sum[3] += share;
      }
      return perCoordinate((k) => sum[k] / sum[3]);
    },
  };
}

const polylines = new WeakMap<Curve, Point3[]>();

export function pointsOn(curve: Curve): Point3[] {
  if (!polylines.has(curve)) polylines.set(curve, curve.stops.map(curve.at));
  return polylines.get(curve)!;
}

/** Searches the few stretches whose chords the point is least out of the way of. */
export function nearestOn(curve: Curve, point: Point3): { parameter: number; gap: number } {
  const corners = pointsOn(curve);
  const gaps = corners.map((corner) => distance(corner, point));
  const stretches = corners
    .slice(1)
    .map((end, k) => ({ k, detour: gaps[k] + gaps[k + 1] - distance(corners[k], end) }))
    .sort((a, b) => a.detour - b.detour);
  const gapAt = (parameter: number): number => distance(curve.at(parameter), point);
  let best = { parameter: curve.stops[0], gap: gaps[0] };
  for (const { k } of stretches.slice(0, 3)) {
    let [low, high] = [curve.stops[k], curve.stops[k + 1]];
    for (let step = 0; step < 24; step++) {
      const [middle, offset] = [(low + high) / 2, (high - low) / 1000];
      if (gapAt(middle - offset) < gapAt(middle + offset)) high = middle + offset;
      else low = middle - offset;
    }
    const gap = gapAt(low);
    if (gap < best.gap) best = { parameter: low, gap };
  }
  return best;
}

/** The points of an edge: the curve from one vertex forward to the other, through a closed curve's start. */
export function pointsBetween(curve: Curve, ends: Pair<Point3>): Point3[] {
  const all = pointsOn(curve);
  const close = 1e-6 * Math.max(...all.slice(0, 1000).map((point) => distance(point, all[0])));
  if (distance(...ends) <= close) return all;
  const [from, to] = ends.map((end) => nearestOn(curve, end).parameter);
  const wraps = to < from && distance(all[0], all.at(-1)!) <= close;
  const isInside = (stop: number): boolean =>
    wraps ? stop > from || stop < to : Math.min(from, to) < stop && stop < Math.max(from, to);
  const middle = wraps ? [] : [curve.at((from + to) / 2)];
  return [...ends, ...middle, ...all.filter((_, k) => isInside(curve.stops[k]))];
}
