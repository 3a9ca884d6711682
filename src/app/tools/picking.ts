// Finding what is under the pointer. Each search has a spatial index, built when it is first needed.
import { junctionAt, junctionCount, violationAt } from '../../drawing/junctions';
import type { Layout, PlanePoint } from '../../drawing/layout';
import { across, AXES, oriented, perAxis, type Axis, type Pair } from '../../kernel/common/axis';
import { boxAt, boxOf, holdsPoint, type Box } from '../../kernel/common/box';
import { BoxIndex } from '../../kernel/common/boxIndex';
import { countUpTo } from '../../kernel/common/sorted';
import type { FunctionRef, LevelBox } from '../../kernel/inspect/references';
import type { Junction } from '../../kernel/tmesh/junctions';
import type { Segment } from '../../kernel/tmesh/mesh';
import type { ElementPicture } from '../../pictures/elementPicture';
import type { FunctionPicture } from '../../pictures/functionPicture';
import type { MeshPicture } from '../../pictures/meshPicture';

const indexes = new WeakMap<object, BoxIndex>();

function indexOf(owner: object, count: number, boxOfItem: (item: number) => Box): BoxIndex {
  if (!indexes.has(owner)) {
    const boxes = new Float64Array(4 * count);
    for (let item = 0; item < count; item++) boxes.set(boxOfItem(item), 4 * item);
    indexes.set(owner, new BoxIndex(boxes));
  }
  return indexes.get(owner)!;
}

/** The item with the least distance, if that is within reach. */
export function nearest<T>(
  items: Iterable<T>,
  reach: number,
  distanceOf: (item: T) => number,
): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < reach) [best, reach] = [item, distance];
  }
  return best;
}

/** The indices near a point. In parameter space the whole frame lies on the sides. */
function indexWindow(layout: Layout, point: PlanePoint, reach: number): Box {
  return boxOf(
    perAxis((axis) => {
      const places = layout.places[axis];
      return [countUpTo(places, point[axis] - reach) - 1, countUpTo(places, point[axis] + reach)];
    }),
  );
}

function distanceToIndex(layout: Layout, point: PlanePoint, [i, j]: Pair<number>): number {
  return Math.hypot(layout.ofIndex(0, i) - point[0], layout.ofIndex(1, j) - point[1]);
}

export function distanceToAnchor(layout: Layout, point: PlanePoint, anchor: Box): number {
  const [x, y] = perAxis(
    (axis) =>
      (layout.ofIndex(axis, anchor[2 * axis]) + layout.ofIndex(axis, anchor[2 * axis + 1])) / 2,
  );
  return Math.hypot(x - point[0], y - point[1]);
}

export function distanceToSegment(
  layout: Layout,
  point: PlanePoint,
  { axis, line, from, to }: Segment,
): number {
  const along = across(axis);
  const overshoot = Math.max(
    layout.ofIndex(along, from) - point[along],
    point[along] - layout.ofIndex(along, to),
    0,
  );
  return Math.hypot(layout.ofIndex(axis, line) - point[axis], overshoot);
}

/** The segments of one axis that touch an index box. */
export function segmentsIn({ segments }: MeshPicture, axis: Axis, window: Box): Segment[] {
  const rows = segments[axis];
  const segmentAt = (k: number): Segment => ({
    axis,
    line: rows[3 * k],
    from: rows[3 * k + 1],
    to: rows[3 * k + 2],
  });
  const index = indexOf(rows, rows.length / 3, (k) => {
    const { line, from, to } = segmentAt(k);
    return boxOf(oriented(axis, [line, line], [from, to]));
  });
  return index.touching(window).map(segmentAt);
}

export function segmentsNear(layout: Layout, point: PlanePoint, reach: number): Segment[] {
  return AXES.flatMap((axis) => segmentsIn(layout.mesh, axis, indexWindow(layout, point, reach)));
}

export function isInterior({ knots }: MeshPicture, axis: Axis, line: number): boolean {
  return knots[axis][line] > 0 && knots[axis][line] < 1;
}

function nearestIndexPoint(
  layout: Layout,
  point: PlanePoint,
  reach: number,
  owner: object,
  count: number,
  at: (item: number) => Pair<number>,
): number | undefined {
  const index = indexOf(owner, count, (item) =>
    boxOf(perAxis((axis) => [at(item)[axis], at(item)[axis]])),
  );
  return nearest(index.touching(indexWindow(layout, point, reach)), reach, (item) =>
    distanceToIndex(layout, point, at(item)),
  );
}

