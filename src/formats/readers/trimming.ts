// Most programs give every face a boundary, so only its geometry tells whether it trims.
import { across, AXES, oriented, perAxis, type Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { distance, homogeneous, surfaceBounds, type Point3 } from '../../kernel/space/surface';
import { nearestOn, splineCurve, type Curve } from './curves';
import type { GridDocument } from './nurbs';
import { outcomeOf, type Warn } from './reader';

/** Points along one piece of a face's boundary: in space, or as (u, v, 0) in the file's parameters. */
export interface BoundaryPiece {
  readonly isParametric: boolean;
  readonly points: readonly Point3[];
}

/** As a share of the surface's size, or of its parameter range. */
const ON_SIDE = 1e-5;
const MOST_POINTS = 48;

export const TRIMMING_DROPPED =
  'Trimming is dropped, which leaves the whole surface under the face.';

interface Face {
  readonly document: GridDocument;
  /** The file's parameters that the document covers. */
  readonly domain: Pair<Pair<number>>;
  /** May refuse, for a curve of a kind that is not read. */
  readonly boundary: () => readonly BoundaryPiece[];
  readonly resolution?: number;
}

export function warnOfTrimming(face: Face, warn: Warn): void {
  const isWhole = outcomeOf(() => followsSides(face));
  if (isWhole instanceof HastsError) {
    warn(
      'The boundary of the face cannot be read. Any trimming is dropped: this is the whole surface.',
    );
  } else if (!isWhole) {
    warn(TRIMMING_DROPPED);
  }
}

function followsSides({ document, domain, boundary, resolution = 0 }: Face): boolean {
  const size = distance(...surfaceBounds({ points: homogeneous(document.controlPoints) }));
  const tolerance = Math.max(ON_SIDE * size, Math.min(resolution, 1e-3 * size));
  const sides = sidesOf(document);
  let recent = 0;
  const isOnSide = (point: Point3): boolean => {
    // Neighbouring points are mostly on one side.
    for (let tried = 0; tried < sides.length; tried++, recent = (recent + 1) % sides.length) {
      if (nearestOn(sides[recent], point).gap <= tolerance) return true;
    }
    return false;
  };
  const isOnBorder = (point: Point3): boolean =>
    AXES.some((axis) => {
      const [low, high] = domain[axis];
      return Math.min(point[axis] - low, high - point[axis]) <= ON_SIDE * (high - low);
    });
  return boundary().every(({ isParametric, points }) => {
    if (isParametric) return points.every(isOnBorder);
    const step = Math.ceil(points.length / MOST_POINTS);
    return points.every((point, k) => k % step !== 0 || isOnSide(point));
  });
}

function sidesOf({ degree, knots: { s, t }, controlPoints }: GridDocument): Curve[] {
  const knots = [s, t];
  const counts = perAxis((axis) => knots[axis].length - degree[axis] - 1);
  return AXES.flatMap((axis) =>
    [0, counts[across(axis)] - 1].map((row) => {
      const points = Array.from({ length: counts[axis] }, (_, k) => {
        const [i, j] = oriented(axis, k, row);
        return controlPoints[j * counts[0] + i];
      });
      return splineCurve(degree[axis], knots[axis], points);
    }),
  );
}
