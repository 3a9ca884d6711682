import type { Axis, Pair } from '../common/axis';
import { touches, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { LIMITS } from '../common/limits';
import { Blending } from '../space/blending';
import { parameterBoxes, wholeIndexBox } from '../tmesh/cells';
import type { StepListener, TMesh } from '../tmesh/mesh';
import { Level } from './level';
import { LevelStack } from './levelStack';

/** An element or a function of the sequence: its level, and its number there. */
export interface OnLevel {
  readonly level: number;
  readonly id: number;
}

/** One number for both, as the key of a map. */
export function keyOf({ level, id }: OnLevel): number {
  return id * LIMITS.levels + level;
}

/** All the elements and functions of a suitable level-1 mesh. */
export function firstLevel(mesh: TMesh, blending = new Blending(mesh)): Level {
  const first = new Level(mesh);
  first.addElements(wholeIndexBox(mesh), -1);
  // Making them all now gives level-1 functions the numbers of their control points.
  first.functions.addAll(blending);
  return first;
}

/** The levels of a patch without joins. */
export function sequenceOf(mesh: TMesh, blending?: Blending): LevelSequence {
  return new LevelSequence(new LevelStack(new Map([[0, firstLevel(mesh, blending)]])), 0);
}

/** The nested levels over one suitable mesh, as a tree of elements that grows on demand. */
export class LevelSequence {
  private readonly levels: Level[];
  private rootIndex?: BoxIndex;

  constructor(
    private readonly stack: LevelStack,
    private readonly patch: number,
  ) {
    this.levels = [stack.level(patch, 0)];
  }

  /** A deep level's mesh is right only round its elements. */
  level(level: number): Level {
    return (this.levels[level] ??= this.stack.level(this.patch, level));
  }

  /** With its whole mesh, which deep levels are too large for. */
  wholeLevel(level: number): Level {
    this.stack.makeWhole(level);
    return this.level(level);
  }

  /** Makes a whole level again from the one before, step by step. */
  replay(level: number, onStep: StepListener): TMesh {
    this.stack.makeWhole(level);
    return this.stack.meshesAfter(level - 1, { patch: this.patch, onStep }).meshes.get(this.patch)!;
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
    if (!next.isWhole) this.stack.cover(this.patch, level + 1, own.box(element));
    own.childRanges.data[2 * element] = next.elementCount;
    next.addElements(this.finerBox(level, element), element);
    own.childRanges.data[2 * element + 1] = next.elementCount;
  }

  /** The element's index box on the next level, where it has children. */
  finerBox(level: number, element: number): Box {
    const own = this.levels[level];
    const next = this.level(level + 1);
    const box: [number, number, number, number] = [0, 0, 0, 0];
    for (let side = 0; side < 4; side++) {
      const axis = (side >> 1) as Axis;
      const index = own.boxes.data[4 * element + side];
      const rank = (own.isWhole ? own : own.window).ranks[axis][index];
      box[side] = next.ownIndex(axis, own.wholeIndex(axis, index) + rank);
    }
    return box;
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
