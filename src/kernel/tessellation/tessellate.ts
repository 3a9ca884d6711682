import { across, oriented, type Axis } from '../common/axis';
import { Growable } from '../common/growable';
import type { BezierPatches } from '../extraction/bezierPatches';
import { Sampler } from './sampler';
import { Seams } from './seams';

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

/** Triangles without cracks, from two segment counts for each patch. */
export function tessellate(patches: BezierPatches, counts: Int32Array): Triangles {
  const { boxes } = patches;
  let capacity = 0;
  for (let at = 0; at < counts.length; at += 2) capacity += (counts[at] + 1) * (counts[at + 1] + 1);
  const sampler = new Sampler(patches, capacity);
  const indices = new Growable<Uint32Array>(Uint32Array, 6 * capacity);
  const seams = new Seams(boxes, counts);

  for (let patch = 0; patch < boxes.length / 4; patch++) {
    const columns = counts[2 * patch];
    const rows = counts[2 * patch + 1];
    const first = sampler.addGrid(patch, columns, rows);
    const extras = SIDES.map(([axis, end]) =>
      stitchSide(sampler, seams, boxes, counts, patch, first, axis, end),
    );
    const isStitched = extras.some(Boolean);
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++) {
        const a = first + j * (columns + 1) + i;
        const d = a + columns + 1;
        const onSides = isStitched && [
          j === 0 ? extras[0]?.[i] : undefined,
          i === columns - 1 ? extras[1]?.[j] : undefined,
          j === rows - 1 ? extras[2]?.[i]?.toReversed() : undefined,
          i === 0 ? extras[3]?.[j]?.toReversed() : undefined,
        ];
        if (onSides && onSides.some(Boolean)) {
          const outline = [a, a + 1, d + 1, d].flatMap((corner, side) => [
            corner,
            ...(onSides[side] ?? []),
          ]);
          const middle = (k: number): number =>
            (sampler.parameters.data[2 * a + k] + sampler.parameters.data[2 * d + 2 + k]) / 2;
          const centre = sampler.addPoint(patch, middle(0), middle(1));
          outline.forEach((vertex, k) =>
            indices.append([centre, vertex, outline[(k + 1) % outline.length]]),
          );
        } else {
          const at = indices.extend(6);
          const { data } = indices;
          data[at] = data[at + 3] = a;
          data[at + 1] = a + 1;
          data[at + 2] = data[at + 4] = d + 1;
          data[at + 5] = d;
        }
      }
    }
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
