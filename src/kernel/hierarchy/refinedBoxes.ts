// A document stores its refinement as boxes in parameter space, so that it outlasts mesh edits.
import { across, AXES, type Axis } from '../common/axis';
import { centreOf, holdsPoint, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { GridMap } from '../common/gridMap';
import { parameterBox } from '../tmesh/mesh';
import { Hierarchy } from './hierarchy';
import type { LevelSequence } from './levelSequence';

export type RefinedBoxes = readonly (readonly Box[])[];

export function hierarchyFromBoxes(sequence: LevelSequence, refined: RefinedBoxes): Hierarchy {
  const gap = refined.findIndex((boxes) => boxes.length === 0);
  sequence.checkDepth((gap < 0 ? refined.length : gap) + 1);
  const tests = refined.map(pointTest);
  return new Hierarchy(
    sequence,
    (level, element) => level < tests.length && tests[level](sequence.level(level).box(element)),
  );
}

function pointTest(boxes: readonly Box[]): (element: Box) => boolean {
  const index = new BoxIndex(boxes.flat());
  // Elements come in runs of neighbours, which mostly lie in the same box.
  let latest: Box | undefined;
  return (element) => {
    const centre = centreOf(element);
    if (latest && holdsPoint(latest, centre)) return true;
    const [found] = index.touching([centre[0], centre[0], centre[1], centre[1]]);
    if (found !== undefined) latest = boxes[found];
    return found !== undefined;
  };
}

/** The refined elements of each level, merged into few boxes. */
export function boxesOfHierarchy({ sequence, levels }: Hierarchy): Box[][] {
  return levels.slice(0, -1).map(({ domain, refined }, number) => {
    const level = sequence.level(number);
    const boxes = Array.from(
      domain.filter((element) => refined[element] === 1),
      (element) => level.indexBox(element),
    );
    return AXES.reduce(joinAlong, boxes)
      .sort((a, b) => a[2] - b[2] || a[0] - b[0])
      .map((box) => parameterBox(level.mesh, box));
  });
}

/** Joins runs of index boxes that follow each other along `axis` and have the same width. */
function joinAlong(boxes: Box[], axis: Axis): Box[] {
  const [low, high, side] = [2 * axis, 2 * axis + 1, 2 * across(axis)];
  const byCorner = new GridMap();
  boxes.forEach((box, k) => byCorner.add(box[low], box[side], k));
  const follows = new Uint8Array(boxes.length);
  const next = boxes.map((box) => {
    const k = byCorner.get(box[high], box[side]);
    if (k < 0 || boxes[k][side + 1] !== box[side + 1]) return -1;
    follows[k] = 1;
    return k;
  });
  const runs: Box[] = [];
  boxes.forEach((box, last) => {
    if (follows[last]) return;
    while (next[last] >= 0) last = next[last];
    runs.push([box[0], boxes[last][1], box[2], boxes[last][3]]);
  });
  return runs;
}
