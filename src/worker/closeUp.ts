// A close view needs more digits than a graphics card has. So there everything is measured from the point
// that is looked at, and the surface is cut into pieces that shrink towards it.
import { Restriction, rowLength } from '../kernel/bspline/bernstein';
import { AXES, type Axis } from '../kernel/common/axis';
import { boxAt, centreOf, holdsBox, type Box } from '../kernel/common/box';
import { floatList, intList } from '../kernel/common/growable';
import { perCoordinate } from '../kernel/common/points';
import type { Patch } from '../kernel/document/patch';
import type { SurfacePieces } from '../kernel/document/surfacePieces';
import { distance, type Point3 } from '../kernel/space/surface';
import { elementPicture, type ElementPicture } from '../pictures/elementPicture';

export interface CloseUp {
  readonly centre: Point3;
  /** From the eye to the centre. */
  readonly distance: number;
}

export interface ClosePieces extends SurfacePieces {
  readonly elements: ElementPicture;
  /** For each, the finest node of `elements` that holds it, and the patch's own piece that does. */
  readonly nodes: Int32Array;
  readonly owners: Int32Array;
  /** How far each is from the centre, in distances of the eye; at least 1. */
  readonly remoteness: Float64Array;
}

/** A piece may be this many times as large as it is far away. */
const SPREAD = 4;
/** Doubles still tell the points of a narrower piece apart, but not by much. */
const NARROWEST = 2 ** -42;

export function closePieces(patch: Patch, closeUp: CloseUp): ClosePieces {
  const { degree, ...whole } = patch.pieces;
  const elements = elementPicture(patch);
  const size = rowLength(degree);
  const [boxes, nets, remoteness] = [floatList(), floatList(), floatList()];
  const [nodes, owners] = [intList(), intList()];
  const restriction = new Restriction(degree);
  const childrenOf = (node: number): number[] => {
    const [first, end] = elements.firstChild.subarray(node, node + 2);
    return Array.from({ length: end - first }, (_, k) => first + k);
  };

  const cut = (owner: number, node: number, box: Box, net: Float64Array): void => {
    const { gap, width, lengths } = measured(net, degree[0] + 1, closeUp.centre);
    const away = Math.max(gap, closeUp.distance);
    const axes = AXES.filter(
      (axis) =>
        2 * lengths[axis] >= lengths[1 - axis] && box[2 * axis + 1] - box[2 * axis] > NARROWEST,
    );
    if (!(width > SPREAD * away) || axes.length === 0) {
      boxes.append(box);
      nets.append(net);
      nodes.push(node);
      owners.push(owner);
      return remoteness.push(away / closeUp.distance);
    }
    const children = childrenOf(node);
    const parts =
      children.length > 0
        ? children.map((child) => boxAt(elements.boxes, child))
        : axes.reduce((all, axis) => all.flatMap((own) => halves(own, axis)), [box]);
    parts.forEach((part, k) => {
      const own = new Float64Array(4 * size);
      restriction.aim(box, part);
      restriction.apply(net, 4, own);
      cut(owner, children[k] ?? node, part, own);
    });
  };

  whole.cellOf.forEach((node, piece) => {
    const box = boxAt(whole.boxes, piece);
    for (let next: number | undefined = node; next !== undefined;)
      next = childrenOf((node = next)).find((child) => holdsBox(boxAt(elements.boxes, child), box));
    cut(piece, node, box, whole.nets.subarray(4 * size * piece, 4 * size * (piece + 1)));
  });
  return {
    degree,
    elements,
    boxes: boxes.toArray(),
    nets: nets.view(),
    cellOf: owners.view().map((owner) => whole.cellOf[owner]),
    nodes: nodes.view(),
    owners: owners.view(),
    remoteness: remoteness.view(),
  };
}

function halves(box: Box, axis: Axis): Box[] {
  const middle = centreOf(box)[axis];
  return [1, 0].map((end) => box.with(2 * axis + end, middle) as unknown as Box);
}

/** Of the box round a net: its gap to a point and its diagonal. And the net's longest line in s and in t. */
function measured(
  net: Float64Array,
  columns: number,
  point: Point3,
): { gap: number; width: number; lengths: number[] } {
  const size = net.length / 4;
  const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
  const points = Array.from({ length: size }, (_, at) =>
    perCoordinate((k) => net[k * size + at] / net[3 * size + at]),
  );
  const lengths = [0, 0];
  points.forEach((own, at) => {
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], own[k]);
      high[k] = Math.max(high[k], own[k]);
    }
    lengths[0] = Math.max(lengths[0], distance(own, points[at - (at % columns)]));
    lengths[1] = Math.max(lengths[1], distance(own, points[at % columns]));
  });
  return {
    gap: Math.hypot(...point.map((x, k) => Math.max(0, low[k] - x, x - high[k]))),
    width: Math.hypot(...high.map((x, k) => x - low[k])),
    lengths,
  };
}
