// Plane sections across the axes, as a hull's lines plan has them, with curvature combs.
import type { Pair } from '../common/axis';
import { boundsOf, minus, pointIn, plus } from '../common/points';
import { distinctAscending } from '../common/sorted';
import { distance, roundingGap, type Point3 } from '../space/surface';
import { SEAM_GAP } from '../tessellation/closure';
import type { Drawable } from '../tessellation/drawable';
import type { Triangles } from '../tessellation/tessellate';
import { leadersOf } from '../tessellation/weld';
import { Cutter, type Crossing, type Plane } from './crossings';

/** For each of x, y and z: a number of evenly spaced planes, or their coordinates. */
export type Stations = readonly (number | readonly number[])[];

export interface Tooth {
  readonly point: Point3;
  /** The curvature vector: towards the centre of the bend, and as long as the curvature. */
  readonly bend: Point3;
}

export interface SectionCurve extends Plane {
  /** On the surface. A closed curve ends on its first point. */
  readonly points: Point3[];
  /** Evenly spaced along it. */
  readonly teeth: Tooth[];
}

/** Teeth to the size of a view along the axis, and the share of it that a long tooth is drawn at. */
const TEETH = 50;
const TOOTH_LENGTH = 0.08;
/** In long teeth. A corner's would have no end. */
const LONGEST_TOOTH = 3;

export function sectionsOf(
  mesh: Drawable,
  triangles: Triangles,
  stations: Stations,
  hasCombs: boolean,
): SectionCurve[] {
  const bounds = boundsOf(
    Array.from(triangles.elementOf, (_, vertex) => pointIn(triangles.positions, vertex)),
  );
  const [low, high] = bounds;
  const rounding = roundingGap(bounds);
  const cutter = new Cutter(mesh, triangles, rounding);
  return stations.flatMap((own, axis) => {
    const width = high[axis] - low[axis];
    const values = distinctAscending(
      typeof own === 'number'
        ? Array.from(
            { length: width > rounding ? own : 0 },
            (_, k) => low[axis] + (width * (k + 1)) / (own + 1),
          )
        : own,
    );
    const spacing = viewSize(bounds, axis) / TEETH;
    return cutter.crossings(axis, values, low[axis] + width / 2).flatMap((crossings, k) =>
      chained(crossings, Math.max(rounding, SEAM_GAP * distance(low, high))).map((chain) => {
        const plane = { axis, value: values[k] };
        const points = [chain[0].points[0], ...chain.map((crossing) => crossing.points[1])];
        return {
          ...plane,
          points,
          teeth: hasCombs ? teethAlong(chain, spacing, cutter, plane) : [],
        };
      }),
    );
  });
}

/** For each curve, the tips of its teeth: outside the bend, and at one scale for each axis. */
export function combTips(curves: readonly SectionCurve[]): Point3[][] {
  if (curves.length === 0) return [];
  const bounds = boundsOf(curves.flatMap(({ points }) => points));
  const lengthOf = ({ bend }: Tooth): number => Math.hypot(...bend);
  const longs = [0, 1, 2].map((axis) => {
    const lengths = Float64Array.from(
      curves.filter((curve) => curve.axis === axis).flatMap(({ teeth }) => teeth.map(lengthOf)),
    ).sort();
    // The rounding on a straight section is not to be blown up into a comb.
    return Math.max(lengths[Math.floor(0.9 * lengths.length)] ?? 0, 0.05 / viewSize(bounds, axis));
  });
  return curves.map(({ axis, teeth }) =>
    teeth.map((tooth) => {
      const { point, bend } = tooth;
      const scale =
        (TOOTH_LENGTH * viewSize(bounds, axis)) /
        Math.max(longs[axis], lengthOf(tooth) / LONGEST_TOOTH);
      return plus(point, bend, -scale);
    }),
  );
}

/** Between its length and its width, so that the combs of a slender hull stay near it. */
function viewSize([low, high]: Pair<Point3>, axis: number): number {
  const [a, b] = minus(high, low).toSpliced(axis, 1);
  return Math.max(Math.sqrt(a * b), 0.15 * Math.hypot(a, b));
}

/** Puts crossings end to end, and turns them to run one way. Open curves come first. */
function chained(crossings: readonly Crossing[], gap: number): Crossing[][] {
  // End 2k is where crossing k starts, and 2k + 1 where it stops.
  const positions = new Float64Array(6 * crossings.length);
  for (let at = 0; at < positions.length; at++)
    positions[at] = crossings[Math.floor(at / 6)].points[Math.floor(at / 3) & 1][at % 3];
  const placeOf = leadersOf(positions, () => gap);
  const waiting = new Map<number, number[]>();
  placeOf.forEach((place, end) => {
    if (place === placeOf[end ^ 1]) return;
    if (!waiting.get(place)?.push(end)) waiting.set(place, [end]);
  });
  const loose = [...waiting.keys()].filter((place) => waiting.get(place)!.length % 2 === 1);
  const chains: Crossing[][] = [];
  for (const start of [...loose, ...waiting.keys()]) {
    const chain: Crossing[] = [];
    for (let place = start; waiting.get(place)!.length > 0;) {
      const end = waiting.get(place)!.shift()!;
      const across = waiting.get(placeOf[end ^ 1])!;
      across.splice(across.indexOf(end ^ 1), 1);
      const { element, ends, points } = crossings[end >> 1];
      const [from, to] = [end & 1, ~end & 1];
      chain.push({ element, ends: [ends[from], ends[to]], points: [points[from], points[to]] });
      place = placeOf[end ^ 1];
      if (place === start)
        chain[chain.length - 1] = { ...chain.at(-1)!, points: [points[from], chain[0].points[0]] };
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

function teethAlong(
  chain: readonly Crossing[],
  spacing: number,
  cutter: Cutter,
  plane: Plane,
): Tooth[] {
  const teeth: Tooth[] = [];
  let ahead = spacing / 2;
  for (const crossing of chain) {
    const length = distance(...crossing.points);
    for (; ahead < length; ahead += spacing) {
      const { point, bend } = cutter.bendAt(crossing, ahead / length, plane);
      if (bend) teeth.push({ point, bend });
    }
    ahead -= length;
  }
  return teeth;
}
