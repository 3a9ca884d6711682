import { AXES, type Pair } from '../common/axis';
import {
  boxBetween,
  centreOf,
  holdsBox,
  holdsPoint,
  overlaps,
  UNIT_BOX,
  widened,
  type Box,
} from '../common/box';
import { endOf, SIDES } from '../common/sides';
import { checkPatchNumber } from '../tmesh/joins';
import type { TMesh } from '../tmesh/mesh';
import { carryBox, SEAM_ROUNDING } from '../tmesh/sideLines';
import type { Hierarchy } from './hierarchy';
import type { JoinedHierarchy } from './joinedHierarchy';
import type { JoinedLevels, OnPatch } from './joinedLevels';

/** A part of one patch's parameter space that marks elements. */
type Shape =
  | { readonly kind: 'all' }
  /** Elements whose centre is in the closed box. */
  | { readonly kind: 'box'; readonly box: Box }
  /** Elements that the polyline meets, if only at their edge. One point is a polyline too. */
  | { readonly kind: 'curve'; readonly points: readonly Pair<number>[] }
  /** Elements that share area with one of the boxes. */
  | { readonly kind: 'brush'; readonly boxes: readonly Box[] };

/** Without `patch`, `all` is every patch, and any other shape lies on the first. */
export type Region =
  | (Shape & { readonly patch?: number })
  | { readonly kind: 'several'; readonly regions: readonly Region[] };

/** The region's shapes, each with its patch. */
export function shapesOf(region: Region, patchCount: number): (Shape & { patch: number })[] {
  if (region.kind === 'several') return region.regions.flatMap((own) => shapesOf(own, patchCount));
  if (region.kind === 'all' && region.patch === undefined)
    return Array.from({ length: patchCount }, (_, patch) => ({ kind: 'all', patch }));
  const { patch = 0 } = region;
  checkPatchNumber(patch, patchCount);
  return [{ ...region, patch }];
}

/** One convex piece of a region: where to look, and which elements it marks there. */
interface Probe {
  readonly bounds: Box;
  readonly reaches: (box: Box) => boolean;
  readonly marks: (box: Box) => boolean;
}

function probesOf(region: Shape): Probe[] {
  switch (region.kind) {
    case 'all':
      return probesOf({ kind: 'box', box: UNIT_BOX });
    case 'box':
      return [
        {
          bounds: region.box,
          reaches: () => true,
          marks: (box) => holdsPoint(region.box, centreOf(box)),
        },
      ];
    case 'brush':
      return region.boxes.map((bounds, k) => ({
        bounds,
        // A stroke's boxes overlap, and the one before has marked all that it holds.
        reaches: (box) => k === 0 || !holdsBox(region.boxes[k - 1], box),
        marks: (box) => overlaps(box, bounds),
      }));
    case 'curve':
      return region.points.map((end, k) => {
        const start = region.points[Math.max(0, k - 1)];
        const meets = (box: Box): boolean => segmentMeets(start, end, box);
        return { bounds: boxBetween(start, end), reaches: meets, marks: meets };
      });
  }
}

function segmentMeets(start: Pair<number>, end: Pair<number>, box: Box): boolean {
  let [enter, leave] = [0, 1];
  for (const axis of AXES) {
    const step = end[axis] - start[axis];
    const [low, high] = [box[2 * axis] - start[axis], box[2 * axis + 1] - start[axis]];
    if (step === 0) {
      if (low > 0 || high < 0) return false;
    } else {
      enter = Math.max(enter, Math.min(low / step, high / step));
      leave = Math.min(leave, Math.max(low / step, high / step));
    }
  }
  // Rounding must not decide whether a line through a corner meets the element.
  return enter <= leave + 1e-14;
}

/** Elements without repeats, in the order they were added. */
class ElementSet {
  readonly list: OnPatch[] = [];
  private readonly seen: Set<number>[][] = [];

  add(patch: number, level: number, id: number): void {
    const seen = ((this.seen[patch] ??= [])[level] ??= new Set());
    if (seen.size < seen.add(id).size) this.list.push({ patch, level, id });
  }
}

function mark(
  { patches }: JoinedHierarchy,
  region: Region,
  isCandidate: (hierarchy: Hierarchy, level: number, id: number) => boolean,
): ElementSet {
  const marked = new ElementSet();
  for (const shape of shapesOf(region, patches.length)) {
    const hierarchy = patches[shape.patch];
    for (const { bounds, reaches, marks } of probesOf(shape)) {
      hierarchy.sequence.walk(bounds, (level, element, box) => {
        if (!reaches(box)) return false;
        if (!isCandidate(hierarchy, level, element)) return hierarchy.isRefined(level, element);
        if (marks(box)) marked.add(shape.patch, level, element);
        return false;
      });
    }
  }
  return marked;
}

/** The active elements in a region, and `rings` rings of the active elements that touch them. */
export function markActive(joined: JoinedHierarchy, region: Region, rings = 0): OnPatch[] {
  const marked = mark(joined, region, (hierarchy, level, id) => !hierarchy.isRefined(level, id));
  for (let ring = 0, done = 0; ring < rings && done < marked.list.length; ring++) {
    const newest = marked.list.slice(done);
    done = marked.list.length;
    for (const { patch, level, id } of newest) {
      const own = joined.patches[patch].sequence.level(level).box(id);
      for (const { patch: other, box } of placesOf(joined.levels, patch, own)) {
        joined.patches[other].forEachActive(box, (...found) =>
          marked.add(other, found[0], found[1]),
        );
      }
    }
  }
  return marked.list;
}

/** A closed box, and what joins make of its edges and corners in the patches round them. */
function placesOf(levels: JoinedLevels, patch: number, box: Box): { patch: number; box: Box }[] {
  const places = [{ patch, box }];
  if (levels.joins.seams.length === 0) return places;
  const meshOf = (own: number): TMesh => levels.sequence(own).level(0).mesh;
  const isNear = (a: Box, b: Box): boolean =>
    a.every((x, k) => Math.abs(x - b[k]) <= SEAM_ROUNDING);
  for (const place of places) {
    for (const side of SIDES.filter((own) => place.box[own] === endOf(own))) {
      for (const other of levels.joins.neighbours(place.patch, side)) {
        const from = { mesh: meshOf(place.patch), side };
        const carried = carryBox(place.box, from, { ...other, mesh: meshOf(other.patch) });
        if (!places.some((known) => known.patch === other.patch && isNear(known.box, carried)))
          places.push({ patch: other.patch, box: carried });
      }
    }
  }
  return places.map((place, k) =>
    k === 0 ? place : { ...place, box: widened(place.box, SEAM_ROUNDING) },
  );
}

/** The refined elements in a region whose children are all active. */
export function markMergeable(joined: JoinedHierarchy, region: Region): OnPatch[] {
  return mark(joined, region, (hierarchy, level, element) => {
    if (!hierarchy.isRefined(level, element)) return false;
    const [first, end] = hierarchy.sequence.children(level, element);
    return !hierarchy.domains[level + 1].refined.subarray(first, end).includes(1);
  }).list;
}
