import type { FaceSide } from '../../kernel/bezier/bezierMesh';
import { Restriction, rowLength } from '../../kernel/bspline/bernstein';
import { oriented, type Pair } from '../../kernel/common/axis';
import { boxOf, UNIT_BOX } from '../../kernel/common/box';
import { alongOf, axisOf, endOf, type Side } from '../../kernel/common/sides';

/** The element's own coordinates of the point that is this far along one of its sides. */
export function onSide(side: Side, share: number): Pair<number> {
  return oriented(axisOf(side), endOf(side), share);
}

/** A copy of an element's Bernstein rows, over the strip of it that has the face as one whole side. */
export function rowsOnFace(
  degree: Pair<number>,
  rows: Float64Array,
  count: number,
  { side, range }: FaceSide,
): Float64Array {
  const part = rows.slice(0, count * rowLength(degree));
  if (range[0] === 0 && range[1] === 1) return part;
  const restriction = new Restriction(degree);
  restriction.aim(UNIT_BOX, boxOf(oriented<Pair<number>>(alongOf(side), range, [0, 1])));
  restriction.apply(rows, count, part);
  return part;
}

/** The places in a Bernstein row of the polynomials that are non-zero on a side, in order along it. */
export function placesOnSide(degree: Pair<number>, side: Side): number[] {
  const steps = [1, degree[0] + 1];
  const first = endOf(side) * degree[axisOf(side)] * steps[axisOf(side)];
  const places: number[] = [];
  for (let k = 0; k <= degree[alongOf(side)]; k++) places.push(first + k * steps[alongOf(side)]);
  return places;
}
