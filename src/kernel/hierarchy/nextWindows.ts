// Chooses how much of a deep level to keep, so that what is kept is exactly the whole level's.
//
// Cutting and each round of the closure look only a few cells away, so a mesh that was right in a
// window stays right in a slightly smaller one. Nothing comes in from far outside either: lengthening
// starts where a horizontal and a vertical T-junction are near each other, such a pair comes from a
// pair on the level before, and the window keeps the surroundings of every T-junction's coordinate.
import { across, AXES, perAxis, type Axis, type Pair } from '../common/axis';
import { holdsInterval, narrowed, pairsOf, unionOf, type Intervals } from '../common/intervals';
import type { Joins } from '../tmesh/joins';
import { junctionsOf } from '../tmesh/junctions';
import { stripsThrough } from '../tmesh/matchSides';
import type { TMesh } from '../tmesh/mesh';
import type { Level } from './level';
import { forEachColumn } from './nextLevel';
import { cropped, finerPlaces, knotsIn, type Window } from './window';

export interface WindowedMesh {
  readonly mesh: TMesh;
  /** Absent from a whole level. */
  readonly window?: Window;
}

/**
 * Crops the `fine` meshes that `rounds` of closure have made from the `coarse` levels, to `margin`
 * cells round the coarse elements. Undefined when the coarse windows are too tight for that.
 */
export function nextWindows(
  coarse: ReadonlyMap<number, Level>,
  fine: ReadonlyMap<number, TMesh>,
  joins: Joins,
  rounds: number,
  margin: number,
): Map<number, WindowedMesh> | undefined {
  let [coarseCell, fineCell, reach] = [0, 0, 0];
  for (const [patch, { mesh, window }] of coarse) {
    coarseCell = Math.max(coarseCell, widestCell(mesh, window.kept));
    fineCell = Math.max(fineCell, widestCell(fine.get(patch)!, window.kept));
    reach = Math.max(reach, ...mesh.degree.map((degree) => degree + 2));
  }
  const lost = reach * (coarseCell + (rounds + 1) * fineCell);
  const patches = new Map(
    [...coarse].map(([patch, level]) => {
      const mesh = fine.get(patch)!;
      const sure = perAxis((axis) => narrowed(level.window.kept[axis], lost));
      const focus = perAxis((axis) => spansOfElements(level, axis));
      const centres = perAxis((axis): Pair<number>[] => [[0, 0], [1, 1], ...pairsOf(focus[axis])]);
      for (const { axis, line, at } of junctionsOf(mesh)) {
        const x = mesh.knots[across(axis)][at];
        const isReal =
          holdsInterval(sure[axis], mesh.knots[axis][line]) && holdsInterval(sure[across(axis)], x);
        if (isReal && centres[across(axis)].at(-1)![0] !== x) centres[across(axis)].push([x, x]);
      }
      return [
        patch,
        { level, mesh, sure, focus, centres, kept: [] as Intervals[], keeps: [] as Uint8Array[] },
      ];
    }),
  );

  // Joined sides must keep the same knots.
  for (const strip of stripsThrough(joins, patches.keys())) {
    const mirrored = (list: readonly Pair<number>[], reversed: boolean): readonly Pair<number>[] =>
      reversed ? list.map(([from, to]) => [1 - to, 1 - from]) : list;
    const centres = strip.flatMap((own) =>
      mirrored(patches.get(own.patch)!.centres[own.axis], own.reversed),
    );
    const kept = unionOf(centres, margin * reach * fineCell);
    const keeps = knotsIn(patches.get(strip[0].patch)!.mesh.knots[strip[0].axis], kept);
    if (
      strip.some(
        (own) => own.reversed && own.patch === strip[0].patch && own.axis === strip[0].axis,
      )
    )
      keeps.toReversed().forEach((isKept, k) => (keeps[k] |= isKept));
    for (const { patch, axis, reversed } of strip) {
      const own = patches.get(patch)!;
      own.kept[axis] = unionOf(mirrored(pairsOf(kept), reversed));
      own.keeps[axis] = reversed ? keeps.toReversed() : keeps;
      if (!pairsOf(own.kept[axis]).every((pair) => holdsInterval(own.sure[axis], ...pair)))
        return undefined;
    }
  }

  return new Map(
    [...patches].map(([patch, { level, mesh, focus, kept, keeps }]) => {
      if (level.isWhole && !keeps.some((own) => own.includes(0))) return [patch, { mesh }];
      const places = finerPlaces(level.window, level.ranks);
      const { mesh: small, ...rest } = cropped(mesh, places, [keeps[0], keeps[1]]);
      return [patch, { mesh: small, window: { ...rest, focus, kept: [kept[0], kept[1]] } }];
    }),
  );
}

function widestCell(mesh: TMesh, kept: Pair<Intervals>): number {
  let widest = 0;
  for (const axis of AXES) {
    const knots = mesh.knots[axis];
    forEachColumn(mesh, axis, (low, high) => {
      const width = knots[high] - knots[low];
      if (width > widest && holdsInterval(kept[axis], knots[low], knots[high])) widest = width;
    });
  }
  return widest;
}

/** Where, along an axis, the level has made elements. */
function spansOfElements({ mesh, boxes, elementCount }: Level, axis: Axis): Intervals {
  const knots = mesh.knots[axis];
  const farthest = new Int32Array(knots.length);
  for (let at = 2 * axis; at < 4 * elementCount; at += 4)
    farthest[boxes.data[at]] = Math.max(farthest[boxes.data[at]], boxes.data[at + 1]);
  const spans: Pair<number>[] = [];
  farthest.forEach((high, low) => high > 0 && spans.push([knots[low], knots[high]]));
  return unionOf(spans);
}
