// Finds the free sides that are one curve, point for point.
import { oriented } from '../common/axis';
import { alongOf, axisOf, endOf, SIDES } from '../common/sides';
import { distinctAscending } from '../common/sorted';
import { isCollapsed, pointOnSide } from '../document/extent';
import type { Model } from '../document/model';
import { distance, homogeneousAt, type Point3 } from '../space/surface';
import type { Join, PatchSide } from '../tmesh/joins';

/** No plane that models are drawn in is square to it, so few points share a height along it. */
const SLANT = [0.5257311121191336, 0.6881909602355868, 0.5];

interface Candidate extends PatchSide {
  readonly middle: Point3;
  readonly height: number;
}

/** Each side is joined to the first that it meets within `precision`. */
export function meetingSides(model: Model, precision: number): Join[] {
  const candidates = model.patches.flatMap((patch) =>
    SIDES.filter((side) => !isCollapsed(patch, side, precision)).map((side): Candidate => {
      const middle = pointOnSide(patch, side, 0.5);
      const height = middle.reduce((sum, x, k) => sum + x * SLANT[k], 0);
      return { patch: patch.index, side, middle, height };
    }),
  );
  const sorted = candidates.toSorted((a, b) => a.height - b.height);
  const placeOf = new Map(sorted.map((own, place) => [own, place]));
  const taken = new Set<Candidate>();
  const joins: Join[] = [];
  for (const own of candidates) {
    if (taken.has(own)) continue;
    taken.add(own);
    const seam = model.joins.seamAt(own.patch, own.side);
    for (const step of [-1, 1]) {
      for (
        let at = placeOf.get(own)! + step;
        Math.abs(sorted[at]?.height - own.height) <= precision;
        at += step
      ) {
        const other = sorted[at];
        if (taken.has(other) || distance(own.middle, other.middle) > precision) continue;
        const reversed = [false, true].find(
          (way) => gapBetween(model, own, other, way, precision) <= precision,
        );
        if (reversed === undefined) continue;
        taken.add(other);
        if (!seam || seam !== model.joins.seamAt(other.patch, other.side))
          joins.push({ sides: [sideOf(own), sideOf(other)], reversed });
      }
    }
  }
  return joins;
}

function sideOf({ patch, side }: PatchSide): PatchSide {
  return { patch, side };
}

/** The largest distance found at equal parameters. It stops looking at the first beyond `enough`. */
export function gapBetween(
  model: Model,
  a: PatchSide,
  b: PatchSide,
  reversed: boolean,
  enough = Infinity,
): number {
  const [first, second] = [model.patches[a.patch], model.patches[b.patch]];
  const gapAt = (x: number): number =>
    distance(pointOnSide(first, a.side, x), pointOnSide(second, b.side, reversed ? 1 - x : x));
  let gap = Math.max(gapAt(0), gapAt(1));
  if (gap > enough || (enough < Infinity && haveSameNet(model, a, b, reversed, enough))) return gap;
  for (const x of samplesAlong(model, a, b, reversed))
    if ((gap = Math.max(gap, gapAt(x))) > enough) break;
  return gap;
}

/** The quick answer for most sides of most files. */
function haveSameNet(
  model: Model,
  a: PatchSide,
  b: PatchSide,
  reversed: boolean,
  precision: number,
): boolean {
  const [first, second] = [a, b].map(({ patch, side }, k) => {
    const { net, mesh, topology, fields } = model.patches[patch];
    const ids = net.blending.onSide(side);
    const knots = mesh.knots[alongOf(side)];
    const isPlain = topology.isGrid && !fields.details;
    return k === 1 && reversed
      ? {
          isPlain,
          points: net.points,
          ids: ids.toReversed(),
          knots: knots.map((x) => 1 - x).reverse(),
        }
      : { isPlain, points: net.points, ids, knots };
  });
  if (!first.isPlain || !second.isPlain || first.ids.length !== second.ids.length) return false;
  if (first.knots.length !== second.knots.length) return false;
  if (first.knots.some((knot, k) => Math.abs(knot - second.knots[k]) > 1e-14)) return false;
  return first.ids.every((id, k) => {
    const [own, other] = [4 * id, 4 * second.ids[k]];
    const weight = first.points[own + 3];
    const gap = (part: number): number =>
      (first.points[own + part] - second.points[other + part]) / weight;
    return weight === second.points[other + 3] && Math.hypot(gap(0), gap(1), gap(2)) <= precision;
  });
}

/** Enough parameters of the first side to tell two polynomials apart on each span of either. */
function samplesAlong(model: Model, a: PatchSide, b: PatchSide, reversed: boolean): number[] {
  let degree = 1;
  const breaks = distinctAscending(
    [a, b].flatMap(({ patch, side }, k) => {
      const { mesh, detailTerms } = model.patches[patch];
      degree = Math.max(degree, mesh.degree[alongOf(side)]);
      const knots = [
        ...mesh.knots[alongOf(side)],
        ...(detailTerms?.blending.knots[alongOf(side)] ?? []),
      ];
      return k === 1 && reversed ? knots.map((x) => 1 - x) : knots;
    }),
  );
  return breaks
    .slice(1)
    .flatMap((high, k) =>
      high - breaks[k] < 1e-12
        ? []
        : Array.from(
            { length: degree + 1 },
            (_, i) => breaks[k] + ((i + 0.5) / (degree + 1)) * (high - breaks[k]),
          ),
    );
}

/** The first side's weight function over the second's: in the middle, and how much that varies as a share. */
export function weightRatio(
  model: Model,
  { sides, reversed }: Join,
): { ratio: number; spread: number } {
  const ratios = [0.5, 0, 0.23, 0.81, 1].map((x) => {
    const [a, b] = sides.map(({ patch, side }, k) => {
      const along = k === 1 && reversed ? 1 - x : x;
      return homogeneousAt(model.patches[patch].net, oriented(axisOf(side), endOf(side), along))[3];
    });
    return a / b;
  });
  return { ratio: ratios[0], spread: (Math.max(...ratios) - Math.min(...ratios)) / ratios[0] };
}
