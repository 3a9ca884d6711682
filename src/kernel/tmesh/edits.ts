import { across, AXES, type Axis, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { cellAround } from './cells';
import {
  changeDegree,
  checkMultiplicity,
  insertKnots,
  KNOT_TOLERANCE,
  mergeCopies,
  moveKnot,
  multiplicityOf,
  removeKnot,
  repeatKnot,
  type Insertion,
} from './knotEdits';
import type { Direction } from './lines';
import {
  buildMesh,
  lastIndex,
  parameterBox,
  runToBorder,
  segmentsMissingFrom,
  sideIndices,
  withSegments,
  type Segment,
  type TMesh,
} from './mesh';
import { halveBoxes, spanningSegment } from './split';
import { trimLooseEnds } from './trim';

/** Positions along a line are indices that may be fractional: the edit snaps them to the mesh. */
export type MeshEdit =
  /** With `newKnot`, the segment lies on a knot of that value, put in just after `line`. */
  | ({ readonly kind: 'draw'; readonly newKnot?: number } & Segment)
  | ({ readonly kind: 'erase' } & Segment)
  /** Moves the end that is at `from` and points in `direction`. */
  | ({ readonly kind: 'resize'; readonly direction: Direction } & Segment)
  | { readonly kind: 'split'; readonly at: Pair<number>; readonly axes: readonly Axis[] }
  | {
      readonly kind: 'moveKnot';
      readonly axis: Axis;
      readonly index: number;
      readonly value: number;
    }
  | {
      readonly kind: 'multiplicity';
      readonly axis: Axis;
      readonly index: number;
      readonly count: number;
    }
  | { readonly kind: 'degree'; readonly degree: Pair<number> };

export interface EditedMesh {
  /** Always valid. */
  readonly mesh: TMesh;
  /** Puts a mesh with the old knots on the new ones, where that leaves its functions as they were. */
  readonly carry: (old: TMesh) => TMesh | undefined;
  /** What the edit took away, on the old knots. */
  readonly removed: readonly Segment[];
}

/** With `keepsKnots`, a knot outlasts its last segment. */
export function editMesh(mesh: TMesh, edit: MeshEdit, keepsKnots = false): EditedMesh {
  const tidied = (edited: EditedMesh): EditedMesh =>
    keepsKnots
      ? edited
      : { ...edited, ...withoutKnots(edited.mesh, emptiedKnots(mesh, edited.mesh)) };
  switch (edit.kind) {
    case 'draw':
      return draw(mesh, edit, edit.newKnot);
    case 'erase':
      return tidied(erase(mesh, edit));
    case 'resize':
      return tidied(resize(mesh, edit, edit.direction));
    case 'split':
      return split(mesh, edit.at, edit.axes);
    case 'moveKnot':
      return reshaped(moveKnot(mesh, edit.axis, edit.index, edit.value));
    case 'degree':
      return reshaped(changeDegree(mesh, edit.degree));
    case 'multiplicity': {
      checkMultiplicity(mesh, edit.axis, edit.count);
      const extra = edit.count - multiplicityOf(mesh, edit.axis, edit.index);
      return extra >= 0
        ? grown(...repeatKnot(mesh, edit.axis, edit.index, extra))
        : reshaped(mergeCopies(mesh, edit.axis, edit.index, edit.count));
    }
  }
}

function grown(mesh: TMesh, { carry }: Insertion): EditedMesh {
  return { mesh, carry, removed: [] };
}

function reshaped(mesh: TMesh): EditedMesh {
  return { mesh, carry: () => undefined, removed: [] };
}

function clampInside(mesh: TMesh, axis: Axis, position: number): number {
  const [low, high] = sideIndices(mesh, axis);
  return Math.min(high, Math.max(low, position));
}

/** The index of the perpendicular segment through `line` that is nearest to `position`. */
function nearestCrossing(mesh: TMesh, axis: Axis, line: number, position: number): number {
  const crossing = mesh.lines[across(axis)];
  const inside = clampInside(mesh, across(axis), position);
  const below = crossing.march(Math.floor(inside) + 1, -1, 1, line);
  const above = crossing.march(Math.ceil(inside) - 1, 1, 1, line);
  return inside - below <= above - inside ? below : above;
}

/** The whole bays of `line` between the crossings nearest to two positions; at least one bay. */
function snapped(mesh: TMesh, { axis, line, from, to }: Segment): Segment {
  const [a, b] = [from, to].map((position) => nearestCrossing(mesh, axis, line, position));
  if (a !== b) return spanningSegment(mesh, axis, line, Math.min(a, b), Math.max(a, b));
  const [low, high] = sideIndices(mesh, across(axis));
  const start = Math.min(high - 1, Math.max(low, Math.floor((from + to) / 2)));
  return spanningSegment(mesh, axis, line, start, start + 1);
}

function draw(mesh: TMesh, stroke: Segment, newKnot?: number): EditedMesh {
  const { axis, line } = stroke;
  const knots = mesh.knots[axis];
  if (newKnot !== undefined) {
    const asked = newKnot;
    newKnot =
      [knots[line], knots[line + 1]].find((knot) => Math.abs(knot - asked) <= KNOT_TOLERANCE) ??
      asked;
    if (!(newKnot > 0 && newKnot < 1 && knots[line] <= newKnot && newKnot <= knots[line + 1])) {
      throw new HastsError('A new knot must lie inside the parametric domain.');
    }
    checkMultiplicity(mesh, axis, knots.filter((knot) => knot === newKnot).length + 1);
  }
  const insertion = insertKnots(
    mesh,
    newKnot === undefined ? [] : [{ axis, after: line, value: newKnot }],
  );
  const carried = insertion.carry(mesh);
  const segment = snapped(carried, { ...stroke, line: insertion.indices[0] ?? line });
  if (carried.lines[axis].covers(segment.line, segment.from, segment.to)) {
    throw new HastsError('There is already a segment here.');
  }
  return grown(withSegments(carried, [segment]), insertion);
}

function erase(mesh: TMesh, stroke: Segment): EditedMesh {
  const [low, high] = sideIndices(mesh, stroke.axis);
  if (stroke.line <= low || stroke.line >= high) {
    throw new HastsError('The lines at the sides of the domain must stay whole.');
  }
  const rest = withoutSegment(mesh, snapped(mesh, stroke));
  const removed = segmentsMissingFrom(rest, mesh);
  if (removed.length === 0) throw new HastsError('There is no segment here to erase.');
  return { mesh: rest, carry: (old) => old, removed };
}

/** Whatever ended on the gap is shortened too. */
export function withoutSegment(mesh: TMesh, gap: Segment): TMesh {
  return trimLooseEnds(
    buildMesh(mesh.degree, mesh.knots, (axis, add) =>
      mesh.lines[axis].forEach((line, from, to) => {
        if (axis !== gap.axis || line !== gap.line) return add(line, from, to);
        if (from < gap.from) add(line, from, Math.min(to, gap.from));
        if (to > gap.to) add(line, Math.max(from, gap.to), to);
      }),
    ),
  );
}

export type KnotIndex = readonly [Axis, number];

/** The knots that have lost their last segment. */
export function emptiedKnots(before: TMesh, after: TMesh): KnotIndex[] {
  return AXES.flatMap((axis) =>
    Array.from(before.knots[axis].keys())
      .filter((line) => after.lines[axis].isEmpty(line) && !before.lines[axis].isEmpty(line))
      .map((line): KnotIndex => [axis, line]),
  );
}

/** The mesh less knots that carry no segment in it. */
export function withoutKnots(
  mesh: TMesh,
  knots: readonly KnotIndex[],
): Omit<EditedMesh, 'removed'> {
  const falling = knots.toSorted((a, b) => b[1] - a[1]);
  const carry = (old: TMesh): TMesh | undefined =>
    falling.every(([axis, line]) => old.lines[axis].isEmpty(line))
      ? falling.reduce((result, [axis, line]) => removeKnot(result, axis, line), old)
      : undefined;
  return { mesh: carry(mesh)!, carry };
}

function resize(mesh: TMesh, { axis, line, from, to }: Segment, direction: Direction): EditedMesh {
  const along = across(axis);
  const own = mesh.lines[axis]
    .segmentsOf(line)
    .find((ends) => ends[direction > 0 ? 1 : 0] === from);
  if (!own) throw new HastsError('There is no segment end here.');
  const target = nearestCrossing(mesh, axis, line, to);
  const outward = (index: number): number => runToBorder(mesh, along, index, direction);
  const lengthens = (to - from) * direction > 0;
  if (lengthens ? outward(target) === from : outward(target) === outward(from)) {
    throw new HastsError('Drag the end to another line to lengthen or shorten the segment.');
  }
  if (lengthens) {
    const ends = [from, outward(target)];
    const added = { axis, line, from: Math.min(...ends), to: Math.max(...ends) };
    return { mesh: withSegments(mesh, [added]), carry: (old) => old, removed: [] };
  }
  const farEnd = own[direction > 0 ? 0 : 1];
  return erase(mesh, { axis, line, from, to: (target - farEnd) * direction > 0 ? target : farEnd });
}

function split(mesh: TMesh, at: Pair<number>, axes: readonly Axis[]): EditedMesh {
  const [i, j] = AXES.map((axis) => Math.floor(at[axis]));
  const inside = i >= 0 && j >= 0 && i < lastIndex(mesh, 0) && j < lastIndex(mesh, 1);
  if (!inside) throw new HastsError('There is no cell here.');
  const cell = cellAround(mesh, i, j);
  const [s0, s1, t0, t1] = parameterBox(mesh, cell);
  if (s0 === s1 || t0 === t1) throw new HastsError('This cell has no parametric area to split.');
  return grown(...halveBoxes(mesh, [cell], axes));
}
