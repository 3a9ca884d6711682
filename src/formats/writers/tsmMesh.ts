// The half-edge mesh that a .tsm file stores: the cells of the domain, and the loop around them.
import { across, AXES, perAxis, type Axis, type Pair } from '../../kernel/common/axis';
import { boxOf } from '../../kernel/common/box';
import { linesMeeting } from '../../kernel/tmesh/cells';
import { sideIndices, type TMesh } from '../../kernel/tmesh/mesh';
import { turned } from '../tsmDirections';

export interface Vertex {
  readonly id: number;
  readonly at: Pair<number>;
  /** By direction. */
  readonly outgoing: (Link | undefined)[];
}

/** Links 2e and 2e + 1 are the halves of edge e. */
export interface Link {
  readonly id: number;
  readonly start: Vertex;
  readonly direction: number;
  previous: number;
  next: number;
  /** -1 outside the domain. */
  face: number;
  /** The quarter turns that the face fills at `start`, less one. */
  flag: number;
}

interface HalfEdgeMesh {
  readonly vertices: Vertex[];
  readonly links: Link[];
  /** For each face, a link that starts at a corner. */
  readonly faces: Link[];
}

export function halfEdgeMesh(mesh: TMesh): HalfEdgeMesh {
  const vertices = verticesOf(mesh);
  const links: Link[] = [];
  const addLink = (start: Vertex, direction: number): void => {
    const link = { id: links.length, start, direction, previous: -1, next: -1, face: -1, flag: 0 };
    links.push((start.outgoing[direction] = link));
  };
  for (const axis of AXES) {
    for (const [start, end] of edgesAlong(mesh, vertices, axis)) {
      addLink(start, axis);
      addLink(end, turned(axis, 2));
    }
  }
  // A face lies to the left of its links, so each goes on by the sharpest left turn there is.
  for (const link of links) {
    const { outgoing } = links[link.id ^ 1].start;
    const flag = [0, 1, 2].find((flag) => outgoing[turned(link.direction, 1 - flag)])!;
    const next = outgoing[turned(link.direction, 1 - flag)]!;
    link.next = next.id;
    next.previous = link.id;
    next.flag = flag;
  }
  const faces = links.filter((link) => link.flag === 0 && link.direction === 0);
  faces.forEach((first, face) => {
    for (let link = first; link.face < 0; link = links[link.next]) link.face = face;
  });
  return { vertices, links, faces };
}

/** By j, then by i. */
function verticesOf(mesh: TMesh): Vertex[] {
  const domain = boxOf(perAxis((axis) => sideIndices(mesh, axis)));
  const columns = linesMeeting(mesh, 0, domain);
  const vertices: Vertex[] = [];
  for (const j of linesMeeting(mesh, 1, domain)) {
    for (const i of columns) {
      if (!mesh.lines[0].covers(i, j, j) || !mesh.lines[1].covers(j, i, i)) continue;
      vertices.push({ id: vertices.length, at: [i, j], outgoing: [] });
    }
  }
  return vertices;
}

function* edgesAlong(
  mesh: TMesh,
  vertices: readonly Vertex[],
  axis: Axis,
): Generator<Pair<Vertex>> {
  const latest = new Map<number, Vertex>();
  for (const vertex of vertices) {
    const line = vertex.at[across(axis)];
    const before = latest.get(line);
    if (before && mesh.lines[across(axis)].covers(line, before.at[axis], vertex.at[axis]))
      yield [before, vertex];
    latest.set(line, vertex);
  }
}
