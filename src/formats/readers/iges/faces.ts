// The three kinds of face in IGES, and the curves that bound them.
import type { Pair } from '../../../kernel/common/axis';
import type { ControlPoint, Point3 } from '../../../kernel/space/surface';
import { arcCurve, lineCurve, pointsBetween, pointsOn, splineCurve, type Curve } from '../curves';
import { refuseAt } from '../fields';
import { placed, type Matrix } from '../placement';
import type { BoundaryPiece } from '../trimming';
import { matricesOf, type Entity } from './entities';
import type { Parameters } from './parameters';

const [ARC, COMPOSITE, LINE, SPLINE] = [100, 102, 110, 126];
const [BOUNDED, TRIMMED, FACE] = [143, 144, 510];

export function isFace({ type }: Entity): boolean {
  return type === BOUNDED || type === TRIMMED || type === FACE;
}

export function surfaceOf(face: Entity): Entity {
  return face.follow(
    face
      .parameters()
      .skip(Number(face.type === BOUNDED))
      .whole('its surface'),
  );
}

/** A curve of a face's boundary, in parameter space where the file gives it there. */
interface Edge {
  readonly curve: Entity;
  readonly isParametric: boolean;
  /** Absent: the whole curve. */
  readonly ends?: () => Pair<Point3>;
  /** The same curve in space, where `curve` is parametric. */
  readonly twin?: Entity;
}

export function edgesOf(face: Entity): Edge[] {
  const parameters = face.parameters();
  const follow = (count: number): Entity[] =>
    parameters.wholes(count, 'its boundaries').map(face.follow);
  if (face.type === BOUNDED)
    return follow(parameters.skip(2).whole('its count')).flatMap(boundaryEdges);
  const [, first, second] = parameters.wholes(3, 'its counts');
  if (face.type === FACE) return follow(first).flatMap(loopEdges);
  // Without the flag the outer boundary is the surface's own, whatever its pointer.
  if (first === 0) parameters.skip(Math.min(1, parameters.left));
  return follow(second + Number(first !== 0)).map((onSurface) => {
    const [, , inParameters, inSpace] = onSurface.parameters().wholes(4, 'its curves');
    const twin = inSpace ? onSurface.follow(inSpace) : undefined;
    return {
      curve: onSurface.follow(inParameters || inSpace),
      isParametric: inParameters !== 0,
      twin,
    };
  });
}

function preferParametric(inSpace: Edge, inParameters: readonly Entity[]): Edge[] {
  if (inParameters.length === 0) return [inSpace];
  return inParameters.map((curve) => ({ curve, isParametric: true, twin: inSpace.curve }));
}

/** Entity 141. */
function boundaryEdges(boundary: Entity): Edge[] {
  const parameters = boundary.parameters().skip(3);
  const edges: Edge[] = [];
  for (let left = parameters.whole('its count'); left > 0; left--) {
    const [curve, , count] = parameters.wholes(3, 'a curve');
    const inParameters = parameters.wholes(count, 'its parameter curves').map(boundary.follow);
    edges.push(
      ...preferParametric({ curve: boundary.follow(curve), isParametric: false }, inParameters),
    );
  }
  return edges;
}

/** Entity 508, whose edges are entries of an edge list (504), and their ends of a vertex list (502). */
function loopEdges(loop: Entity): Edge[] {
  const parameters = loop.parameters();
  const edges: Edge[] = [];
  for (let left = parameters.whole('its count'); left > 0; left--) {
    const [isVertex, list, index, , count] = parameters.wholes(5, 'an edge');
    const pairs = parameters.wholes(2 * count, 'its parameter curves');
    if (isVertex) continue;
    const [curve, ...ends] = entryOf(loop.follow(list), index, 5);
    const vertex = (k: number): Point3 => {
      const [x, y, z] = entryOf(loop.follow(ends[2 * k]), ends[2 * k + 1], 3);
      return [x, y, z];
    };
    edges.push(
      ...preferParametric(
        { curve: loop.follow(curve), isParametric: false, ends: () => [vertex(0), vertex(1)] },
        pairs.filter((_, k) => k % 2 === 1).map(loop.follow),
      ),
    );
  }
  return edges;
}

/** All faces of a solid share one list, which is therefore read once. */
const lists = new WeakMap<Entity, number[]>();

function entryOf(list: Entity, index: number, width: number): number[] {
  if (!lists.has(list)) {
    const parameters = list.parameters();
    lists.set(list, parameters.take(width * parameters.whole('its count'), 'its entries'));
  }
  const entry = lists.get(list)!.slice(width * (index - 1), width * index);
  return entry.length === width ? entry : refuseAt(list, `the list has no entry ${index}`);
}

/** The curve and, if it is a composite one, its members. */
export function withMembers(curve: Entity): Entity[] {
  if (curve.type !== COMPOSITE) return [curve];
  const parameters = curve.parameters();
  return [
    curve,
    ...parameters.wholes(parameters.whole('its count'), 'its curves').map(curve.follow),
  ];
}

/** `matrices` place the face. */
export function boundaryOf(face: Entity, matrices: readonly Matrix[]): BoundaryPiece[] {
  return edgesOf(face).flatMap(({ curve, isParametric, ends }) => {
    const [whole, ...members] = withMembers(curve);
    const outer = members.length > 0 ? matricesOf(whole) : [];
    return (members.length > 0 ? members : [whole]).map((member) => {
      const own = [...matricesOf(member), ...outer];
      const { stops, at } = curveOf(member);
      const moved: Curve = { stops, at: (parameter) => placed(at(parameter), own) };
      const points = ends && member === whole ? pointsBetween(moved, ends()) : pointsOn(moved);
      return {
        isParametric,
        points: isParametric ? points : points.map((point) => placed(point, matrices)),
      };
    });
  });
}

function curveOf(entity: Entity): Curve {
  const parameters = entity.parameters();
  if (entity.type === LINE) {
    const [x0, y0, z0, x1, y1, z1] = parameters.take(6, 'its ends');
    return lineCurve([x0, y0, z0], [x1, y1, z1]);
  }
  if (entity.type === ARC) {
    const [z, x, y, x0, y0, x1, y1] = parameters.take(7, 'its centre and ends');
    const radius = Math.hypot(x0 - x, y0 - y);
    const [from, to] = [Math.atan2(y0 - y, x0 - x), Math.atan2(y1 - y, x1 - x)];
    const radii: Pair<Point3> = [
      [radius, 0, 0],
      [0, radius, 0],
    ];
    return arcCurve([x, y, z], radii, [from, to > from + 1e-9 ? to : to + 2 * Math.PI]);
  }
  if (entity.type !== SPLINE) refuseAt(entity, `entity ${entity.type} is not read`);
  const [last, degree] = parameters.wholes(6, 'its count, degree and flags');
  const knots = parameters.take(last + degree + 2, 'its knots');
  const points = takeNet(parameters, last + 1);
  const [from, to] = parameters.take(2, 'its parameter range');
  return splineCurve(degree, knots, points, [from, to]);
}

export function takeNet(parameters: Parameters, count: number): ControlPoint[] {
  const weights = parameters.take(count, 'its weights');
  const xyz = parameters.take(3 * count, 'its control points');
  return weights.map((w, k) => [xyz[3 * k], xyz[3 * k + 1], xyz[3 * k + 2], w]);
}
