// Where the border of a surface meets itself, found in space: the seam of a tube, a fold, a pole.
import { rowLength, rowValue } from '../bspline/bernstein';
import { across, AXES, oriented, type Axis } from '../common/axis';
import { boxAt, rangeOf, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import type { BezierPatches } from '../extraction/bezierPatches';
import { distance, type Point3 } from '../space/surface';
import type { LineSample } from './seams';

/** The straight piece of the border between two samples, and the curve that it stands for. */
interface Chord {
  readonly axis: Axis;
  readonly line: number;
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
  readonly samples: LineSample[];
}

const BISECTIONS = 50;

/** The gap is as near to `widest` as the shortest chord allows, and at least `rounding`. */
export function closureOf(
  patches: BezierPatches,
  counts: Int32Array,
  rounding: number,
  widest: number,
): Closure {
  const lengthOf = ({ start, end }: Chord): number => distance(start, end);
  const chords = [...borderChords(patches, counts)].filter((chord) => lengthOf(chord) > rounding);
  const gap = Math.max(
    rounding,
    chords.reduce((least, chord) => Math.min(least, lengthOf(chord) / 8), widest),
  );
  const points = chords.flatMap(({ start, end }) => [start, end]);
  const index = new BoxIndex(points.flatMap((point) => shadowOf(point, 0)));

  const samples: LineSample[] = [];
  for (const chord of chords) {
    const { axis, line, from, to, start, end, pointAt } = chord;
    const middle = pointAt((from + to) / 2);
    const reach = Math.max(distance(middle, start), distance(middle, end)) + gap;
    const taken = [start, end];
    for (const near of index.touching(shadowOf(middle, reach))) {
      const point = points[near];
      if (distance(point, middle) > reach) continue;
      if (taken.some((other) => distance(point, other) <= gap)) continue;
      const at = abreastOf(chord, point);
      if (distance(pointAt(at), point) > gap) continue;
      samples.push({ axis, line, at });
      taken.push(point);
    }
  }
  return { gap, samples };
}

/** The box round a ball, seen from a direction that no model favours. */
export function shadowOf([x, y, z]: Point3, radius: number): Box {
  const [a, b] = [0.5377 * x + 0.6953 * y + 0.4768 * z, 0.7415 * x - 0.1209 * y - 0.6599 * z];
  return [a - radius, a + radius, b - radius, b + radius];
}

function* borderChords(patches: BezierPatches, counts: Int32Array): Generator<Chord> {
  const { degree, boxes, nets } = patches;
  const size = rowLength(degree);
  for (let side = 0; side < boxes.length; side++) {
    const [patch, axis, line] = [side >> 2, AXES[(side >> 1) & 1], side & 1];
    if (boxes[side] !== line) continue;
    const [low, high] = rangeOf(boxAt(boxes, patch), across(axis));
    const pointAt = (at: number): Point3 => {
      const local = oriented(axis, line, (at - low) / (high - low));
      const part = (k: number): number => rowValue(degree, nets, (4 * patch + k) * size, local);
      const weight = part(3);
      return [part(0) / weight, part(1) / weight, part(2) / weight];
    };
    const count = counts[2 * patch + across(axis)];
    for (let k = 0; k < count; k++) {
      const [from, to] = [k, k + 1].map((step) => low + ((high - low) * step) / count);
      yield { axis, line, from, to, start: pointAt(from), end: pointAt(to), pointAt };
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
