// Functions and solutions as triangles: as colour on the surface, or as a graph.
import { planarNet } from '../analysis/domain/plane';
import { rowLength, rowValue } from '../kernel/bspline/bernstein';
import type { Pair } from '../kernel/common/axis';
import { UNIT_BOX, type Box } from '../kernel/common/box';
import type { Model } from '../kernel/document/model';
import { elementPatches } from '../kernel/extraction/bezierPatches';
import { Extraction, type BasisKind } from '../kernel/extraction/extraction';
import { fieldPatches, type FunctionChoice, type FieldPatches } from '../kernel/inspect/field';
import { distance, surfaceBounds, type Point3 } from '../kernel/space/surface';
import { elementPicture, leavesOf } from '../pictures/elementPicture';
import { centreOfExtent } from './pictures';
import { shade, trianglesFor, type Shading } from './shading';

/** The height of the value 1 in a graph, and of a solution's range, beside the width. */
const HEIGHT = 0.4;
const VALUE_TOLERANCE = 0.004;

export interface FieldShading extends Shading {
  /** For a graph, the box from the value 0 to the value 1. */
  readonly extent: Pair<Point3>;
  readonly window: Box;
  readonly isSeparate: boolean;
}

export function shadeField(
  model: Model,
  field: FunctionChoice,
  asGraph: boolean,
  detail: number,
): FieldShading {
  const patches = fieldPatches(model.onlyPatch, field, asGraph);
  const extent: Pair<Point3> = asGraph
    ? [
        [0, 0, 0],
        [1, 1, HEIGHT],
      ]
    : surfaceBounds(model.net);
  const drawn = asGraph ? { ...patches, nets: graphNets(patches) } : patches;
  const triangles = trianglesFor(drawn, distance(...extent), detail, VALUE_TOLERANCE);
  const tree = elementPicture(model.onlyPatch);
  const leaves = leavesOf(tree);
  const shading = shade(
    triangles,
    centreOfExtent(extent),
    patches.elements.map((element) => leaves[element]),
    tree.boxes,
  );
  return { ...shading, extent, window: patches.window, isSeparate: patches.isSeparate };
}

/** The window is stretched over the unit square. */
function graphNets({ degree, boxes, values, window }: FieldPatches): Float64Array {
  const size = rowLength(degree);
  const nets = new Float64Array(4 * values.length);
  for (let patch = 0; patch < boxes.length / 4; patch++) {
    for (let k = 0; k < size; k++) {
      for (let axis = 0; axis < 2; axis++) {
        const share =
          (axis === 0 ? k % (degree[0] + 1) : Math.floor(k / (degree[0] + 1))) / degree[axis];
        const x =
          (1 - share) * boxes[4 * patch + 2 * axis] + share * boxes[4 * patch + 2 * axis + 1];
        nets[(4 * patch + axis) * size + k] =
          (x - window[2 * axis]) / (window[2 * axis + 1] - window[2 * axis]);
      }
      nets[(4 * patch + 2) * size + k] = HEIGHT * values[patch * size + k];
      nets[(4 * patch + 3) * size + k] = 1;
    }
  }
  return nets;
}

export interface Solution {
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  readonly estimates: Float64Array;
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
  const { degree, boxes, nets, values } = elementPatches(
    new Extraction(model.hierarchy, net.points, solution.basis),
    solution.coefficients,
  );
  const size = rowLength(degree);
  const [low, high] = surfaceBounds(net);
  const width = Math.max(high[0] - low[0], high[1] - low[1]);
  const scale = look === 'estimator' ? 0 : (HEIGHT * width) / (range[1] - range[0] || 1);
  // The solution is a quotient with the geometry's own weight, so it can take the place of z.
  values!.forEach((value, at) => {
    const row = (4 * Math.floor(at / size) + 2) * size + (at % size);
    nets[row] = scale * (value - range[0] * nets[row + size]);
  });
  const triangles = trianglesFor({ degree, boxes, nets }, width, detail);
  const { positions, normals, patchOf } = triangles;
  const floor = 1e-8 * solution.estimates.reduce((a, b) => Math.max(a, b), 1e-300);
  const samples = Float32Array.from(patchOf, (patch, vertex) =>
    look === 'estimator'
      ? Math.log10(Math.max(floor, solution.estimates[patch]))
      : range[0] + positions[3 * vertex + 2] / scale,
  );
  for (let at = 0; look !== 'height' && at < positions.length; at += 3) {
    positions[at + 2] = normals[at] = normals[at + 1] = 0;
    normals[at + 2] = 1;
  }
  const extent: Pair<Point3> = [
    [low[0], low[1], 0],
    [high[0], high[1], look === 'height' ? HEIGHT * width : 0],
  ];
  const tree = elementPicture(model.onlyPatch);
  const shading = shade(
    { ...triangles, values: samples },
    centreOfExtent(extent),
    leavesOf(tree),
    tree.boxes,
  );
  return { ...shading, extent, window: UNIT_BOX, isSeparate: false };
}

export function solutionAt(
  model: Model,
  { basis, coefficients }: Omit<Solution, 'estimates'>,
  at: Pair<number>,
): number {
  const { degree } = model.mesh;
  const size = rowLength(degree);
  const { box, count, functions, operator, net } = model
    .extraction(basis)
    .elementOn(model.hierarchy.locate(at));
  const local: Pair<number> = [
    (at[0] - box[0]) / (box[1] - box[0]),
    (at[1] - box[2]) / (box[3] - box[2]),
  ];
  let sum = 0;
  for (let row = 0; row < count; row++)
    sum += coefficients[functions[row]] * rowValue(degree, operator, row * size, local);
  return sum / rowValue(degree, net, 3 * size, local);
}
