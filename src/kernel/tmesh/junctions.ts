import { across, AXES, LINE_NAMES, oriented, type Axis } from '../common/axis';
import { boxOf, type Box } from '../common/box';
import type { Direction } from './lines';
import { cloneMesh, lastIndex, runToBorder, type Segment, type TMesh } from './mesh';

/**
 * The end of a segment of `mesh.lines[axis]`, with its extensions. For a horizontal one and p = 3:
 *
 *     edgeEnd    at          faceEnd
 *   ----+=======+ - - + - - -+        direction = 1
 *       |       |     |      |
 */
export interface Junction {
  readonly axis: Axis;
  readonly line: number;
  readonly at: number;
  /** Towards the missing edge. */
  readonly direction: Direction;
  readonly faceEnd: number;
  readonly edgeEnd: number;
}

export function traceJunction(
  mesh: TMesh,
  axis: Axis,
  line: number,
  at: number,
  direction: Direction,
): Junction {
  const crossing = mesh.lines[across(axis)];
  const degree = mesh.degree[across(axis)];
  const faceEnd = crossing.march(at, direction, (degree + 1) >> 1, line);
  const edgeEnd = crossing.march(at, -direction as Direction, degree >> 1, line);
  return { axis, line, at, direction, faceEnd, edgeEnd };
}

/** The T-junctions that now end the segments holding these, each once. Some will be gone. */
export function followJunctions(
  mesh: TMesh,
  junctions: readonly Omit<Junction, 'faceEnd' | 'edgeEnd'>[],
): Junction[] {
  const current = new Map<number, Junction>();
  for (const { axis, line, at: old, direction } of junctions) {
    const lines = mesh.lines[axis];
    const at = lines.spans[lines.seek(line, old) + (direction > 0 ? 1 : 0)];
    if (at === 0 || at === lastIndex(mesh, across(axis))) continue;
    const junction = traceJunction(mesh, axis, line, at, direction);
    current.set(junctionKey(junction), junction);
  }
  return [...current.values()];
}

export function junctionsOf(mesh: TMesh): Junction[] {
  const junctions: Junction[] = [];
  for (const axis of AXES) {
    const last = lastIndex(mesh, across(axis));
    mesh.lines[axis].forEach((line, from, to) => {
      if (from > 0) junctions.push(traceJunction(mesh, axis, line, from, -1));
      if (to < last) junctions.push(traceJunction(mesh, axis, line, to, 1));
    });
  }
  return junctions;
}

/** Gives the function that finds those on one line. */
export function junctionsByLine(
  junctions: readonly Junction[],
): (axis: number, line: number) => Junction[] {
  const byLine = new Map<number, Junction[]>();
  for (const junction of junctions) {
    const key = 2 * junction.line + junction.axis;
    byLine.set(key, [...(byLine.get(key) ?? []), junction]);
  }
  return (axis, line) => byLine.get(2 * line + axis) ?? [];
}

/** Identifies a T-junction within one mesh, and orders them by axis, line and position. */
export function junctionKey({ axis, line, at }: Junction): number {
  return (axis * 2 ** 25 + line) * 2 ** 25 + at;
}

export function describeJunction({ axis, line, at }: Junction): string {
  return `the ${LINE_NAMES[axis]} T-junction at (${oriented(axis, line + 1, at + 1).join(', ')})`;
}

/** The index box of both extensions. */
export function extensionBox({ axis, line, faceEnd, edgeEnd }: Junction): Box {
  return boxOf(
    oriented(axis, [line, line], [Math.min(faceEnd, edgeEnd), Math.max(faceEnd, edgeEnd)]),
  );
}

function reachingTo({ axis, line, at }: Junction, end: number): Segment {
  return { axis, line, from: Math.min(at, end), to: Math.max(at, end) };
}

/** The piece that lengthens a T-junction's segment by one bay. */
export function nextBay(mesh: TMesh, junction: Junction): Segment {
  const { axis, line, at, direction } = junction;
  const end = mesh.lines[across(axis)].march(at, direction, 1, line);
  return reachingTo(junction, runToBorder(mesh, across(axis), end, direction));
}

export function lengthenInPlace(mesh: TMesh, { axis, line, from, to }: Segment): void {
  mesh.lines[axis].lengthen(line, from, to);
}

/** The mesh with its extensions drawn in. Edge extensions never add a line. */
export function extendedMesh(
  mesh: TMesh,
  junctions: readonly Junction[] = junctionsOf(mesh),
): TMesh {
  if (junctions.length === 0) return mesh;
  const extended = cloneMesh(mesh);
  junctions.forEach((own) => lengthenInPlace(extended, reachingTo(own, own.faceEnd)));
  return extended;
}
