// Refuses a document that asks for too many elements, without making them.
import { across, perAxis } from '../common/axis';
import { boxAt, centreOf, type Box } from '../common/box';
import { BoxSearch } from '../common/boxSearch';
import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import { checkElementCount } from '../hierarchy/hierarchy';
import type { LevelSequence } from '../hierarchy/levelSequence';
import { levelsOfBoxes, type RefinedBoxes } from '../hierarchy/refinedBoxes';
import { lastIndex, parameterBox, type TMesh } from '../tmesh/mesh';
import { Topology } from './topology';

/** Returns a lower bound of the active elements. */
export function checkSize(mesh: TMesh, refined: RefinedBoxes): number {
  const spans = spansBetweenWholeLines(mesh);
  checkLevelOne(spans);
  const used = refined.slice(0, levelsOfBoxes(refined));
  const [m, n] = mesh.knots.map((knots) => knots.length);
  if (used.length === 0 && m * n <= LIMITS.elements) return spans;

  const topology = new Topology(mesh);
  const roots = topology.cells.length / 4;
  checkLevelOne(roots);
  const isSuitable = topology.violations.length === 0;
  // Halving is the level rule on a grid and close to it elsewhere, and it builds no level.
  const count = countElements(halvingTree(topology), roots, used);
  const needsTrueCuts = count > LIMITS.elements && isSuitable && topology.junctions.length > 0;
  const least = needsTrueCuts ? countElements(levelTree(topology.sequence), roots, used) : count;
  checkElementCount(least);
  return least;
}

function checkLevelOne(count: number): void {
  if (count <= LIMITS.elements) return;
  throw new HastsError(
    `The mesh has at least ${formatCount(count)} elements; the limit is ${formatCount(LIMITS.elements)}.`,
  );
}

function spansBetweenWholeLines(mesh: TMesh): number {
  const [s, t] = perAxis((axis) => {
    const last = lastIndex(mesh, across(axis));
    return new Set(mesh.knots[axis].filter((_, line) => mesh.lines[axis].covers(line, 0, last)));
  });
  return (s.size - 1) * (t.size - 1);
}

interface ElementTree<Node> {
  root(number: number): Node;
  box(node: Node, level: number): Box;
  children(node: Node, level: number): Node[];
}

function halvingTree({ mesh, cells }: Topology): ElementTree<Box> {
  return {
    root: (number) => parameterBox(mesh, boxAt(cells, number)),
    box: (box) => box,
    children: (box) => {
      const [s, t] = centreOf(box);
      return [
        [box[0], s, box[2], t],
        [s, box[1], box[2], t],
        [box[0], s, t, box[3]],
        [s, box[1], t, box[3]],
      ];
    },
  };
}

function levelTree(sequence: LevelSequence): ElementTree<number> {
  return {
    root: (number) => number,
    box: (element, level) => sequence.level(level).box(element),
    children: (element, level) => {
      const [first, end] = sequence.children(level, element);
      return Array.from({ length: end - first }, (_, k) => first + k);
    },
  };
}

/**
 * A lower bound of the active elements; counting stops past the limit. An element that a box of each
 * of the next d levels covers has at least 4^d, so only the edges of boxes are followed down.
 */
function countElements<Node>(
  tree: ElementTree<Node>,
  roots: number,
  refined: RefinedBoxes,
): number {
  let count = roots;
  const searches = refined.map(BoxSearch.of);
  const visit = (node: Node, level: number): void => {
    const own = tree.box(node, level);
    if (!searches[level]?.someHolds(centreOf(own))) return;

    let end = level;
    while (searches[end]?.someCovers(own)) end++;
    const sure = 4 ** (end - level) - 1;
    if (count + sure > LIMITS.elements || !searches[end]?.someTouches(own)) {
      count += sure;
      return;
    }
    const children = tree.children(node, level);
    count += children.length - 1;
    for (const child of children) if (count <= LIMITS.elements) visit(child, level + 1);
  };

  for (let number = 0; number < roots && count <= LIMITS.elements; number++) {
    visit(tree.root(number), 0);
  }
  return count;
}
