// Which elements the checks look at, and at which points.
import { rowLength } from '../../bspline/bernstein';
import { gaussRule } from '../../bspline/gauss';
import { perAxis, type Pair } from '../../common/axis';
import { boxAt, boxBetween, rangeOf, type Box } from '../../common/box';
import { BoxIndex } from '../../common/boxIndex';
import { counted, formatCount } from '../../common/words';
import type { Model } from '../../document/model';
import { parameterBoxes } from '../../tmesh/cells';
import { parameterBox } from '../../tmesh/mesh';

const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Sample {
  readonly positions: readonly number[];
  /** "36 elements", or "a sample of 2,500 of the 9,000 elements". */
  readonly scope: string;
}

/** The work on one element grows with the square of its number of functions. */
export function sampleLimit(degree: Pair<number>): number {
  return Math.min(2_500, Math.ceil(640_000 / rowLength(degree) ** 2));
}

/** One position from each of `limit` equal runs, at offsets that fall in with no grid's period. */
function spread(count: number, limit: number): number[] {
  if (count <= limit) return Array.from({ length: count }, (_, position) => position);
  const start = (run: number): number => Math.floor((run * count) / limit);
  return Array.from(
    { length: limit },
    (_, run) => start(run) + Math.floor(((run * GOLDEN) % 1) * (start(run + 1) - start(run))),
  );
}

export function sampleOf(
  count: number,
  limit: number,
  noun: string,
  suspects: number[] = [],
): Sample {
  const positions = [...new Set([...spread(count, limit), ...suspects])];
  const whole = counted(count, noun);
  return {
    positions,
    scope:
      positions.length < count
        ? `a sample of ${formatCount(positions.length)} of the ${whole}`
        : whole,
  };
}

/** Boxes on which each level-1 function is one polynomial: on a suitable mesh, the elements. */
export function sampleLevelOne(model: Model): Sample & { readonly boxes: Float64Array } {
  const { mesh, cells, violations } = model.topology;
  const limit = sampleLimit(mesh.degree);
  if (model.isSuitable) {
    const boxes = parameterBoxes(mesh, cells);
    return { boxes, ...sampleOf(boxes.length / 4, limit, 'level-1 element') };
  }
  // An even sample of a large mesh would miss the few places where something can be wrong.
  const { boxes } = model.onlyPatch.pieces;
  const index = new BoxIndex(boxes);
  const near = violations.flatMap(([vertical, horizontal]) =>
    index.touching(
      parameterBox(
        mesh,
        boxBetween([vertical.line, vertical.at], [horizontal.at, horizontal.line]),
      ),
    ),
  );
  const suspects = spread(near.length, limit).map((position) => near[position]);
  return { boxes, ...sampleOf(boxes.length / 4, limit, 'polynomial piece', suspects) };
}

/** Visits (p + 1)(q + 1) inner points of each sampled level-1 box: enough to fix a polynomial. */
export function forEachLevelOnePoint(
  model: Model,
  visit: (point: Pair<number>, box: Box) => void,
): string {
  const { boxes, positions, scope } = sampleLevelOne(model);
  const pointsIn = gaussPoints(model.mesh.degree);
  for (const position of positions) {
    const box = boxAt(boxes, position);
    for (const point of pointsIn(box)) visit(point, box);
  }
  return scope;
}

export function gaussPoints(degree: Pair<number>): (box: Box) => Pair<number>[] {
  const shares = perAxis((axis) => Array.from(gaussRule(degree[axis] + 1).points));
  return (box) => {
    const [alongS, alongT] = perAxis((axis) => {
      const [low, high] = rangeOf(box, axis);
      return shares[axis].map((share) => low + share * (high - low));
    });
    return alongT.flatMap((t) => alongS.map((s): Pair<number> => [s, t]));
  };
}

export function localCoordinates(box: Box, point: Pair<number>): Pair<number> {
  return perAxis((axis) => {
    const [low, high] = rangeOf(box, axis);
    return (point[axis] - low) / (high - low);
  });
}