export function pickJunction(
  layout: Layout,
  point: PlanePoint,
  reach: number,
): Junction | undefined {
  const { mesh } = layout;
  const found = nearestIndexPoint(
    layout,
    point,
    reach,
    mesh.junctions,
    junctionCount(mesh),
    (number) => {
      const { axis, line, at } = junctionAt(mesh, number);
      return oriented(axis, line, at);
    },
  );
  return found === undefined ? undefined : junctionAt(mesh, found);
}

export function pickViolation(
  layout: Layout,
  point: PlanePoint,
  reach: number,
): number | undefined {
  const { mesh } = layout;
  return nearestIndexPoint(
    layout,
    point,
    reach,
    mesh.violations,
    mesh.violations.length / 2,
    (number) => {
      const [vertical, horizontal] = violationAt(mesh, number);
      return [vertical.line, horizontal.line];
    },
  );
}

export function anchorRef({ anchors }: MeshPicture, id: number): FunctionRef {
  return { level: 0, corner: [anchors[4 * id], anchors[4 * id + 2]] };
}

function anchorIndex({ anchors }: MeshPicture): BoxIndex {
  return indexOf(anchors, anchors.length / 4, (id) => boxAt(anchors, id));
}

/** The number of the control point that belongs to a function, if it has one. */
export function anchorNumber(
  mesh: MeshPicture,
  { level, corner: [i, j] }: FunctionRef,
): number | undefined {
  if (level > 0) return undefined;
  return anchorIndex(mesh)
    .touching([i, i, j, j])
    .find((id) => mesh.anchors[4 * id] === i && mesh.anchors[4 * id + 2] === j);
}

export function pickAnchor(
  layout: Layout,
  point: PlanePoint,
  reach: number,
): FunctionRef | undefined {
  const { mesh } = layout;
  const near = anchorIndex(mesh).touching(indexWindow(layout, point, reach));
  const id = nearest(near, reach, (item) =>
    distanceToAnchor(layout, point, boxAt(mesh.anchors, item)),
  );
  return id === undefined ? undefined : anchorRef(mesh, id);
}

/** All the functions at the nearest point, finest first. `points` is one of the picture's lists with a parameter point for each active function. */
export function pickFunctions(
  layout: Layout,
  { corners, firstFunctions }: FunctionPicture,
  points: Float64Array,
  point: PlanePoint,
  reach: number,
): FunctionRef[] {
  const index = indexOf(points, points.length / 2, (id) => [
    points[2 * id],
    points[2 * id],
    points[2 * id + 1],
    points[2 * id + 1],
  ]);
  const window = boxOf(
    perAxis((axis) => [
      layout.toParameter(axis, point[axis] - reach),
      layout.toParameter(axis, point[axis] + reach),
    ]),
  );
  const distanceOf = (id: number): number =>
    Math.hypot(...perAxis((axis) => layout.ofParameter(axis, points[2 * id + axis]) - point[axis]));
  const near = index.touching(window);
  const best = nearest(near, reach, distanceOf);
  return near
    .filter((id) => best !== undefined && distanceOf(id) < distanceOf(best) + reach / 100)
    .sort((a, b) => b - a)
    .map((id) => ({
      level: countUpTo(firstFunctions, id) - 1,
      corner: [corners[2 * id], corners[2 * id + 1]],
    }));
}

/** The parameters of a point, unless it is outside the domain. */
export function parametersAt(layout: Layout, point: PlanePoint): Pair<number> | undefined {
  const isInside = AXES.every(
    (axis) =>
      layout.ofParameter(axis, 0) <= point[axis] && point[axis] <= layout.ofParameter(axis, 1),
  );
  return isInside ? perAxis((axis) => layout.toParameter(axis, point[axis])) : undefined;
}

/** The active element that holds a parameter point, or its ancestor on level `finest`. */
export function elementAt(
  { boxes, firstChild, firstNodes }: ElementPicture,
  at: Pair<number>,
  finest = Infinity,
): LevelBox {
  let [node] = indexOf(boxes, firstNodes[1], (root) => boxAt(boxes, root)).touching([
    at[0],
    at[0],
    at[1],
    at[1],
  ]);
  let level = 0;
  for (; level < finest && firstChild[node] < firstChild[node + 1]; level++) {
    node = firstChild[node];
    while (!holdsPoint(boxAt(boxes, node), at)) node++;
  }
  return { level, box: boxAt(boxes, node) };
}
