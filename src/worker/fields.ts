// Functions and solutions as triangles: as colour on the surface, or as a graph.
import { planarNet } from '../analysis/domain/plane';
import type { Solution } from '../formats/writers/subject';
import { fieldAt, type Field } from '../kernel/bezier/field';
import { rowLength } from '../kernel/bspline/bernstein';
import { perAxis, type Pair } from '../kernel/common/axis';
import { UNIT_BOX, type Box } from '../kernel/common/box';
import type { Model } from '../kernel/document/model';
import { drawnFunctions, type FunctionChoice, type FunctionPiece } from '../kernel/inspect/field';
import { cartesian, distance, surfaceBounds, type Point3 } from '../kernel/space/surface';
import { segmentCounts, type Fineness } from '../kernel/tessellation/density';
import { drawableOf, type Drawable } from '../kernel/tessellation/drawable';
import { tessellate, type Triangles } from '../kernel/tessellation/tessellate';
import { elementPicture, leavesOf } from '../pictures/elementPicture';
import { centreOfExtent } from './pictures';
import { finenessFor, shade, type Shading } from './shading';

export type { Solution };

/** The height of the value 1 in a graph, and of a solution's range, beside the width. */
const HEIGHT = 0.4;
const VALUE_TOLERANCE = 0.004;

export interface FieldShading extends Shading {
  /** For a graph, the box from the value 0 to the value 1. */
  readonly extent: Pair<Point3>;
  readonly window: Box;
  readonly isSeparate: boolean;
}

function trianglesOf(drawn: Drawable, fineness: Fineness): Triangles {
  return tessellate(drawn, segmentCounts(drawn, fineness));
}

export function shadeField(
  model: Model,
  field: FunctionChoice,
  asGraph: boolean,
  detail: number,
): FieldShading {
  const drawn = drawnFunctions(model.onlyPatch, field, asGraph);
  const extent: Pair<Point3> = asGraph
    ? [
        [0, 0, 0],
        [1, 1, HEIGHT],
      ]
    : surfaceBounds(model.net);
  const { window, isSeparate } = drawn;
  const pieces = Array.from({ length: drawn.elementCount }, (_, position) =>
    drawn.element(position),
  );
  const shown = asGraph
    ? pieces.map((piece) => ({ ...piece, net: graphNet(piece, window) }))
    : pieces;
  const triangles = trianglesOf(
    { ...drawn, element: (position) => shown[position] },
    finenessFor(distance(...extent), detail, VALUE_TOLERANCE),
  );
  const tree = elementPicture(model.onlyPatch);
  const leaves = leavesOf(tree);
  const shading = shade(
    triangles,
    centreOfExtent(extent),
    pieces.map(({ element }) => leaves[element]),
    tree.boxes,
  );
  return { ...shading, extent, window, isSeparate };
}

/** The window is stretched over the unit square. */
function graphNet({ degree, box, values }: FunctionPiece, window: Box): Float64Array {
  const size = rowLength(degree);
  const net = new Float64Array(4 * size).fill(1);
  for (let k = 0; k < size; k++) {
    for (let axis = 0; axis < 2; axis++) {
      const share =
        (axis === 0 ? k % (degree[0] + 1) : Math.floor(k / (degree[0] + 1))) / degree[axis];
      const x = (1 - share) * box[2 * axis] + share * box[2 * axis + 1];
      net[axis * size + k] = (x - window[2 * axis]) / (window[2 * axis + 1] - window[2 * axis]);
    }
    net[2 * size + k] = HEIGHT * values[k];
  }
  return net;
}

function fieldOf(model: Model, { basis, coefficients }: Omit<Solution, 'estimates'>): Field {
  return { mesh: model.bezierMesh(basis), components: 1, coefficients };
}

/** 'estimator' shows the common logarithm of each element's estimate. */
export type SolutionLook = 'height' | 'map' | 'estimator';

export function shadeSolution(
  model: Model,
  solution: Solution,
  range: Pair<number>,
  look: SolutionLook,
  detail: number,
): FieldShading {
  const net = planarNet(model);
  const field = fieldOf(model.with({ controlPoints: cartesian(net.points) }), solution);
  const drawn = drawableOf(field.mesh, field);
  const [low, high] = surfaceBounds(net);
  const width = Math.max(high[0] - low[0], high[1] - low[1]);
  const scale = look === 'estimator' ? 0 : (HEIGHT * width) / (range[1] - range[0] || 1);
  for (let position = 0; position < drawn.elementCount; position++) {
    const { net: graph, values } = drawn.element(position);
    const size = values!.length;
    values!.forEach(
      (value, k) => (graph[2 * size + k] = scale * (value - range[0] * graph[3 * size + k])),
    );
  }
  const triangles = trianglesOf(drawn, finenessFor(width, detail));
  const { positions, normals, elementOf, values } = triangles;
  if (look === 'estimator') {
    const floor = 1e-8 * solution.estimates.reduce((a, b) => Math.max(a, b), 1e-300);
    elementOf.forEach(
      (element, vertex) =>
        (values[vertex] = Math.log10(Math.max(floor, solution.estimates[element]))),
    );
  }
  for (let at = 0; look !== 'height' && at < positions.length; at += 3) {
    positions[at + 2] = normals[at] = normals[at + 1] = 0;
    normals[at + 2] = 1;
  }
  const extent: Pair<Point3> = [
    [low[0], low[1], 0],
    [high[0], high[1], look === 'height' ? HEIGHT * width : 0],
  ];
  const tree = elementPicture(model.onlyPatch);
  const shading = shade(triangles, centreOfExtent(extent), leavesOf(tree), tree.boxes);
  return { ...shading, extent, window: UNIT_BOX, isSeparate: false };
}

export function solutionAt(
  model: Model,
  solution: Omit<Solution, 'estimates'>,
  at: Pair<number>,
  patch = 0,
): number {
  const { hierarchy } = model.patches[patch];
  const { level, id } = hierarchy.locate(at);
  const box = hierarchy.sequence.level(level).box(id);
  const own = hierarchy.elementIds.findIndex(
    (other, k) => other === id && hierarchy.elementLevels[k] === level,
  );
  const before = model.patches
    .slice(0, patch)
    .reduce((sum, other) => sum + other.hierarchy.elementCount, 0);
  const local = perAxis((axis) => (at[axis] - box[2 * axis]) / (box[2 * axis + 1] - box[2 * axis]));
  return fieldAt(fieldOf(model, solution), before + own, local)[0];
}
