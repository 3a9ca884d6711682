import type { PlacedMesh } from '../../bezier/bezierMesh';
import { rowLength, samplingMap } from '../../bspline/bernstein';
import { perAxis, type Pair } from '../../common/axis';
import { boxAt, boxOf, rangeOf, type Box } from '../../common/box';
import { BoxIndex } from '../../common/boxIndex';
import { LIMITS } from '../../common/limits';
import { sameJson } from '../../common/sameJson';
import { counted } from '../../common/words';
import type { Model } from '../../document/model';
import type { Patch } from '../../document/patch';
import { distance, surfaceBounds } from '../../space/surface';
import { Faults, forEachElement, skipped, type Finding, type Progress } from './check';
import { gaussShares } from './gaussGrids';
import { addRowOver } from './rows';

const MOST = (LIMITS.degree + 1) ** 2;

/** Rounding grows with the coordinates, which far from the origin exceed the surface's size. */
function toleranceOf({ surface }: Patch): number {
  const bounds = surfaceBounds(surface);
  return 1e-12 * Math.max(distance(...bounds), ...bounds.flat().map(Math.abs));
}

/** Between two lists of `count` points, each as the four rows wx, wy, wz and w. */
function largestDistance(a: Float64Array, b: Float64Array, count: number): number {
  let largest = 0;
  for (let k = 0; k < count; k++) {
    let sum = 0;
    for (let at = k; at < 3 * count; at += count)
      sum += (a[at] / a[3 * count + k] - b[at] / b[3 * count + k]) ** 2;
    largest = Math.max(largest, sum);
  }
  return Math.sqrt(largest);
}

/** Works out each element's Bézier points anew, from the knots of the level-1 functions and the details. */
export function checkExtractedSurface(
  model: Model,
  mesh: PlacedMesh,
  progress?: Progress,
): Finding {
  const faults = new Faults();
  const tolerances = model.patches.map(toleranceOf);
  const [row, expected] = [new Float64Array(MOST), new Float64Array(4 * MOST)];
  forEachElement(mesh, progress, ({ patch, box, degree, net }, position) => {
    const size = rowLength(degree);
    const { surface, detailTerms, hasLevels } = model.patches[patch];
    expected.fill(0, 0, 4 * size);
    for (const { blending, points } of detailTerms && hasLevels
      ? [surface, detailTerms]
      : [surface]) {
      for (const id of blending.overlapping(box)) {
        addRowOver(blending.localKnots(id), box, row.fill(0, 0, size));
        for (let c = 0, at = 0; c < 4; c++)
          for (let k = 0; k < size; k++) expected[at++] += points[4 * id + c] * row[k];
      }
    }
    faults.note(largestDistance(net, expected, size), tolerances[patch], position);
  });
  return faults.finding(
    `The Bézier points lie within ${faults.error} of the surface's own on ${counted(mesh.elementCount, 'element')}.`,
    `The Bézier points miss the surface's own by up to ${faults.error} on ${faults.among(mesh)}.`,
  );
}

export function checkSurfaceUnchanged(
  model: Model,
  mesh: PlacedMesh,
  reference?: Model,
  progress?: Progress,
): Finding {
  if (!reference) return skipped('There is no earlier document to compare with.');
  if (reference.patches.length !== model.patches.length) {
    const [now, then] = [model, reference].map(({ patches }) => patches.length);
    return skipped(
      `The earlier document has another number of patches, ${then} for ${now}, so their parameters cannot be matched.`,
    );
  }
  const faults = new Faults();
  const comparisons = model.patches.map((patch) =>
    comparisonOf(patch, reference.patches[patch.index]),
  );
  if (comparisons.some(Boolean)) {
    forEachElement(mesh, progress, ({ patch, box, degree, net }, position) => {
      const comparison = comparisons[patch];
      if (comparison)
        faults.note(comparison.distanceOn(box, degree, net), comparison.tolerance, position);
    });
  }
  return faults.finding(
    `The surface lies within ${faults.error} of the one that was opened, on ${counted(mesh.elementCount, 'element')}.`,
    `The surface has moved by up to ${faults.error} since it was opened, on ${faults.among(mesh)}.`,
  );
}

interface Comparison {
  readonly tolerance: number;
  /** Either surface may have detail that falls between the other's points, so each common piece is looked at. */
  distanceOn(box: Box, degree: Pair<number>, net: Float64Array): number;
}

/** None for patches whose shape has the same numbers. */
function comparisonOf(patch: Patch, earlier: Patch): Comparison | undefined {
  const shape = ['degree', 'knots', 'segments', 'controlPoints', 'keptShape', 'details'] as const;
  if (
    patch.hasLevels === earlier.hasLevels &&
    shape.every((name) => sameJson(patch.fields[name], earlier.fields[name]))
  )
    return undefined;
  const { pieces } = earlier;
  const index = new BoxIndex(pieces.boxes);
  const shares = gaussShares(
    perAxis((axis) => Math.max(patch.mesh.degree[axis], pieces.degree[axis])),
  );
  const values = [0, 1].map(() => new Float64Array(4 * MOST));
  const sample = (
    degree: Pair<number>,
    own: Box,
    part: Box,
    nets: Float64Array,
    at: number,
    out: Float64Array,
  ): void => {
    const local = perAxis((axis) => {
      const [[low, high], [from, to]] = [rangeOf(own, axis), rangeOf(part, axis)];
      return Array.from(shares[axis], (share) => (from - low + share * (to - from)) / (high - low));
    });
    samplingMap(degree, local).apply(nets, 4, out, at);
  };
  return {
    tolerance: toleranceOf(earlier),
    distanceOn(box, degree, net) {
      let largest = 0;
      for (const piece of index.overlapping(box)) {
        const other = boxAt(pieces.boxes, piece);
        const part = boxOf(
          perAxis((axis) => [
            Math.max(box[2 * axis], other[2 * axis]),
            Math.min(box[2 * axis + 1], other[2 * axis + 1]),
          ]),
        );
        if (Math.min(part[1] - part[0], part[3] - part[2]) < 1e-13) continue;
        sample(degree, box, part, net, 0, values[0]);
        sample(
          pieces.degree,
          other,
          part,
          pieces.nets,
          4 * piece * rowLength(pieces.degree),
          values[1],
        );
        largest = Math.max(
          largest,
          largestDistance(values[0], values[1], shares[0].length * shares[1].length),
        );
      }
      return largest;
    },
  };
}
