import { oriented } from '../common/axis';
import { orient, type Contact } from '../common/orientation';
import { alongOf, axisOf, endOf, runsCounterClockwise, type Side } from '../common/sides';
import { distinctAscending } from '../common/sorted';
import type { Model } from '../document/model';
import type { Patch } from '../document/patch';
import type { Point3 } from '../space/surface';
import type { Join } from '../tmesh/joins';
import { shapeFinder, type LocalShape } from './curvature';

/** Samples along one join: by how many degrees the surface turns there. 0 is smooth, 180 folded back. */
export interface JoinAngles {
  readonly points: Point3[];
  readonly angles: number[];
}

/** Along a whole side, and along each element's part of it. */
const LEAST_SAMPLES = 24;
const SAMPLES_PER_PIECE = 2;

function contactOf({ sides: [a, b], reversed }: Join): Contact {
  return [
    a.patch,
    b.patch,
    (runsCounterClockwise(a.side) !== runsCounterClockwise(b.side)) !== reversed,
  ];
}

/** For each patch 1, or -1 if its normal must be turned to go on from those of the patches joined to it. */
export function normalSigns({ patches, joins }: Model): Int8Array {
  return orient(patches.length, joins.list.map(contactOf)).signs;
}

/** For each join of the document, in its order. */
export function joinAngles({ patches, joins }: Model): JoinAngles[] {
  const finders: ReturnType<typeof shapeFinder>[] = [];
  const shapeOn = (patch: number, side: Side, along: number): LocalShape =>
    (finders[patch] ??= shapeFinder(patches[patch]))(oriented(axisOf(side), endOf(side), along));
  return joins.list.map((join) => {
    const {
      sides: [a, b],
      reversed,
    } = join;
    const [, , agree] = contactOf(join);
    const found: JoinAngles = { points: [], angles: [] };
    for (const along of samplesAlong(patches[a.patch], a.side)) {
      const { point, normal } = shapeOn(a.patch, a.side, along);
      const other = shapeOn(b.patch, b.side, reversed ? 1 - along : along).normal;
      if (!normal || !other) continue;
      const [apart, together] = [-1, 1].map((sign) =>
        Math.hypot(...normal.map((x, k) => x + (agree ? sign : -sign) * other[k])),
      );
      found.points.push(point);
      found.angles.push((360 / Math.PI) * Math.atan2(apart, together));
    }
    return found;
  });
}

/** Never on a knot inside the side, where a crease would give each patch the normal of another span. */
function samplesAlong({ pieces: { boxes } }: Patch, side: Side): number[] {
  const starts = [1];
  for (let at = 0; at < boxes.length; at += 4) {
    if (boxes[at + side] === endOf(side)) starts.push(boxes[at + 2 * alongOf(side)]);
  }
  const breaks = distinctAscending(starts);
  const inner = breaks.slice(1).flatMap((high, k) => {
    const width = high - breaks[k];
    const count = Math.max(SAMPLES_PER_PIECE, Math.ceil(LEAST_SAMPLES * width));
    return Array.from({ length: count }, (_, i) => breaks[k] + (width * (i + 0.5)) / count);
  });
  return [0, ...inner, 1];
}
