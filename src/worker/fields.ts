// Solutions as triangles, and their values.
import { boundsOf, inSpace, spaceOf } from '../analysis/domain/space';
import type { Solution } from '../formats/writers/subject';
import { fieldAt, type Field } from '../kernel/bezier/field';
import { perAxis, type Pair } from '../kernel/common/axis';
import type { Model } from '../kernel/document/model';
import { type Point3 } from '../kernel/space/surface';
import { drawableOf } from '../kernel/tessellation/drawable';
import { batchOn, placementOf, type Batch } from './scene';
import { finenessFor, GRAPH_HEIGHT, trianglesOf } from './shading';

export type { Solution };

export interface SolutionShading extends Batch {
  readonly extent: Pair<Point3>;
}

function fieldOf(model: Model, { basis, coefficients }: Omit<Solution, 'estimates'>): Field {
  const mesh = model.bezierMesh(basis);
  return { mesh, components: coefficients.length / mesh.functionCount, coefficients };
}

/** 'estimator' shows the common logarithm of each element's estimate. */
export type SolutionLook = 'height' | 'map' | 'estimator';

export function shadeSolution(
  model: Model,
  solution: Solution,
  range: Pair<number>,
  look: SolutionLook,
  detail: number,
): SolutionShading {
  const field = fieldOf(model, solution);
  const space = spaceOf(model.surfaceMesh());
  const drawn = drawableOf(inSpace(field.mesh, space), field);
  const bounds = boundsOf(inSpace(model.surfaceMesh(), space));
  const [low, high] = perAxis((end) => [bounds[end], bounds[2 + end]]);
  const width = Math.max(high[0] - low[0], high[1] - low[1]);
  const scale = look === 'estimator' ? 0 : (GRAPH_HEIGHT * width) / (range[1] - range[0] || 1);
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
    [high[0], high[1], look === 'height' ? GRAPH_HEIGHT * width : 0],
  ];
  return { ...batchOn(model.patches, triangles, placementOf(model).origin), extent };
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
