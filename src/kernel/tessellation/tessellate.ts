import { across, oriented, type Axis } from '../common/axis';
import { Growable } from '../common/growable';
import type { BezierPatches } from '../extraction/bezierPatches';
import { Sampler } from './sampler';
import { Seams, type LineSample } from './seams';

/** Patches keep their own vertices, for creases. Along an edge, neighbours have them at equal parameters. */
export interface Triangles {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  /** (s, t) for each vertex. */
  readonly parameters: Float64Array;
  readonly patchOf: Uint32Array;
  /** Empty when the patches have no values. */
  readonly values: Float32Array;
  /** Counter-clockwise in parameter space. */
  readonly indices: Uint32Array;
}

/** The sides of a patch, counter-clockwise from the bottom: the constant axis, and which end of it. */
const SIDES: readonly (readonly [Axis, 0 | 1])[] = [
  [1, 0],
  [0, 1],
  [1, 1],
  [0, 0],
];

/** Triangles without cracks, from two segment counts for each patch, and further samples on their sides. */
export function tessellate(
  patches: BezierPatches,
  counts: Int32Array,
  further: readonly LineSample[] = [],
): Triangles {
  const { boxes } = patches;
  let capacity = 0;
  for (let at = 0; at < counts.length; at += 2) capacity += (counts[at] + 1) * (counts[at + 1] + 1);
  const sampler = new Sampler(patches, capacity);
  const indices = new Growable<Uint32Array>(Uint32Array, 6 * capacity);
  const seams = new Seams(boxes, counts, further);

  for (let patch = 0; patch < boxes.length / 4; patch++) {
    const columns = counts[2 * patch];
    const rows = counts[2 * patch + 1];
    const first = sampler.addGrid(patch, columns, rows);
    const extras = SIDES.map(([axis, end]) =>
      stitchSide(sampler, seams, boxes, counts, patch, first, axis, end),
    );
    if (extras.some(Boolean))
      addStitched(sampler, indices, { patch, first, columns, rows }, extras);
    else addCells(indices, first, columns, rows, columns + 1);
  }
  return {
    positions: sampler.positions.view(),
    normals: sampler.normals.view(),
    parameters: sampler.parameters.view(),
    patchOf: sampler.patchOf.view(),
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

/** `extras` has, for each side, the vertices that its segments have gained. */
function addStitched(
  sampler: Sampler,
  indices: Growable<Uint32Array>,
  { patch, first, columns, rows }: Record<'patch' | 'first' | 'columns' | 'rows', number>,
  extras: (number[][] | undefined)[],
): void {
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const low = first + j * (columns + 1) + i;
      const high = low + columns + 2;
      const bottom = j === 0 ? extras[0]?.[i] : undefined;
      const right = i === columns - 1 ? extras[1]?.[j] : undefined;
      const top = j === rows - 1 ? extras[2]?.[i] : undefined;
      const left = i === 0 ? extras[3]?.[j] : undefined;
      if (!(bottom || right || top || left)) {
        addCells(indices, low, 1, 1, columns + 1);
        continue;
      }
      const outline = [low, ...(bottom ?? []), low + 1, ...(right ?? []), high];
      outline.push(...(top?.toReversed() ?? []), high - 1, ...(left?.toReversed() ?? []), low);
      const { data } = sampler.parameters;
      const s = (data[2 * low] + data[2 * high]) / 2;
      const centre = sampler.addPoint(patch, s, (data[2 * low + 1] + data[2 * high + 1]) / 2);
      for (let k = 1; k < outline.length; k++) indices.append([centre, outline[k - 1], outline[k]]);
    }
  }
}

/**
 * Gives one side's vertices the seam's exact parameters, and adds the samples that only neighbours
 * have. Returns those, ascending, by the segment of the side that they fall in.
 *
 *     +-----+-----+     The lower patch gains the vertex x,
 *     |     |     |     and its cell becomes a fan around o.
 *     +-----x-----+
 *     |     o     |
 *     +-----------+
 */
function stitchSide(
  sampler: Sampler,
  seams: Seams,
  boxes: Float64Array,
  counts: Int32Array,
  patch: number,
  first: number,
  axis: Axis,
  end: 0 | 1,
): number[][] | undefined {
  const along = across(axis);
  const steps = [1, counts[2 * patch] + 1];
  const line = boxes[4 * patch + 2 * axis + end];
  const samples = seams.between(
    axis,
    line,
    boxes[4 * patch + 2 * along],
    boxes[4 * patch + 2 * along + 1],
  );
  const start = first + end * counts[2 * patch + axis] * steps[axis];
  let extras: number[][] | undefined;
  for (let k = 1, segment = 0; k < samples.length - 1; k++) {
    const own = 2 * (start + (segment + 1) * steps[along]) + along;
    const gap = Math.abs(samples[k] - sampler.parameters.data[own]);
    if (gap <= Math.abs(samples[k + 1] - sampler.parameters.data[own])) {
      sampler.parameters.data[own] = samples[k];
      segment++;
    } else {
      ((extras ??= [])[segment] ??= []).push(
        sampler.addPoint(patch, ...oriented(axis, line, samples[k])),
      );
    }
  }
  return extras;
}
