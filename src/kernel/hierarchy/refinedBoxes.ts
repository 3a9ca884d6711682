// A document stores its refinement as boxes in parameter space, so that it outlasts mesh edits.
import { across, AXES, type Axis } from '../common/axis';
import { boxAt, centreOf, type Box } from '../common/box';
import { BoxSearch } from '../common/boxSearch';
import { GridMap } from '../common/gridMap';
import { intList } from '../common/growable';
import { parameterBox } from '../tmesh/mesh';
import { Hierarchy } from './hierarchy';
import type { Level } from './level';
import type { Domain } from './levelBasis';
import type { LevelSequence } from './levelSequence';
import { checkDepth } from './levelStack';

export type RefinedBoxes = readonly (readonly Box[])[];

/** How many levels have boxes, before the first that has none. */
export function levelsOfBoxes(refined: RefinedBoxes): number {
  const gap = refined.findIndex((boxes) => boxes.length === 0);
  return gap < 0 ? refined.length : gap;
}

export function hierarchyFromBoxes(sequence: LevelSequence, refined: RefinedBoxes): Hierarchy {
  checkDepth(levelsOfBoxes(refined) + 1);
  const searches = refined.map(BoxSearch.of);
  return new Hierarchy(
    sequence,
    (level, element) =>
      level < searches.length &&
      searches[level].someHolds(centreOf(sequence.level(level).box(element))),
  );
}

/** For each level, the positions of the boxes that hold the centre of no element of its domain. */
export function idleBoxes(sequence: LevelSequence, refined: RefinedBoxes): number[][] {
  // The last level's boxes are judged without making the children that they ask for.
  const { domains } = hierarchyFromBoxes(sequence, refined.slice(0, -1));
  return refined.map((boxes, level) => {
    const domain = domains[level]?.domain ?? [];
    const centres = new Float64Array(4 * domain.length);
    for (let k = 0; k < domain.length; k++) {
      const [s, t] = centreOf(sequence.level(level).box(domain[k]));
      centres[4 * k] = centres[4 * k + 1] = s;
      centres[4 * k + 2] = centres[4 * k + 3] = t;
    }
    const search = new BoxSearch(centres);
    return [...boxes.keys()].filter((position) => !search.someTouches(boxes[position]));
  });
}

/** A refinement keeps the domains of the levels before its first. */
const knownBoxes = new WeakMap<Domain, Box[]>();

/** The refined elements of each level, merged into few boxes. */
export function boxesOfHierarchy({ sequence, domains }: Hierarchy): Box[][] {
  return domains.slice(0, -1).map((own, level) => {
    if (!knownBoxes.has(own)) knownBoxes.set(own, boxesOfDomain(sequence.level(level), own));
    return knownBoxes.get(own)!;
  });
}

function boxesOfDomain(level: Level, { domain, refined }: Domain): Box[] {
  const all = level.boxes.data;
  const chosen = intList();
  for (let k = 0; k < domain.length; k++) {
    if (!refined[domain[k]]) continue;
    const at = chosen.extend(4);
    for (let side = 0; side < 4; side++) chosen.data[at + side] = all[4 * domain[k] + side];
  }
  const joined = AXES.reduce(joinAlong, chosen.view());
  return Array.from({ length: joined.length / 4 }, (_, k) => boxAt(joined, k))
    .sort((a, b) => a[2] - b[2] || a[0] - b[0])
    .map((box) => parameterBox(level.mesh, box));
}

/** Joins runs of index boxes that follow each other along `axis` and have the same width. */
function joinAlong(boxes: Int32Array, axis: Axis): Int32Array {
  const [low, high, side] = [2 * axis, 2 * axis + 1, 2 * across(axis)];
  const count = boxes.length / 4;
  const byCorner = new GridMap(count);
  for (let k = 0; k < count; k++) byCorner.add(boxes[4 * k + low], boxes[4 * k + side], k);
  const follows = new Uint8Array(count);
  const next = new Int32Array(count).fill(-1);
  for (let k = 0; k < count; k++) {
    const other = byCorner.get(boxes[4 * k + high], boxes[4 * k + side]);
    if (other < 0 || boxes[4 * other + side + 1] !== boxes[4 * k + side + 1]) continue;
    follows[other] = 1;
    next[k] = other;
  }
  const runs = intList();
  for (let first = 0; first < count; first++) {
    if (follows[first]) continue;
    let last = first;
    while (next[last] >= 0) last = next[last];
    runs.append([boxes[4 * first], boxes[4 * last + 1], boxes[4 * first + 2], boxes[4 * last + 3]]);
  }
  return runs.view();
}
