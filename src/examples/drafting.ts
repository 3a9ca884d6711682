// The few moves from which the examples are drawn.
import { LINE_NAMES, perAxis, type Pair } from '../kernel/common/axis';
import type { HastsDocument, SegmentRows } from '../kernel/document/document';
import { meshOf, segmentRows } from '../kernel/document/meshFields';
import { Blending } from '../kernel/space/blending';
import type { ControlPoint } from '../kernel/space/surface';

export function onKnots(degree: Pair<number>, interior: Pair<readonly number[]>): HastsDocument {
  const [s, t] = perAxis((axis) => {
    const end = (value: number): number[] => new Array<number>(degree[axis] + 1).fill(value);
    return [...end(0), ...interior[axis], ...end(1)];
  });
  return { format: 'hasts', version: 1, degree, knots: { s, t } };
}

/** A grid in which the lines named in `partial` have only those segments. The others stay whole. */
export function withPartialLines(
  grid: HastsDocument,
  partial: Partial<SegmentRows>,
): HastsDocument {
  const whole = segmentRows(meshOf(grid));
  const [vertical, horizontal] = LINE_NAMES.map((name) => {
    const rows = partial[name] ?? [];
    return [...whole[name].filter(([line]) => !rows.some((row) => row[0] === line)), ...rows];
  });
  return { ...grid, segments: { vertical, horizontal } };
}

/** Puts each control point where `shape` takes its function's Greville point. */
export function shaped(
  document: HastsDocument,
  shape: (s: number, t: number) => ControlPoint,
): HastsDocument {
  const blending = new Blending(meshOf(document));
  const controlPoints = Array.from({ length: blending.count }, (_, id) =>
    shape(...blending.greville(id)),
  );
  return { ...document, controlPoints };
}

/** The graph of a height over the unit square. */
export function raised(
  document: HastsDocument,
  height: (s: number, t: number) => number,
): HastsDocument {
  return shaped(document, (s, t) => [s, t, height(s, t), 1]);
}

export const SIXTHS = [1, 2, 3, 4, 5].map((k) => k / 6);

export function bell(distance: number, width: number): number {
  return Math.exp(-((distance / width) ** 2));
}
