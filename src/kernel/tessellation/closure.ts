// Where the border of a surface meets itself, found in space: the seam of a tube, a fold, a pole.
import { quotientAt } from '../bezier/field';
import { oriented } from '../common/axis';
import type { Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { alongOf, axisOf, endOf } from '../common/sides';
import { distance, type Point3 } from '../space/surface';
import type { Drawable } from './drawable';
import type { SideSample } from './seams';

/** The straight piece of the border between two samples, and the curve that it stands for. */
interface Chord extends Omit<SideSample, 'at'> {
  readonly from: number;
  readonly to: number;
  readonly start: Point3;
  readonly end: Point3;
  readonly pointAt: (at: number) => Point3;
}

export interface Closure {
  /** Points of the border that are this near are one. */
  readonly gap: number;
  /** What each side of a seam lacks of the other side's samples. */
  readonly samples: SideSample[];
}

/** Sides this near, as a share of the surface's size, count as closed: many files give six decimals. */
export const SEAM_GAP = 2e-6;
const BISECTIONS = 50;

/** The gap is as near to `widest` as the shortest chord allows, and at least `rounding`. */
export function closureOf(
  mesh: Drawable,
  counts: Int32Array,
  rounding: number,
  widest: number,
): Closure {
  const lengthOf = ({ start, end }: Chord): number => distance(start, end);
  const chords = [...borderChords(mesh, counts)].filter((chord) => lengthOf(chord) > rounding);
  const gap = Math.max(
    rounding,
    chords.reduce((least, chord) => Math.min(least, lengthOf(chord) / 8), widest),
  );
  const points = chords.flatMap(({ start, end }) => [start, end]);
  const index = new BoxIndex(points.flatMap((point) => shadowOf(point, 0)));

  const samples: SideSample[] = [];
  for (const chord of chords) {
    const { element, side, from, to, start, end, pointAt } = chord;
    const middle = pointAt((from + to) / 2);
    const reach = Math.max(distance(middle, start), distance(middle, end)) + gap;
    const taken = [start, end];
    for (const near of index.touching(shadowOf(middle, reach))) {
      const point = points[near];
      if (distance(point, middle) > reach) continue;
      if (taken.some((other) => distance(point, other) <= gap)) continue;
      const at = abreastOf(chord, point);
      if (distance(pointAt(at), point) > gap) continue;
      samples.push({ element, side, at });
      taken.push(point);
    }
  }
  return { gap, samples };
}

/** The box round a ball, seen from a direction that no model favours. */
export function shadowOf({ 0: x, 1: y, 2: z }: Point3, radius: number): Box {
  const a = 0.5377 * x + 0.6953 * y + 0.4768 * z;
  const b = 0.7415 * x - 0.1209 * y - 0.6599 * z;
  return [a - radius, a + radius, b - radius, b + radius];
}

function* borderChords(mesh: Drawable, counts: Int32Array): Generator<Chord> {
  for (const [{ element, side }] of mesh.faces('boundary')) {
    const { degree, net: shared } = mesh.element(element);
    const net = shared.slice();
    const pointAt = (at: number): Point3 =>
      quotientAt(
        { degree, net },
        net,
        3,
        oriented(axisOf(side), endOf(side), at),
      ) as unknown as Point3;
    const count = counts[2 * element + alongOf(side)];
    for (let k = 0; k < count; k++) {
      const [from, to] = [k / count, (k + 1) / count];
      yield { element, side, from, to, start: pointAt(from), end: pointAt(to), pointAt };
    }
  }
}

/** The parameter at which the curve has come as far along its chord as the point. */
function abreastOf({ from, to, start, end, pointAt }: Chord, point: Point3): number {
  for (let step = 0; step < BISECTIONS; step++) {
    const at = (from + to) / 2;
    const lead = pointAt(at).reduce((sum, x, k) => sum + (x - point[k]) * (end[k] - start[k]), 0);
    if (lead > 0) to = at;
    else from = at;
  }
  return (from + to) / 2;
}
