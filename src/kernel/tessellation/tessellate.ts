import { oriented } from '../common/axis';
import { Growable } from '../common/growable';
import { axisOf, endOf, SIDES } from '../common/sides';
import type { Drawable } from './drawable';
import { Sampler } from './sampler';
import { Seams, type SideSample } from './seams';

/** Elements keep their own vertices, for creases. Along an edge, neighbours have them at the same points. */
export interface Triangles {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  /** (s, t) for each vertex; in an element without a box, its own coordinates. */
  readonly parameters: Float64Array;
  readonly elementOf: Uint32Array;
  /** Empty when the elements have no values. */
  readonly values: Float64Array;
  /** Counter-clockwise in parameter space. */
  readonly indices: Uint32Array;
}

/**
 * Triangles without cracks, from two segment counts for each element. Faces and counts may go on to
 * elements past the mesh's last: those are met, but not drawn.
 */
export function tessellate(
  mesh: Drawable,
  counts: Int32Array,
  further: readonly SideSample[] = [],
): Triangles {
  const seams = new Seams(mesh.faces('inner'), counts);
  for (const sample of further) seams.add(sample);
  // Each gained vertex may bring a fan's centre, and three more triangles.
  let [vertices, triangles] = [2 * seams.gainedCount, 3 * seams.gainedCount];
  for (let at = 0; at < 2 * mesh.elementCount; at += 2) {
    vertices += (counts[at] + 1) * (counts[at + 1] + 1);
    triangles += 2 * counts[at] * counts[at + 1];
  }
  const sampler = new Sampler(vertices, mesh.isQuotient);
  const indices = new Growable<Uint32Array>(Uint32Array, 3 * triangles);

  for (let position = 0; position < mesh.elementCount; position++) {
    const columns = counts[2 * position];
    const rows = counts[2 * position + 1];
    sampler.load(position, mesh.element(position));
    const first = sampler.addGrid(columns, rows);
    const gained = seams.gained.get(position);
    if (gained) addStitched(sampler, indices, first, columns, rows, gained);
    else addCells(indices, first, columns, rows, columns + 1);
  }
  return {
    positions: sampler.positions.view(),
    normals: sampler.normals.view(),
    parameters: sampler.parameters.view(),
    elementOf: sampler.elementOf.view(),
    values: sampler.values.view(),
    indices: indices.view(),
  };
}

/** Two triangles for each cell of a block whose lower-left vertex is `first`. */
function addCells(
  indices: Growable<Uint32Array>,
  first: number,
  columns: number,
  rows: number,
  stride: number,
): void {
  let at = indices.extend(6 * columns * rows);
  const { data } = indices;
  for (let start = first; start < first + rows * stride; start += stride) {
    for (let corner = start; corner < start + columns; corner++, at += 6) {
      data[at] = data[at + 3] = corner;
      data[at + 1] = corner + 1;
      data[at + 2] = data[at + 4] = corner + stride + 1;
      data[at + 5] = corner + stride;
    }
  }
}

/** A cell whose edges have gained vertices becomes a fan around its centre. */
function addStitched(
  sampler: Sampler,
  indices: Growable<Uint32Array>,
  first: number,
  columns: number,
  rows: number,
  gained: number[][],
): void {
  const extras = SIDES.map((side) => {
    const bySegment: (number[] | undefined)[] = [];
    for (const at of gained[side].sort((a, b) => a - b)) {
      const vertex = sampler.addPoint(...oriented(axisOf(side), endOf(side), at));
      (bySegment[Math.floor(at * (side < 2 ? rows : columns))] ??= []).push(vertex);
    }
    return bySegment;
  });
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const low = first + j * (columns + 1) + i;
      const high = low + columns + 2;
      const bottom = j === 0 ? extras[2][i] : undefined;
      const right = i === columns - 1 ? extras[1][j] : undefined;
      const top = j === rows - 1 ? extras[3][i] : undefined;
      const left = i === 0 ? extras[0][j] : undefined;
      if (!(bottom || right || top || left)) {
        addCells(indices, low, 1, 1, columns + 1);
        continue;
      }
      const outline = [low, ...(bottom ?? []), low + 1, ...(right ?? []), high];
      outline.push(...(top?.toReversed() ?? []), high - 1, ...(left?.toReversed() ?? []), low);
      const centre = sampler.addPoint((i + 0.5) / columns, (j + 0.5) / rows);
      for (let k = 1; k < outline.length; k++) indices.append([centre, outline[k - 1], outline[k]]);
    }
  }
}
