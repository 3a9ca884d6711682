import { rowLength } from '../bspline/bernstein';
import { centreOf, overlaps, type Box } from '../common/box';
import { HastsError } from '../common/errors';
import { floatList, type FloatList } from '../common/growable';
import { checkElementCount, Hierarchy } from './hierarchy';
import { JoinedHierarchy } from './joinedHierarchy';
import type { JoinedLevels, OnPatch } from './joinedLevels';
import type { LevelSequence, OnLevel } from './levelSequence';
import { checkDepth } from './levelStack';

export interface RefinementRules {
  /** Refine around each marked element until a function of the next level fits on it. */
  readonly widen?: boolean;
  /** The class m: at most this many successive levels of functions meet on a new element. */
  readonly graded?: number;
}

export function refineElements(
  start: JoinedHierarchy,
  marked: readonly OnPatch[],
  rules: RefinementRules = {},
): JoinedHierarchy {
  checkClass(rules.graded);
  checkElementCount(start.elementCount + 3 * marked.length);
  const drafts: Draft[] = [];
  const shared: Drafting = {
    levels: start.levels,
    graded: rules.graded ?? Infinity,
    isWidening: false,
    draftOf: (patch) => (drafts[patch] ??= new Draft(start.patches[patch], patch, shared)),
  };
  for (const { patch, level, id } of marked) shared.draftOf(patch).refine(level, id);
  if (rules.widen) {
    shared.isWidening = true;
    drafts.forEach((draft) => draft.recordGains());
    for (const element of marked) shared.draftOf(element.patch).widenAround(element);
  }
  const patches = start.patches.map((own, patch) => drafts[patch]?.finish() ?? own);
  return new JoinedHierarchy(start.levels, patches);
}

/** Merges the children of these elements; with `graded`, only where the class survives it. */
export function coarsenElements(
  start: JoinedHierarchy,
  marked: readonly OnPatch[],
  graded?: number,
): JoinedHierarchy {
  checkClass(graded);
  const { patches, levels } = start;
  const merged: Set<number>[][] = [];
  const staysRefined = (patch: number, level: number, id: number): boolean =>
    patches[patch].isRefined(level, id) && !merged[patch]?.[level]?.has(id);
  const depth = patches.reduce((most, { domains }) => Math.max(most, domains.length), 0);
  for (let level = depth - 1; level >= 0; level--) {
    const mustStayInactive = patches.map(() => new Set<number>());
    const fine = level + (graded ?? Infinity) - 1;
    patches.forEach(({ domains, sequence }, patch) => {
      for (const id of domains[fine]?.domain ?? []) {
        if (!staysRefined(patch, fine, id)) continue;
        const ancestor = sequence.ancestor({ level: fine, id }, level);
        for (const fn of sequence.level(level).functionsOn(ancestor)) {
          if (mustStayInactive[patch].has(fn)) continue;
          mustStayInactive[patch].add(fn);
          for (const part of levels.otherParts(patch, level, fn))
            mustStayInactive[part.patch].add(part.id);
        }
      }
    });
    for (const { patch, level: own, id } of marked) {
      if (own !== level) continue;
      const functions = patches[patch].sequence.level(level).functionsOn(id);
      if (!functions.some((fn) => mustStayInactive[patch].has(fn)))
        ((merged[patch] ??= [])[level] ??= new Set()).add(id);
    }
  }
  return new JoinedHierarchy(
    levels,
    patches.map((own, patch) =>
      merged[patch] ? new Hierarchy(own.sequence, (...at) => staysRefined(patch, ...at)) : own,
    ),
  );
}

function checkClass(graded?: number): void {
  if (graded !== undefined && !(Number.isInteger(graded) && graded >= 2)) {
    throw new HastsError(`The grading class is ${graded}; it must be a whole number, 2 or more.`);
  }
}

/** What the drafts of one refinement have in common. */
interface Drafting {
  readonly levels: JoinedLevels;
  readonly graded: number;
  readonly draftOf: (patch: number) => Draft;
  isWidening: boolean;
}

/** One patch's hierarchy with further elements marked as refined. */
class Draft {
  private readonly sequence: LevelSequence;
  private readonly added: Set<number>[] = [];
  /** Elements on which every function of their level is already sure to be inactive. */
  private readonly cleared: Set<number>[] = [];
  /** While widening: per level and function, the area of support that has joined the domain. */
  private readonly gained: FloatList[] = [];

