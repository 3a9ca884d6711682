import { centreOf, overlaps, type Box } from '../common/box';
import { HastsError } from '../common/errors';
import { floatList, type FloatList } from '../common/growable';
import { checkElementCount, Hierarchy } from './hierarchy';
import type { LevelSequence, OnLevel } from './levelSequence';

export interface RefinementRules {
  /** Refine around each marked element until a function of the next level fits on it. */
  readonly widen?: boolean;
  /** The class m: at most this many successive levels of functions meet on a new element. */
  readonly graded?: number;
}

export function refineElements(
  hierarchy: Hierarchy,
  marked: readonly OnLevel[],
  rules: RefinementRules = {},
): Hierarchy {
  checkClass(rules.graded);
  checkElementCount(hierarchy.elementCount + 3 * marked.length);
  const draft = new Draft(hierarchy, rules.graded ?? Infinity);
  for (const { level, id } of marked) draft.refine(level, id);
  if (rules.widen) draft.widenAround(marked);
  return new Hierarchy(hierarchy.sequence, (level, element) => draft.isRefined(level, element));
}

/** Merges the children of these elements; with `graded`, only where the class survives it. */
export function coarsenElements(
  hierarchy: Hierarchy,
  marked: readonly OnLevel[],
  graded?: number,
): Hierarchy {
  checkClass(graded);
  const { sequence } = hierarchy;
  const merged = hierarchy.levels.map(() => new Set<number>());
  for (let level = hierarchy.levels.length - 1; level >= 0; level--) {
    const mustStayInactive = new Set<number>();
    const fine = level + (graded ?? Infinity) - 1;
    for (const id of hierarchy.levels[fine]?.domain ?? []) {
      if (!hierarchy.isRefined(fine, id) || merged[fine].has(id)) continue;
      const ancestor = sequence.ancestor({ level: fine, id }, level);
      for (const fn of sequence.level(level).functionsOn(ancestor)) mustStayInactive.add(fn);
    }
    for (const { level: own, id } of marked) {
      if (own !== level) continue;
      const functions = sequence.level(level).functionsOn(id);
      if (!functions.some((fn) => mustStayInactive.has(fn))) merged[level].add(id);
    }
  }
  return new Hierarchy(
    sequence,
    (level, id) => hierarchy.isRefined(level, id) && !merged[level].has(id),
  );
}

function checkClass(graded?: number): void {
  if (graded !== undefined && !(Number.isInteger(graded) && graded >= 2)) {
    throw new HastsError(`The grading class is ${graded}; it must be a whole number, 2 or more.`);
  }
}

/** A hierarchy with further elements marked as refined. */
class Draft {
  private readonly sequence: LevelSequence;
  private readonly added: Set<number>[] = [];
  /** Elements on which every function of their level is already sure to be inactive. */
  private readonly cleared: Set<number>[] = [];
  /** While widening: per level and function, the area of support that has joined the domain. */
  private gained?: FloatList[];

  constructor(
    private readonly start: Hierarchy,
    private readonly graded: number,
  ) {
    this.sequence = start.sequence;
  }

  isRefined(level: number, element: number): boolean {
    return this.start.isRefined(level, element) || this.added[level]?.has(element) === true;
  }

  refine(level: number, element: number): void {
    if (this.isRefined(level, element)) return;
    this.sequence.checkDepth(level + 2);
    (this.added[level] ??= new Set()).add(element);
    if (this.gained) this.recordGain(this.gained, level, element);
    for (let coarse = level - this.graded + 1; coarse >= 0; coarse--) {
      const ancestor = this.sequence.ancestor({ level, id: element }, coarse);
      const cleared = (this.cleared[coarse] ??= new Set());
      if (cleared.has(ancestor)) break;
      cleared.add(ancestor);
      const own = this.sequence.level(coarse);
      for (const id of own.functionsOn(ancestor))
        this.refineUnder(own.functions.support(id), coarse);
    }
  }

  /** For each element, completes the support of the finer function on it that lacks the least. */
  widenAround(marked: readonly OnLevel[]): void {
    const gained = (this.gained = []);
    this.added.forEach((elements, level) => {
      for (const element of elements) this.recordGain(gained, level, element);
    });
    for (const element of marked) {
      const support = this.cheapestSupport(gained, element);
      if (support) this.refineUnder(support, element.level);
    }
  }

  private cheapestSupport(gained: FloatList[], { level, id }: OnLevel): Box | undefined {
    const fine = this.sequence.level(level + 1);
    const covered = this.start.levels[level + 1]?.covered;
    const [first, end] = this.sequence.children(level, id);
    const lackOf = (fn: number): number =>
      fine.functions.areas.data[fn] - (covered?.[fn] ?? 0) - gained[level + 1].data[fn];
    // Most elements lie well inside the stroke, and need nothing.
    if (fine.functionsOn(first).some((fn) => lackOf(fn) === 0)) return undefined;

    const [s, t] = centreOf(this.sequence.level(level).box(id));
    let best = { lacking: Infinity, distance: Infinity, id: -1 };
    for (let child = first; child < end; child++) {
      for (const fn of fine.functionsOn(child)) {
        const lacking = lackOf(fn);
        if (lacking === 0) return undefined;
        if (lacking > best.lacking) continue;
        const centre = centreOf(fine.functions.support(fn));
        const distance = Math.hypot(centre[0] - s, centre[1] - t);
        if (lacking < best.lacking || distance < best.distance)
          best = { lacking, distance, id: fn };
      }
    }
    return fine.functions.support(best.id);
  }

  private recordGain(gained: FloatList[], level: number, element: number): void {
    const [first, end] = this.sequence.children(level, element);
    const fine = this.sequence.level(level + 1);
    const areas = (gained[level + 1] ??= floatList());
    for (let child = first; child < end; child++) {
      const ids = fine.functionsOn(child);
      const area = fine.area(child);
      areas.extend(fine.functions.count - areas.length);
      for (let k = 0; k < ids.length; k++) areas.data[ids[k]] += area;
    }
  }

  /** Refines every element of `finest` or coarser that shares area with the box. */
  private refineUnder(box: Box, finest: number): void {
    this.sequence.walk(box, (level, element, own) => {
      if (!overlaps(own, box)) return false;
      this.refine(level, element);
      return level < finest;
    });
  }
}
