// The faces of elements that tile the parameter squares of patches.
import { AXES, type Axis, type Pair } from '../common/axis';
import { alongOf, endOf, sideAt, SIDES, type Side } from '../common/sides';
import type { Joins, Seam } from '../tmesh/joins';
import type { TMesh } from '../tmesh/mesh';
import { carryAlong, SEAM_ROUNDING } from '../tmesh/sideLines';
import type { Face, FaceKind, FaceSide } from './bezierMesh';

export interface Tiling {
  /** Its level-1 mesh, whose repeated knots are the only ones. */
  readonly mesh: TMesh;
  readonly boxes: Float64Array;
  /** The position of the first box's element. */
  readonly first: number;
}

/** The elements on one side of a line, and their coordinate along it in terms of the line's own. */
interface Row {
  readonly tiling: Tiling;
  readonly side: Side;
  readonly members: number[];
  readonly carry?: (x: number) => number;
}

export function* boxFaces(
  tilings: readonly Tiling[],
  joins: Joins,
  kind: FaceKind,
): Iterable<Face> {
  for (const [patch, tiling] of tilings.entries()) {
    if (kind === 'boundary') {
      for (const side of SIDES) if (!joins.seamAt(patch, side)) yield* walk([rowOn(tiling, side)]);
    } else {
      for (const axis of AXES) for (const rows of innerRows(tiling, axis, kind)) yield* walk(rows);
    }
  }
  if (kind !== 'boundary') for (const seam of joins.seams) yield* seamFaces(tilings, seam);
}

function rowOn(tiling: Tiling, side: Side): Row {
  const members: number[] = [];
  for (let at = side; at < tiling.boxes.length; at += 4)
    if (tiling.boxes[at] === endOf(side)) members.push(at >> 2);
  return { tiling, side, members };
}

/** Only the tilings of the seam's own patches need be there. */
export function seamFaces(tilings: readonly Tiling[], seam: Seam): Iterable<Face> {
  const knots = seam.map(({ patch, side }) => tilings[patch].mesh.knots[alongOf(side)]);
  return walk(
    seam.map(({ patch, side, reversed }, k) => ({
      ...rowOn(tilings[patch], side),
      carry: (x) => carryAlong(knots[k], knots[0], reversed, x),
    })),
  );
}

function innerRows(tiling: Tiling, axis: Axis, kind: FaceKind): Iterable<Pair<Row>> {
  const { boxes, mesh } = tiling;
  const [knots, degree] = [mesh.knots[axis], mesh.degree[axis]];
  const wanted =
    kind === 'creases' && degree > 1
      ? new Set(knots.filter((knot, k) => 0 < knot && knot < 1 && knots[k + degree - 1] === knot))
      : undefined;
  const lines = new Map<number, Pair<Row>>();
  const row = (end: number): Row => ({ tiling, side: sideAt(axis, end), members: [] });
  for (let box = 0; wanted?.size !== 0 && 4 * box < boxes.length; box++) {
    for (let end = 0; end < 2; end++) {
      const knot = boxes[4 * box + 2 * axis + end];
      if (knot === end || wanted?.has(knot) === false) continue;
      if (!lines.has(knot)) lines.set(knot, [row(1), row(0)]);
      lines.get(knot)![1 - end].members.push(box);
    }
  }
  return lines.values();
}

/** Goes along a line with all its rows at once. Their elements need not match. */
function walk(rows: readonly Row[]): Face[] {
  const queues = rows.map(({ tiling: { boxes, first }, side, members, carry }) => {
    const along = 2 * alongOf(side);
    const edges = members.map((box) => {
      const start = carry ? carry(boxes[4 * box + along]) : boxes[4 * box + along];
      const end = carry ? carry(boxes[4 * box + along + 1]) : boxes[4 * box + along + 1];
      return { element: first + box, side, start, end, high: Math.max(start, end) };
    });
    return edges.sort((a, b) => b.high - a.high);
  });
  const rounding = rows[0].carry ? SEAM_ROUNDING : 0;
  const share = (x: number, start: number, end: number): number => {
    if (Math.abs(x - start) <= rounding) return 0;
    return Math.abs(x - end) <= rounding ? 1 : (x - start) / (end - start);
  };
  for (const faces: Face[] = []; ;) {
    // prettier-ignore
    let low = -Infinity, high = Infinity;
    for (let k = 0; k < queues.length; k++) {
      const queue = queues[k];
      if (queue.length === 0) return faces;
      const edge = queue[queue.length - 1];
      low = Math.max(low, Math.min(edge.start, edge.end));
      high = Math.min(high, edge.high);
    }
    const face: FaceSide[] = [];
    for (let k = 0; k < queues.length; k++) {
      const queue = queues[k];
      const { element, side, start, end, high: own } = queue[queue.length - 1];
      face.push({ element, side, range: [share(low, start, end), share(high, start, end)] });
      if (own <= high + rounding) queue.pop();
    }
    if (high - low > rounding) faces.push(face);
  }
}
