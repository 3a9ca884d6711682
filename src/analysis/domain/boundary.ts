import type { BezierElement, BezierMesh, FaceSide } from '../../kernel/bezier/bezierMesh';
import { extentsOf, netBounds } from '../../kernel/bezier/netBounds';
import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import { rangeOf } from '../../kernel/common/box';
import { alongOf } from '../../kernel/common/sides';
import { placesOnSide } from '../element/faces';
import type { Space } from './space';

export interface BoundaryEdge extends FaceSide {
  /** Its patch, and its parameters along that patch's side, if the mesh tells them. */
  readonly patch?: number;
  readonly span?: Pair<number>;
  /** The Bézier points of the element's side. */
  readonly points: readonly number[][];
  /** It is a single point, such as a pole. */
  readonly isCollapsed: boolean;
}

/** A connected part of a mesh. */
export interface Body {
  readonly edges: BoundaryEdge[];
  /** For messages: "the model", or where there are several, "the part with patch 3". */
  readonly name: string;
}

/** An edge shorter than this share of what its parameters would lead one to expect is a point. */
const COLLAPSED = 1e-7;

export function edgeOf(element: BezierElement, face: FaceSide, { size }: Space): BoundaryEdge {
  const { side, range } = face;
  const { degree, net } = element;
  const count = rowLength(degree);
  const span = element.box && rangeOf(element.box, alongOf(side));
  const points = placesOnSide(degree, side).map((at) => {
    const weight = net[3 * count + at];
    return [net[at] / weight, net[count + at] / weight, net[2 * count + at] / weight];
  });
  const expected = span ? size * (span[1] - span[0]) : Math.hypot(...extentsOf(netBounds(element)));
  const [x, y, z] = points[0];
  const isCollapsed = points.every(
    (point) => Math.hypot(point[0] - x, point[1] - y, point[2] - z) <= COLLAPSED * expected,
  );
  const patch = element.patch ?? (span && 0);
  return { element: face.element, side, range, patch, span, points, isCollapsed };
}

export function bodiesOf(mesh: BezierMesh, space: Space): Body[] {
  const parents = new Int32Array(mesh.elementCount).map((_, position) => position);
  const rootOf = (position: number): number => {
    while (parents[position] !== position)
      position = parents[position] = parents[parents[position]];
    return position;
  };
  // A patch is connected, and its joins are among the creases.
  const { patchStarts } = mesh;
  patchStarts?.forEach((start, patch) => parents.fill(start, start, patchStarts[patch + 1]));
  for (const face of mesh.faces(patchStarts ? 'creases' : 'inner'))
    for (const { element } of face) parents[rootOf(element)] = rootOf(face[0].element);
  const roots = parents.filter((parent, position) => parent === position);
  const bodies = new Map<number, Body>();
  for (const root of roots) {
    const { patch } = mesh.element(root);
    const member = patch === undefined ? `element ${root}` : `patch ${patch + 1}`;
    bodies.set(root, {
      edges: [],
      name: roots.length > 1 ? `the part with ${member}` : 'the model',
    });
  }
  for (const [face] of mesh.faces('boundary'))
    bodies.get(rootOf(face.element))!.edges.push(edgeOf(mesh.element(face.element), face, space));
  return [...bodies.values()];
}
