import { across, AXES, perAxis, type Axis, type Pair } from '../common/axis';
import type { Box } from '../common/box';
import { LinesBuilder, type Lines } from './lines';

/** Indices and levels count from 0 in the kernel, and from 1 in documents, messages and on screen. */
export interface TMesh {
  readonly degree: Pair<number>;
  readonly knots: Pair<Float64Array>;
  /** `lines[axis]` are the lines on which that coordinate is constant: vertical, then horizontal. */
  readonly lines: Pair<Lines>;
}

export interface Segment {
  readonly axis: Axis;
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

export type AddSegment = (line: number, from: number, to: number) => void;

/** Told of each stage of an algorithm. The mesh may change afterwards, so copy it to keep it. */
export type StepListener = (reason: string, mesh: TMesh) => void;

/** A mesh with whole side lines and whatever `draw` adds. */
export function buildMesh(
  degree: Pair<number>,
  knots: Pair<Float64Array>,
  draw: (axis: Axis, add: AddSegment) => void,
): TMesh {
  const lines = perAxis((axis) => {
    const count = knots[axis].length;
    const last = knots[across(axis)].length - 1;
    const builder = new LinesBuilder(count);
    for (let line = 0; line <= degree[axis]; line++) {
      builder.add(line, 0, last);
      builder.add(count - 1 - line, 0, last);
    }
    draw(axis, (line, from, to) => builder.add(line, from, to));
    return builder.build();
  });
  return { degree, knots, lines };
}

export function gridMesh(degree: Pair<number>, knots: Pair<Float64Array>): TMesh {
  return buildMesh(degree, knots, (axis, add) => {
    const last = knots[across(axis)].length - 1;
    for (let line = 0; line < knots[axis].length; line++) add(line, 0, last);
  });
}

export function uniformKnots(degree: number, spans: number): number[] {
  return Array.from({ length: spans + 1 + 2 * degree }, (_, k) =>
    Math.min(1, Math.max(0, (k - degree) / spans)),
  );
}

export function withSegments(mesh: TMesh, segments: readonly Segment[]): TMesh {
  return buildMesh(mesh.degree, mesh.knots, (axis, add) => {
    mesh.lines[axis].forEach(add);
    for (const segment of segments) {
      if (segment.axis === axis) add(segment.line, segment.from, segment.to);
    }
  });
}

export function cloneMesh(mesh: TMesh): TMesh {
  return { ...mesh, lines: perAxis((axis) => mesh.lines[axis].clone()) };
}

export function segmentsOf(mesh: TMesh): Segment[] {
  const segments: Segment[] = [];
  for (const axis of AXES) {
    mesh.lines[axis].forEach((line, from, to) => segments.push({ axis, line, from, to }));
  }
  return segments;
}

/** The parts of `mesh` that `other`, on the same knots, does not have. */
export function segmentsMissingFrom(other: TMesh, mesh: TMesh): Segment[] {
  const lacks = ({ axis, line, from, to }: Segment): boolean =>
    !other.lines[axis].covers(line, from, to);
  return segmentsOf(mesh)
    .filter(lacks)
    .flatMap((segment) => {
      const missing: Segment[] = [];
      let { from } = segment;
      for (const [start, end] of other.lines[segment.axis].segmentsOf(segment.line)) {
        if (end <= from || start >= segment.to) continue;
        if (start > from) missing.push({ ...segment, from, to: start });
        from = end;
      }
      if (from < segment.to) missing.push({ ...segment, from });
      return missing;
    });
}

export function lastIndex(mesh: TMesh, axis: Axis): number {
  return mesh.knots[axis].length - 1;
}

/** The indices of the two sides of the parametric domain. */
export function sideIndices(mesh: TMesh, axis: Axis): Pair<number> {
  return [mesh.degree[axis], lastIndex(mesh, axis) - mesh.degree[axis]];
}

/** How many index spans wide the frame region is. */
export function frameWidth(degree: number): number {
  return (degree + 1) >> 1;
}

/** An index along `axis` that is at or beyond a side of the domain moves out to the border. */
export function runToBorder(mesh: TMesh, axis: Axis, index: number, direction: number): number {
  const last = lastIndex(mesh, axis);
  if (direction < 0) return index <= mesh.degree[axis] ? 0 : index;
  return index >= last - mesh.degree[axis] ? last : index;
}

export function parameterBox({ knots }: TMesh, box: Box): Box {
  return [knots[0][box[0]], knots[0][box[1]], knots[1][box[2]], knots[1][box[3]]];
}
