// Surfaces sewn into shells, as a boundary representation has them: found from the geometry alone.
import { bsplineValue } from '../../kernel/bspline/bspline';
import { oriented, type Pair } from '../../kernel/common/axis';
import {
  coneVolume,
  faceOutward,
  isKept,
  orient,
  type Contact,
} from '../../kernel/common/orientation';
import { alongOf, runsCounterClockwise, type Side } from '../../kernel/common/sides';
import type { TensorSurface } from '../../kernel/document/tensorSurfaces';
import { distance, type ControlPoint, type Point3 } from '../../kernel/space/surface';
import { twinCurves } from '../../kernel/tessellation/twinCurves';
import { pointsOn } from './nurbs';

interface Curve {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: ControlPoint[];
}

export interface Edge extends Curve {
  /** Edges that meet have the very same object for the vertex. */
  readonly ends: Pair<Point3>;
}

interface EdgeUse {
  readonly edge: Edge;
  readonly isForward: boolean;
  /** The side of the surface that it is, if no other face has the edge. */
  readonly freeSide?: Side;
}

/** A side of a face. Its number is also that of the corner where the face's loop enters it. */
interface LoopSide extends Curve {
  readonly face: number;
  readonly side: Side;
  readonly isForward: boolean;
  /** The side that follows in the loop. */
  readonly next: number;
}

export interface ShellFace {
  /** Counter-clockwise in the surface's parameters. A side that is a point has no edge. */
  readonly loop: readonly EdgeUse[];
  readonly isTurned: boolean;
  /** The same for the faces of one shell. */
  readonly shell: number;
  readonly isClosed: boolean;
}

const COUNTER_CLOCKWISE: readonly Side[] = [2, 1, 3, 0];

/** A face for each surface. Two sides that are one curve share an edge, unless that makes a shell one-sided. */
export function sewn(surfaces: readonly TensorSurface[], gap: number): ShellFace[] {
  const sides: LoopSide[] = [];
  surfaces.forEach((surface, face) => {
    const loop = COUNTER_CLOCKWISE.map((side) => ({
      degree: surface.degree[alongOf(side)],
      knots: surface.knots[alongOf(side)],
      points: pointsOn(surface, side),
      face,
      side,
      isForward: runsCounterClockwise(side),
    })).filter(({ points }) =>
      points.some((point) => distance(placeOf(point), placeOf(points[0])) > gap),
    );
    const first = sides.length;
    loop.forEach((side, k) => sides.push({ ...side, next: first + ((k + 1) % loop.length) }));
  });

  const ofFaces = ([a, b, agree]: Contact): Contact => [sides[a].face, sides[b].face, agree];
  const twins = twinCurves(
    sides.map((side) => (share) => pointOn(side, side.isForward ? share : 1 - share)),
    gap,
  );
  const orientation = orient(surfaces.length, twins.map(ofFaces));
  const shared = twins.filter((twin) => isKept(orientation, ofFaces(twin)));

  // Corners are one vertex only through shared edges: readers cut a loop that merely touches itself.
  const meetings = shared.flatMap(([a, b, agree]): Contact[] => [
    [a, agree ? sides[b].next : b, true],
    [sides[a].next, agree ? b : sides[b].next, true],
  ]);
  const corners = sides.map(({ points, isForward }) => placeOf(points.at(isForward ? 0 : -1)!));
  const vertices = Array.from(
    orient(sides.length, meetings).componentOf,
    (first) => corners[first],
  );
  const paired = new Set(shared.flatMap(([a, b]) => [a, b]));
  const uses = sides.map((side, k): EdgeUse => {
    const { isForward, next } = side;
    return {
      edge: { ...side, ends: oriented(isForward ? 0 : 1, vertices[k], vertices[next]) },
      isForward,
      freeSide: paired.has(k) ? undefined : side.side,
    };
  });
  for (const [a, b, agree] of shared)
    uses[b] = { edge: uses[a].edge, isForward: uses[a].isForward !== agree };

  const open = sides.filter((_, k) => !paired.has(k)).map(({ face }) => face);
  const cones = surfaces.map((surface) => coneOver(surface, surfaces[0].points[0]));
  const closed = faceOutward(orientation, cones, open);
  const faces = Array.from(orientation.componentOf, (shell, face) => ({
    loop: [] as EdgeUse[],
    isTurned: orientation.signs[face] < 0,
    shell,
    isClosed: closed.has(shell),
  }));
  uses.forEach((use, k) => faces[sides[k].face].loop.push(use));
  return faces;
}

function placeOf([x, y, z]: ControlPoint): Point3 {
  return [x, y, z];
}

function pointOn({ degree, knots, points }: Curve, share: number): Point3 {
  if (share % 1 === 0) return placeOf(points.at(-share)!);
  const at = (1 - share) * knots[0] + share * knots.at(-1)!;
  const sum = [0, 0, 0, 0];
  points.forEach((point, k) => {
    const value = point[3] * bsplineValue(knots, k, degree, at);
    for (let i = 0; i < 4; i++) sum[i] += value * (i < 3 ? point[i] : 1);
  });
  return [sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]];
}

/** Over the control net, which is near enough to tell the outside of a shell. */
function coneOver({ counts: [width], points }: TensorSurface, apex: ControlPoint): number {
  let volume = 0;
  for (let k = 0; k + width < points.length; k++) {
    if ((k + 1) % width === 0) continue;
    const [a, b, c, d] = [k, k + 1, k + width + 1, k + width].map((corner) => points[corner]);
    volume += coneVolume(apex, a, b, c) + coneVolume(apex, a, c, d);
  }
  return volume;
}
