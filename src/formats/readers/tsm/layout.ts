// Lays a half-edge mesh out in parameter space, and refuses all but one four-sided patch.
import { AXES, perAxis, type Pair } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { DIRECTION_STEPS, turned } from '../../tsmDirections';
import { refuseAt } from '../fields';
import { listed } from '../reader';
import { endsOf, refuseShape, type Mark } from './cage';
import { obstaclesOf } from './obstacles';
import type { Link, TsmRecords } from './records';

export interface Layout {
  /** Of each link. */
  readonly directions: Map<number, number>;
  /** Of each vertex, in the file's units of parameter. */
  readonly positions: Map<number, Pair<number>>;
}

/** Parameters closer than this share of the whole are equal. */
export const SAME_PARAMETER = 1e-9;

export function layOut(records: TsmRecords): Layout {
  checkReferences(records);
  const loops = loopsOf(records.links);
  const { problems, marks } = obstaclesOf(
    records,
    loops.filter(([{ face }]) => face < 0),
  );
  if (problems.length > 0) {
    refuseShape(
      records,
      `The surface is not four-sided and regular: it has ${listed(problems)}`,
      marks,
    );
  }
  for (const loop of loops) if (loop[0].face >= 0) checkFace(loop, records);
  return spread(records);
}

function checkReferences({ links, vertices, edges }: TsmRecords): void {
  if (vertices.size === 0) throw new HastsError('The mesh has no vertices.');
  for (const [id, link] of links) {
    const broken = (problem: string): never =>
      refuseAt(link, `the half-edge loop is broken: link ${id} ${problem}`);
    const [previous, next, opposite] = [link.previous, link.next, link.opposite].map(
      (other) => links.get(other) ?? broken(`names link ${other}, which does not exist`),
    );
    if (!vertices.has(link.vertex)) broken(`names vertex ${link.vertex}, which does not exist`);
    if (!edges.has(link.edge)) broken(`names edge ${link.edge}, which does not exist`);
    if (next.previous !== id) broken(`leads to link ${link.next}, which does not lead back`);
    if (previous.next !== id) broken(`comes from link ${link.previous}, which leads elsewhere`);
    if (next.face !== link.face) broken(`and the next link, ${link.next}, are in different faces`);
    if (link.opposite === id || opposite.opposite !== id || opposite.edge !== link.edge) {
      broken(`and link ${link.opposite} are not the two halves of one edge`);
    }
    if (opposite.vertex !== next.vertex) broken(`does not end where link ${link.next} starts`);
  }
  for (const [id, vertex] of vertices) {
    if (links.get(vertex.link)?.vertex === id) continue;
    refuseAt(vertex, `vertex ${id} names link ${vertex.link}, which does not start at it`);
  }
}

function loopsOf(links: TsmRecords['links']): Link[][] {
  const seen = new Set<Link>();
  const loops: Link[][] = [];
  for (const first of links.values()) {
    const loop: Link[] = [];
    for (let link = first; !seen.has(link); link = links.get(link.next)!) {
      seen.add(link);
      loop.push(link);
    }
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}

function checkFace(loop: readonly Link[], { edges }: TsmRecords): void {
  const [first] = loop;
  if (loop.some(({ flag }) => flag > 1) || loop.filter(({ flag }) => flag === 0).length !== 4) {
    refuseAt(first, `face ${first.face} is not a rectangle in parameter space`);
  }
  const sides = [0, 0, 0, 0];
  let side = 0;
  for (const { flag, edge } of loop) {
    side = turned(side, 1 - flag);
    sides[side] += edges.get(edge)!.interval;
  }
  for (const axis of AXES) {
    if (Math.abs(sides[axis] - sides[axis + 2]) <= SAME_PARAMETER * Math.max(...sides)) continue;
    refuseAt(
      first,
      `the knot intervals on opposite sides of face ${first.face} add up to ${sides[axis]} and ${sides[axis + 2]}; they must be equal`,
    );
  }
}

/** With rectangular faces and no star point, only a way around the surface can contradict itself. */
function spread(records: TsmRecords): Layout {
  const { links, vertices, edges } = records;
  const seam = new Map<number, Link>();
  const [[origin, root]] = vertices;
  const directions = new Map([[root.link, root.direction]]);
  const positions = new Map<number, Pair<number>>([[origin, [0, 0]]]);
  let total = 0;
  for (const { interval } of edges.values()) total += interval;

  // Iterating a map also visits what is added on the way.
  for (const [id, direction] of directions) {
    const link = links.get(id)!;
    const next = links.get(link.next)!;
    const start = positions.get(link.vertex)!;
    const { interval } = edges.get(link.edge)!;
    const end = perAxis((axis) => start[axis] + interval * DIRECTION_STEPS[direction][axis]);
    const known = positions.get(next.vertex);
    if (!known) positions.set(next.vertex, end);
    else if (AXES.some((axis) => Math.abs(known[axis] - end[axis]) > SAME_PARAMETER * total))
      seam.set(link.edge, link);

    for (const [other, quarters] of [
      [link.opposite, 2],
      [link.next, 1 - next.flag],
    ]) {
      if (!directions.has(other)) directions.set(other, turned(direction, quarters));
      else if (directions.get(other) !== turned(direction, quarters)) seam.set(link.edge, link);
    }
  }
  if (directions.size < links.size) {
    refuseShape(records, 'The mesh is in several separate pieces', []);
  }
  if (seam.size > 0) {
    const marks = [...seam.values()].map((link): Mark => ({
      kind: 'seam',
      vertices: endsOf(records, link),
    }));
    refuseShape(records, 'The surface is periodic: it closes on itself', marks);
  }
  return { directions, positions };
}
