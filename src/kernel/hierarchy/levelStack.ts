import { AXES } from '../common/axis';
import { rangeOf, type Box } from '../common/box';
import { HastsError } from '../common/errors';
import { holdsInterval } from '../common/intervals';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import { Joins } from '../tmesh/joins';
import type { StepListener, TMesh } from '../tmesh/mesh';
import { closeLevels } from './closure';
import { Level } from './level';
import { cutLevel } from './nextLevel';
import { nextWindows, type WindowedMesh } from './nextWindows';

/** The first margin of a window, in reaches of one round of the closure. It doubles where that is too little. */
const FIRST_MARGIN = 8;

/** The levels of one patch, or of joined ones that are closed together. Deep ones are held in windows. */
export class LevelStack {
  /** For each level, by patch. */
  private readonly levels: ReadonlyMap<number, Level>[];
  private margin = FIRST_MARGIN;
  private deepestWhole = 0;

  /** A level stays whole while the one before has at most `smallSize` knots and segments. */
  constructor(
    first: ReadonlyMap<number, Level>,
    private readonly joins = new Joins(),
    private readonly smallSize = 4096,
  ) {
    this.levels = [first];
  }

  level(patch: number, level: number): Level {
    checkDepth(level + 1);
    while (this.levels.length <= level) this.build(this.levels.length);
    return this.levels[level].get(patch)!;
  }

  /** Makes room on a level for the children of an element of the level before. */
  cover(patch: number, level: number, box: Box): void {
    const { focus } = this.level(patch, level).window;
    if (!AXES.every((axis) => holdsInterval(focus[axis], ...rangeOf(box, axis)))) this.build(level);
  }

  /** For whoever shows a level's whole mesh. Elements and functions keep their numbers. */
  makeWhole(deepest: number): void {
    checkDepth(deepest + 1);
    const size = sizeOf(this.levels[0]);
    const most = 1 + Math.floor(Math.log2(LIMITS.levelSize / size));
    if (deepest >= most) {
      throw new HastsError(
        `Level ${deepest + 1} is too fine to be held whole: knots and segments double with each level, and for this mesh the last that fits is level ${most}.`,
      );
    }
    for (; this.deepestWhole < deepest;) {
      const own = this.levels[++this.deepestWhole];
      if (!own || [...own.values()].some(({ isWhole }) => !isWhole)) this.build(this.deepestWhole);
    }
  }

  /** The meshes that follow a level's. `watched` hears of the steps in one patch. */
  meshesAfter(
    level: number,
    watched?: { readonly patch: number; readonly onStep: StepListener },
  ): { meshes: Map<number, TMesh>; rounds: number } {
    const listenerOf = (patch: number): StepListener | undefined =>
      patch === watched?.patch ? watched.onStep : undefined;
    const cut = [...this.levels[level]].map(
      ([patch, { mesh, extended }]) =>
        [patch, cutLevel(mesh, extended, listenerOf(patch))] as const,
    );
    return closeLevels(new Map(cut), this.joins, (reason, mesh, patch) =>
      listenerOf(patch)?.(reason, mesh),
    );
  }

  private build(level: number): void {
    const coarse = this.levels[level - 1];
    const size = sizeOf(coarse);
    if (2 * size > LIMITS.levelSize) {
      throw new HastsError(
        `${level + 1} levels are too many for this refinement: level ${level + 1} would need more than ${formatCount(LIMITS.levelSize)} knots or segments.`,
      );
    }
    const { meshes, rounds } = this.meshesAfter(level - 1);
    const staysWhole =
      (size <= this.smallSize || level <= this.deepestWhole) &&
      [...coarse.values()].every(({ isWhole }) => isWhole);
    const made: Map<number, WindowedMesh> | undefined = staysWhole
      ? new Map([...meshes].map(([patch, mesh]) => [patch, { mesh }]))
      : nextWindows(coarse, meshes, this.joins, rounds, this.margin);
    if (!made) {
      this.margin *= 2;
      for (let own = 1; own < level; own++)
        if ([...this.levels[own].values()].some(({ isWhole }) => !isWhole)) this.build(own);
      return this.build(level);
    }
    const old = this.levels[level];
    if (old) for (const [patch, { mesh, window }] of made) old.get(patch)!.widen(mesh, window);
    else
      this.levels.push(
        new Map([...made].map(([patch, { mesh, window }]) => [patch, new Level(mesh, window)])),
      );
  }
}

export function checkDepth(levels: number): void {
  if (levels > LIMITS.levels)
    throw new HastsError(`${levels} levels are too many: the limit is ${LIMITS.levels}.`);
}

/** The knot spans in one direction, or the inner segments, whichever are more. Both double with each level. */
function sizeOf(levels: ReadonlyMap<number, Level>): number {
  let size = 0;
  for (const { mesh, ranks } of levels.values()) {
    let inner = -2 * (mesh.degree[0] + mesh.degree[1] + 1);
    for (const lines of mesh.lines) lines.forEach(() => inner++);
    size += Math.max(inner, ...ranks.map((own) => own[own.length - 1]));
  }
  return size;
}
