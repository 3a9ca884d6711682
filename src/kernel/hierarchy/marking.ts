import { AXES, type Pair } from '../common/axis';
import { boxBetween, centreOf, holdsPoint, overlaps, UNIT_BOX, type Box } from '../common/box';
import type { Hierarchy } from './hierarchy';
import type { OnLevel } from './levelSequence';

/** A part of parameter space that marks elements. */
export type Region =
  | { readonly kind: 'all' }
  /** Elements whose centre is in the closed box. */
  | { readonly kind: 'box'; readonly box: Box }
  /** Elements that the polyline meets, if only at their edge. One point is a polyline too. */
  | { readonly kind: 'curve'; readonly points: readonly Pair<number>[] }
  /** Elements that share area with one of the boxes. */
  | { readonly kind: 'brush'; readonly boxes: readonly Box[] };

/** One convex piece of a region: where to look, and which elements it marks there. */
interface Probe {
  readonly bounds: Box;
  readonly reaches: (box: Box) => boolean;
  readonly marks: (box: Box) => boolean;
}

function probesOf(region: Region): Probe[] {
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
      return region.boxes.map((bounds) => ({
        bounds,
        reaches: () => true,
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
  readonly list: OnLevel[] = [];
  private readonly seen: Set<number>[] = [];

  add(level: number, id: number): void {
    const seen = (this.seen[level] ??= new Set());
    if (seen.size < seen.add(id).size) this.list.push({ level, id });
  }
}

function mark(
  hierarchy: Hierarchy,
  region: Region,
  isCandidate: (level: number, id: number) => boolean,
): ElementSet {
  const marked = new ElementSet();
  for (const { bounds, reaches, marks } of probesOf(region)) {
    hierarchy.sequence.walk(bounds, (level, element, box) => {
      if (!reaches(box)) return false;
      if (!isCandidate(level, element)) return hierarchy.isRefined(level, element);
      if (marks(box)) marked.add(level, element);
      return false;
    });
  }
  return marked;
}

/** The active elements in a region, and `rings` rings of the active elements that touch them. */
export function markActive(hierarchy: Hierarchy, region: Region, rings = 0): OnLevel[] {
  const marked = mark(hierarchy, region, (level, element) => !hierarchy.isRefined(level, element));
  for (let ring = 0, done = 0; ring < rings && done < marked.list.length; ring++) {
    const newest = marked.list.slice(done);
    done = marked.list.length;
    for (const { level, id } of newest) {
      hierarchy.forEachActive(hierarchy.sequence.level(level).box(id), (...found) =>
        marked.add(found[0], found[1]),
      );
    }
  }
  return marked.list;
}

/** The refined elements in a region whose children are all active. */
export function markMergeable(hierarchy: Hierarchy, region: Region): OnLevel[] {
  return mark(hierarchy, region, (level, element) => {
    if (!hierarchy.isRefined(level, element)) return false;
    const [first, end] = hierarchy.sequence.children(level, element);
    return !hierarchy.levels[level + 1].refined.subarray(first, end).includes(1);
  }).list;
}
