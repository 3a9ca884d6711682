import { rowLength, rowValue } from '../bspline/bernstein';
import { bsplineValue } from '../bspline/bspline';
import { across, oriented, type Axis, type Pair } from '../common/axis';
import { boxAt, boxOf, overlaps, rangeOf, type Box } from '../common/box';
import type { Patch } from '../document/patch';
import type { FunctionStatus, Hierarchy } from '../hierarchy/hierarchy';
import { piecesOf } from './pieces';
import { refOf, type FunctionRef } from './references';

/** About this many samples cover the whole range. */
const SAMPLES = 400;

/** The line on which coordinate `axis` is `value`. */
export interface CutLine {
  readonly axis: Axis;
  readonly value: number;
}

export interface CutCurve extends FunctionRef {
  readonly status: FunctionStatus;
  /** The running coordinate and the function's value, ascending. */
  readonly points: Pair<number>[];
}

/** The functions along a line: the active ones in the document's basis, and the others that meet their level's domain. */
export function cutCurves(patch: Patch, { axis, value }: CutLine, range: Pair<number>): CutCurve[] {
  const along = across(axis);
  // A sliver on the upper side of the line picks one row of elements where the line is an edge.
  const sliver: Pair<number> =
    value < 1 ? [value, value + Number.EPSILON] : [1 - Number.EPSILON, 1];
  const window = boxOf(oriented(axis, sliver, range));
  const { degree } = patch.mesh;
  const active = new Map<number, Pair<number>[]>();
  for (const { box, count, functions, operator } of piecesOf(patch, window)) {
    const local = (side: Axis, x: number): number =>
      (x - box[2 * side]) / (box[2 * side + 1] - box[2 * side]);
    for (let row = 0; row < count; row++) {
      const points = active.get(functions[row]) ?? [];
      active.set(functions[row], points);
      for (const x of samplesOf(rangeOf(box, along), range, 2)) {
        points.push([
          x,
          rowValue(
            degree,
            operator,
            row * rowLength(degree),
            oriented(axis, local(axis, value), local(along, x)),
          ),
        ]);
      }
    }
  }
  const curves = [...active].map(([position, points]): CutCurve => ({
    ...refAt(patch, position),
    status: 'active',
    points: points.sort((a, b) => a[0] - b[0]),
  }));
  if (patch.hasLevels) curves.push(...inactiveCurves(patch.hierarchy, { axis, value }, window));
  return curves.filter(({ points }) => points.some(([, height]) => height > 1e-12));
}

function samplesOf([low, high]: Pair<number>, range: Pair<number>, least: number): number[] {
  const [from, to] = [Math.max(low, range[0]), Math.min(high, range[1])];
  const steps = Math.max(least, Math.ceil((SAMPLES * (to - from)) / (range[1] - range[0])));
  return Array.from({ length: steps + 1 }, (_, k) =>
    k === steps ? to : from + ((to - from) * k) / steps,
  );
}

function refAt(patch: Patch, position: number): FunctionRef {
  if (patch.hasLevels) return refOf(patch.hierarchy.sequence, patch.hierarchy.function(position));
  const [i, , j] = boxAt(patch.topology.blending.anchors, position);
  return { level: 0, corner: [i, j] };
}

function inactiveCurves(hierarchy: Hierarchy, { axis, value }: CutLine, window: Box): CutCurve[] {
  const { sequence, degree } = hierarchy;
  const along = across(axis);
  const met = hierarchy.levels.map(() => new Set<number>());
  sequence.walk(window, (level, element, box) => {
    if (!overlaps(box, window)) return false;
    for (const id of sequence.level(level).functionsOn(element)) met[level].add(id);
    return hierarchy.isRefined(level, element);
  });
  return met.flatMap((ids, level) =>
    [...ids]
      .filter((id) => hierarchy.status(level, id) !== 'active')
      .map((id) => {
        const { functions } = sequence.level(level);
        const knots = functions.localKnots(id);
        const height = bsplineValue(knots[axis], 0, degree[axis], value);
        const points = samplesOf(
          rangeOf(functions.support(id), along),
          rangeOf(window, along),
          8,
        ).map((x): Pair<number> => [x, height * bsplineValue(knots[along], 0, degree[along], x)]);
        return { ...refOf(sequence, { level, id }), status: hierarchy.status(level, id), points };
      }),
  );
}
