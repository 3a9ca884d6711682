import type { BezierElement, BezierMesh, FaceSide } from '../../kernel/bezier/bezierMesh';
import { quotientAt } from '../../kernel/bezier/field';
import { extentsOf, netBounds } from '../../kernel/bezier/netBounds';
import type { Pair } from '../../kernel/common/axis';
import { rangeOf } from '../../kernel/common/box';
import { alongOf } from '../../kernel/common/sides';
import { onSide } from '../element/faces';
import type { Space } from './space';

export interface BoundaryEdge extends FaceSide {
  /** Its patch, and its parameters along that patch's side, if the mesh tells them. */
  readonly patch?: number;
  readonly span?: Pair<number>;
  /** Its ends, and two points between. */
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

export function boundaryEdges(mesh: BezierMesh, space: Space): BoundaryEdge[] {
  return Array.from(mesh.faces('boundary'), ([face]) =>
    edgeOf(mesh.element(face.element), face, space),
  );
}

function edgeOf(element: BezierElement, face: FaceSide, { size }: Space): BoundaryEdge {
  const { side, range } = face;
  const span = element.box && rangeOf(element.box, alongOf(side));
  const points = [0, 1 / 3, 2 / 3, 1].map((share) =>
    quotientAt(element, element.net, 3, onSide(side, range[0] + share * (range[1] - range[0]))),
  );
  const expected = span ? size * (span[1] - span[0]) : Math.hypot(...extentsOf(netBounds(element)));
  const isCollapsed = points.every(
    (point) => Math.hypot(...point.map((x, k) => x - points[0][k])) <= COLLAPSED * expected,
  );
  return { ...face, patch: element.patch ?? (span && 0), span, points, isCollapsed };
}

export function bodiesOf(mesh: BezierMesh, space: Space): Body[] {
  const parents = new Int32Array(mesh.elementCount).map((_, position) => position);
  const rootOf = (position: number): number => {
    while (parents[position] !== position)
      position = parents[position] = parents[parents[position]];
    return position;
  };
  for (const face of mesh.faces('inner'))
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
  for (const edge of boundaryEdges(mesh, space)) bodies.get(rootOf(edge.element))!.edges.push(edge);
  return [...bodies.values()];
}
