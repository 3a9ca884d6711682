import type { Pair } from '../common/axis';
import { touches, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import { anchorsOf } from '../tmesh/anchors';
import { parameterBoxes, wholeIndexBox } from '../tmesh/cells';
import { segmentsOf, type TMesh } from '../tmesh/mesh';
import { Level } from './level';
import { nextLevelMesh, spanRanks } from './nextLevel';

/** An element or a function of the sequence: its level, and its number there. */
export interface OnLevel {
  readonly level: number;
  readonly id: number;
}

/** Where the finer meshes come from, for a patch whose neighbours have a say in them. */
interface JoinedRule {
  readonly depthLimit: number;
  readonly meshAfter: (level: number) => TMesh;
}

/** How many levels fit within the limits, over meshes whose levels are built together. */
export function depthLimitOf(meshes: readonly TMesh[]): number {
  let size = 0;
  for (const mesh of meshes) {
    const spans = mesh.knots.map((knots) => spanRanks(knots)[knots.length - 1]);
    const inner = segmentsOf(mesh).length - 2 * (mesh.degree[0] + mesh.degree[1] + 1);
    size += Math.max(...spans, inner);
  }
  return Math.min(LIMITS.levels, 1 + Math.floor(Math.log2(LIMITS.levelSize / size)));
}

/** The nested levels over one suitable mesh, as a tree of elements that grows on demand. */
export class LevelSequence {
  /** How many levels fit within the limits. */
  readonly depthLimit: number;
  private readonly levels: Level[];
  private rootIndex?: BoxIndex;

  constructor(
    mesh: TMesh,
    anchors = anchorsOf(mesh),
    private readonly joined?: JoinedRule,
  ) {
    const first = new Level(mesh);
    first.addElements(wholeIndexBox(mesh), -1);
    // Making them all now gives level-1 functions the numbers of their control points.
    first.functions.addAll(anchors);
    this.levels = [first];
    this.depthLimit = joined?.depthLimit ?? depthLimitOf([mesh]);
  }

  checkDepth(levels: number): void {
    if (levels <= this.depthLimit) return;
    throw new HastsError(
      `${levels} levels are too many: the limit for this mesh is ${this.depthLimit}. Knots and segments double with each level, and a level may have ${formatCount(LIMITS.levelSize)}.`,
    );
  }

  level(level: number): Level {
    while (this.levels.length <= level) {
      this.checkDepth(level + 1);
      const last = this.levels.length - 1;
      const { mesh, extended } = this.levels[last];
      this.levels.push(new Level(this.joined?.meshAfter(last) ?? nextLevelMesh(mesh, extended)));
    }
    return this.levels[level];
  }

  /** The element's first child on the next level, and the number after its last. */
  children(level: number, element: number): Pair<number> {
    const ranges = this.levels[level].childRanges.data;
    if (ranges[2 * element + 1] === 0) this.addChildren(level, element);
    return [ranges[2 * element], ranges[2 * element + 1]];
  }

  private addChildren(level: number, element: number): void {
    const own = this.levels[level];
    const next = this.level(level + 1);
    const box = own.indexBox(element);
    const finer = (side: number): number => box[side] + own.ranks[side >> 1][box[side]];
    own.childRanges.data[2 * element] = next.elementCount;
    next.addElements([finer(0), finer(1), finer(2), finer(3)], element);
    own.childRanges.data[2 * element + 1] = next.elementCount;
  }

  /** The elements' parameter boxes, as a flat list. */
  boxesOf(elements: readonly OnLevel[]): Float64Array {
    const boxes = new Float64Array(4 * elements.length);
    elements.forEach(({ level, id }, k) => boxes.set(this.levels[level].box(id), 4 * k));
    return boxes;
  }

  ancestor({ level, id }: OnLevel, onLevel: number): number {
    for (; level > onLevel; level--) id = this.levels[level].parents.data[id];
    return id;
  }

  /** Visits elements that touch the box, parents first; `visit` says whether to go on to children. */
  walk(box: Box, visit: (level: number, element: number, box: Box) => boolean): void {
    const descend = (level: number, element: number): void => {
      const own = this.levels[level].box(element);
      if (!touches(own, box) || !visit(level, element, own)) return;
      const [first, end] = this.children(level, element);
      for (let child = first; child < end; child++) descend(level + 1, child);
    };
    const { mesh, boxes } = this.levels[0];
    this.rootIndex ??= new BoxIndex(parameterBoxes(mesh, boxes.toArray()));
    for (const root of this.rootIndex.touching(box)) descend(0, root);
  }
}
