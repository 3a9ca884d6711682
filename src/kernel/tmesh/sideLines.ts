// What the meshes on the sides of a seam have in common: knots, and the lines that reach it.
import { across, oriented } from '../common/axis';
import { boxOf, rangeOf, type Box } from '../common/box';
import { alongOf, axisOf, endOf, type Side } from '../common/sides';
import { countUpTo } from '../common/sorted';
import type { Seam } from './joins';
import { frameWidth, lastIndex, runToBorder, sideIndices, type Segment, type TMesh } from './mesh';

export type MeshOf = (patch: number) => TMesh;

/** Parameters that were carried across a seam are equal within this. */
export const SEAM_ROUNDING = 1e-14;

/** True when the line runs on to the border at that side, so that the side's functions have its knot. */
export function reaches(mesh: TMesh, side: Side, line: number): boolean {
  const border = endOf(side) * lastIndex(mesh, axisOf(side));
  return mesh.lines[alongOf(side)].covers(line, border, border);
}

/** From the border through the first bay inside the domain. */
export function firstBay(mesh: TMesh, side: Side, line: number): Segment {
  const axis = alongOf(side);
  const inward = endOf(side) === 0 ? 1 : -1;
  const start = sideIndices(mesh, across(axis))[endOf(side)];
  const crossing = mesh.lines[across(axis)].march(start, inward, 1, line);
  const inner = runToBorder(mesh, across(axis), crossing, inward);
  return inward > 0
    ? { axis, line, from: 0, to: inner }
    : { axis, line, from: inner, to: lastIndex(mesh, across(axis)) };
}

/** Visits each line of a seam that reaches it from some sides only, once for each of its sides. */
export function forEachUnmatchedLine(
  seam: Seam,
  meshOf: MeshOf,
  visit: (patch: number, side: Side, line: number, isReaching: boolean) => void,
): void {
  const meshes = seam.map(({ patch }) => meshOf(patch));
  const last = lastIndex(meshes[0], alongOf(seam[0].side));
  for (let line = 0; line <= last; line++) {
    const lineOf = (k: number): number => (seam[k].reversed ? last - line : line);
    const isReaching = (k: number): boolean => reaches(meshes[k], seam[k].side, lineOf(k));
    if (seam.every((_, k) => isReaching(k) === isReaching(0))) continue;
    seam.forEach(({ patch, side }, k) => visit(patch, side, lineOf(k), isReaching(k)));
  }
}

/** For each patch, the bays that continue the lines that reach these seams from elsewhere only. */
export function continuations(seams: Iterable<Seam>, meshOf: MeshOf): Map<number, Segment[]> {
  const added = new Map<number, Segment[]>();
  for (const seam of seams) {
    forEachUnmatchedLine(seam, meshOf, (patch, side, line, isReaching) => {
      if (isReaching) return;
      if (!added.has(patch)) added.set(patch, []);
      added.get(patch)!.push(firstBay(meshOf(patch), side, line));
    });
  }
  return added;
}

/** The lower index, across the side, of the anchors whose functions are not zero on it. */
export function sideAnchorIndex(mesh: TMesh, side: Side): number {
  const degree = mesh.degree[axisOf(side)];
  if (endOf(side) === 0) return frameWidth(degree);
  return lastIndex(mesh, axisOf(side)) - frameWidth(degree) - 1 + (degree & 1);
}

/** A parameter along one side, on another. Going span by span leaves no trace of the knots' rounding. */
export function carryAlong(
  from: Float64Array,
  to: Float64Array,
  reversed: boolean,
  x: number,
): number {
  if (x >= 1) return reversed ? 0 : 1;
  const span = countUpTo(from, x) - 1;
  const last = to.length - 1;
  const [start, end] = reversed ? [to[last - span], to[last - span - 1]] : [to[span], to[span + 1]];
  if (start === from[span] && end === from[span + 1]) return x;
  return start + ((x - from[span]) / (from[span + 1] - from[span])) * (end - start);
}

/** Where a box touches a side, as a box of no width on another side of its seam. */
export function carryBox(
  box: Box,
  from: { readonly mesh: TMesh; readonly side: Side },
  to: { readonly mesh: TMesh; readonly side: Side; readonly reversed: boolean },
): Box {
  const [own, other] = [from, to].map(({ mesh, side }) => mesh.knots[alongOf(side)]);
  const ends = rangeOf(box, alongOf(from.side)).map((x) =>
    carryAlong(own, other, to.reversed, Math.max(0, x)),
  );
  const end = endOf(to.side);
  return boxOf(oriented(axisOf(to.side), [end, end], [Math.min(...ends), Math.max(...ends)]));
}