  constructor(
    private readonly start: Hierarchy,
    private readonly patch: number,
    private readonly shared: Drafting,
  ) {
    this.sequence = start.sequence;
  }

  finish(): Hierarchy {
    if (this.added.length === 0) return this.start;
    const first = this.added.findIndex(Boolean);
    // A set is too slow to be asked about every element.
    const flags = this.added.map((elements, level): Uint8Array => {
      const own = new Uint8Array(this.sequence.level(level).elementCount);
      own.set(this.start.domains[level]?.refined ?? []);
      for (const element of elements) own[element] = 1;
      return own;
    });
    this.start.domains.forEach(({ refined }, level) => (flags[level] ??= refined));
    const refines = (level: number, element: number): boolean => flags[level]?.[element] === 1;
    const kept = this.start.domains.slice(0, first);
    const gained = this.gained.map((areas) => areas.view());
    return new Hierarchy(this.sequence, refines, kept).inherit(this.start, first, gained);
  }

  refine(level: number, element: number): void {
    if (this.isRefined(level, element)) return;
    checkDepth(level + 2);
    (this.added[level] ??= new Set()).add(element);
    if (this.shared.isWidening) this.recordGain(level, element);
    for (let coarse = level - this.shared.graded + 1; coarse >= 0; coarse--) {
      const ancestor = this.sequence.ancestor({ level, id: element }, coarse);
      const cleared = (this.cleared[coarse] ??= new Set());
      if (cleared.has(ancestor)) break;
      cleared.add(ancestor);
      for (const id of this.sequence.level(coarse).functionsOn(ancestor))
        this.refineUnderFunction(coarse, id, coarse);
    }
  }

  recordGains(): void {
    this.added.forEach((elements, level) => {
      for (const element of elements) this.recordGain(level, element);
    });
  }

  /** Completes the support of the finer function on the element that lacks the least. */
  widenAround({ level, id }: OnLevel): void {
    const fine = this.sequence.level(level + 1);
    const [first, end] = this.sequence.children(level, id);
    const { levels, draftOf } = this.shared;
    const lackOf = (fn: number): number =>
      levels
        .otherParts(this.patch, level + 1, fn)
        .reduce(
          (sum, part) => sum + draftOf(part.patch).lackOf(level + 1, part.id),
          this.lackOf(level + 1, fn),
        );
    // Most elements lie well inside the stroke, and need nothing.
    if (fine.functionsOn(first).some((fn) => lackOf(fn) === 0)) return;

    const [s, t] = centreOf(this.sequence.level(level).box(id));
    let best = { lacking: Infinity, distance: Infinity, id: -1 };
    for (let child = first; child < end; child++) {
      for (const fn of fine.functionsOn(child)) {
        const lacking = lackOf(fn);
        if (lacking === 0) return;
        if (lacking > best.lacking) continue;
        const centre = centreOf(fine.functions.support(fn));
        const distance = Math.hypot(centre[0] - s, centre[1] - t);
        if (lacking < best.lacking || distance < best.distance)
          best = { lacking, distance, id: fn };
      }
    }
    this.refineUnderFunction(level + 1, best.id, level);
  }

  private isRefined(level: number, element: number): boolean {
    return this.start.isRefined(level, element) || this.added[level]?.has(element) === true;
  }

  /** The area of a function's support, in this patch, that is outside its level's domain. */
  private lackOf(level: number, id: number): number {
    const area = this.sequence.level(level).functions.areas.data[id];
    return (
      area - (this.start.coverage(level)?.covered[id] ?? 0) - (this.gained[level]?.data[id] ?? 0)
    );
  }

  private recordGain(level: number, element: number): void {
    const [first, end] = this.sequence.children(level, element);
    const fine = this.sequence.level(level + 1);
    const size = rowLength(fine.mesh.degree);
    const areas = (this.gained[level + 1] ??= floatList());
    for (let child = first; child < end; child++) {
      const start = fine.functionsAt(child);
      areas.extend(fine.functions.count - areas.length);
      // prettier-ignore
      const area = fine.area(child), ids = fine.localFunctions.data, sums = areas.data;
      for (let at = start; at < start + size; at++) sums[ids[at]] += area;
    }
  }

  private refineUnderFunction(level: number, id: number, finest: number): void {
    this.refineUnder(this.sequence.level(level).functions.support(id), finest);
    for (const part of this.shared.levels.otherParts(this.patch, level, id)) {
      const other = this.shared.draftOf(part.patch);
      other.refineUnder(other.sequence.level(level).functions.support(part.id), finest);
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
