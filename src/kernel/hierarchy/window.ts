// A deep level has too many knots to hold whole. Its mesh then keeps only those in some intervals
// of s and of t, and is the whole level's mesh wherever both coordinates lie in them:
//
//     |  |  |  |           |  |  |  |  |          each gap is one span between two whole lines
//     0 ...    ^--- gap ---^    ...    1
import { across, perAxis, type Pair } from '../common/axis';
import { EVERYWHERE, holdsInterval, type Intervals } from '../common/intervals';
import { buildMesh, type TMesh } from '../tmesh/mesh';

/** Where a mesh's knots are in the whole level. These numbers outgrow 32 bits. */
export interface KnotPlaces {
  readonly indices: Pair<Float64Array>;
  /** How many non-empty spans lie before each knot. */
  readonly ranks: Pair<Float64Array>;
}

export interface Window extends KnotPlaces {
  readonly kept: Pair<Intervals>;
  /** The part of `kept` that is far enough from its gaps to have elements. */
  readonly focus: Pair<Intervals>;
}

export function wholeWindow({ knots }: TMesh, ranks: Pair<Int32Array>): Window {
  return {
    indices: perAxis((axis) => new Float64Array(knots[axis].length).map((_, k) => k)),
    ranks: perAxis((axis) => new Float64Array(ranks[axis])),
    kept: [EVERYWHERE, EVERYWHERE],
    focus: [EVERYWHERE, EVERYWHERE],
  };
}

/** The places of the knots once midpoints have gone in. `ranks` are the mesh's own. */
export function finerPlaces(coarse: KnotPlaces, ranks: Pair<Int32Array>): KnotPlaces {
  const spread = (placeOf: (axis: number, k: number) => number): Pair<Float64Array> =>
    perAxis((axis) => {
      const own = ranks[axis];
      const fine = new Float64Array(own.length + own[own.length - 1]);
      for (let k = 0; k < own.length; k++) {
        fine[k + own[k]] = placeOf(axis, k);
        if (own[k + 1] > own[k]) fine[k + own[k] + 1] = placeOf(axis, k) + 1;
      }
      return fine;
    });
  return {
    indices: spread((axis, k) => coarse.indices[axis][k] + coarse.ranks[axis][k]),
    ranks: spread((axis, k) => 2 * coarse.ranks[axis][k]),
  };
}

/** 1 for each knot in the intervals. */
export function knotsIn(knots: Float64Array, intervals: Intervals): Uint8Array {
  return new Uint8Array(knots.length).map((_, k) => Number(holdsInterval(intervals, knots[k])));
}

/** The mesh on the knots that `keeps` marks, and their places. */
export function cropped(
  mesh: TMesh,
  places: KnotPlaces,
  keeps: Pair<Uint8Array>,
): KnotPlaces & { mesh: TMesh } {
  const kept = (lists: Pair<Float64Array>): Pair<Float64Array> =>
    perAxis((axis) => lists[axis].filter((_, k) => keeps[axis][k]));
  const knots = kept(mesh.knots);
  // For each old index, the last kept knot at or before it.
  const below = perAxis((axis) => {
    let count = -1;
    return new Int32Array(keeps[axis]).map((isKept) => (count += isKept));
  });
  const small = buildMesh(mesh.degree, knots, (axis, add) => {
    const [own, along] = [keeps[axis], across(axis)];
    mesh.lines[axis].forEach((line, from, to) => {
      if (own[line])
        add(below[axis][line], below[along][from], below[along][to] + 1 - keeps[along][to]);
    });
    for (let line = 1; line < own.length - 1; line++) {
      if (own[line] && !(own[line - 1] && own[line + 1]))
        add(below[axis][line], 0, knots[along].length - 1);
    }
  });
  return { mesh: small, indices: kept(places.indices), ranks: kept(places.ranks) };
}
