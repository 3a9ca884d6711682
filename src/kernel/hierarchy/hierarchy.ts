import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import { HastsError } from '../common/errors';
import { intList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import {
  activate,
  coverageOf,
  STATUSES,
  type Coverage,
  type Domain,
  type FunctionStatus,
  type LevelBasis,
} from './levelBasis';
import type { LevelSequence, OnLevel } from './levelSequence';

export type { FunctionStatus };

type Refines = (level: number, element: number) => boolean;
type BasesOf = () => readonly LevelBasis[];

/** An immutable choice of one patch's refined elements, with the elements and functions it makes active. */
export class Hierarchy {
  readonly sequence: LevelSequence;
  /** The same choice, as if the patch had no joins. */
  readonly alone: Hierarchy = this;
  /** The elements of each level. Unlike `levels`, this costs no search for functions. */
  readonly domains: readonly Domain[];
  readonly elementCount: number;
  /** The active elements, depth first: neighbours in the list share most of their ancestors. */
  readonly elementLevels: Uint8Array;
  readonly elementIds: Int32Array;
  private readonly coverages: Coverage[] = [];
  private readonly inherited: (Float64Array | undefined)[] = [];
  private readonly basesOf: BasesOf = () =>
    this.activate((level) => this.coverage(level)!.statuses);
  private bases?: readonly LevelBasis[];

  /** `refines` is asked once about each element of each level's domain. */
  constructor(sequence: LevelSequence, refines: Refines);
  /** The elements of `alone`, with functions whose status depends on other patches too. */
  constructor(alone: Hierarchy, basesOf: BasesOf);
  constructor(source: LevelSequence | Hierarchy, rule: Refines | BasesOf) {
    if (source instanceof Hierarchy) {
      this.alone = source;
      this.basesOf = rule as BasesOf;
      ({
        sequence: this.sequence,
        domains: this.domains,
        elementCount: this.elementCount,
      } = source);
      ({ elementLevels: this.elementLevels, elementIds: this.elementIds } = source);
      return;
    }
    this.sequence = source;
    this.domains = chooseDomains(source, rule as Refines);
    const elements = this.domains.reduce((sum, domain) => sum + domain.activeElementCount, 0);
    this.elementCount = elements;
    this.elementLevels = new Uint8Array(elements);
    this.elementIds = new Int32Array(elements);

    this.listElements(0, 0, this.domains[0].domain.length, 0);
  }

  get levels(): readonly LevelBasis[] {
    return (this.bases ??= this.basesOf());
  }

  /** A function on a seam counts in each of its patches. */
  get functionCount(): number {
    const { firstPosition, active } = this.levels[this.levels.length - 1];
    return firstPosition + active.length;
  }

  /** Undefined for a level that the patch does not use. */
  coverage(level: number): Coverage | undefined {
    if (level >= this.domains.length) return undefined;
    return (this.alone.coverages[level] ??= coverageOf(
      this.sequence.level(level),
      this.domains[level],
      this.alone.inherited[level],
    ));
  }

  /** Takes over what holds of a hierarchy that differs only from `level` on, by more refined elements. */
  inherit({ alone: { coverages } }: Hierarchy, level: number): this {
    this.coverages.push(...coverages.slice(0, level));
    this.inherited[level] = coverages[level]?.covered;
    return this;
  }

  activate(statusesOf: (level: number) => Uint8Array): LevelBasis[] {
    let functions = 0;
    return this.domains.map((domain, level) => {
      const basis = activate(this.sequence.level(level), domain, statusesOf(level), functions);
      functions += basis.active.length;
      return basis;
    });
  }

  /** Lists the active elements in and under a run of siblings, and returns the next free position. */
  private listElements(level: number, first: number, end: number, next: number): number {
    const { refined } = this.domains[level];
    const ranges = this.sequence.level(level).childRanges.data;
    for (let element = first; element < end; element++) {
      if (refined[element]) {
        next = this.listElements(level + 1, ranges[2 * element], ranges[2 * element + 1], next);
      } else {
        this.elementLevels[next] = level;
        this.elementIds[next++] = element;
      }
    }
    return next;
  }

  get degree(): Pair<number> {
    return this.sequence.level(0).mesh.degree;
  }

  isRefined(level: number, element: number): boolean {
    return this.domains[level]?.refined[element] === 1;
  }

  /** The active element at a position in the list. */
  element(position: number): OnLevel {
    return { level: this.elementLevels[position], id: this.elementIds[position] };
  }

  /** The parameter boxes of the active elements, as a flat list. */
  boxes(): Float64Array {
    const boxes = new Float64Array(4 * this.elementCount);
    this.elementIds.forEach((id, position) =>
      boxes.set(this.sequence.level(this.elementLevels[position]).box(id), 4 * position),
    );
    return boxes;
  }

  /** The active function at a position in the basis. */
  function(position: number): OnLevel {
    const level = this.levels.findLastIndex((use) => use.firstPosition <= position);
    const { active, firstPosition } = this.levels[level];
    return { level, id: active[position - firstPosition] };
  }

  /** True when the function's support lies in its level's domain. */
  isSupported(level: number, id: number): boolean {
    return this.levels[level]?.statuses[id] > 0;
  }

  status(level: number, id: number): FunctionStatus {
    return STATUSES[this.levels[level]?.statuses[id] ?? 0];
  }

  /** Visits the active elements that touch a closed box. */
  forEachActive(box: Box, visit: (level: number, element: number, box: Box) => void): void {
    this.sequence.walk(box, (level, element, own) => {
      if (this.isRefined(level, element)) return true;
      visit(level, element, own);
      return false;
    });
  }

  /** The active element that holds a point of the domain; on an edge, the upper or right one. */
  locate([s, t]: Pair<number>): OnLevel {
    let found!: OnLevel;
    this.forEachActive([s, s, t, t], (level, id, box) => {
      if ((s < box[1] || s === 1) && (t < box[3] || t === 1)) found = { level, id };
    });
    return found;
  }
}

export function checkElementCount(count: number): void {
  if (count <= LIMITS.elements) return;
  throw new HastsError(
    `The refinement asks for at least ${formatCount(count)} elements; the limit is ${formatCount(LIMITS.elements)}.`,
  );
}

function chooseDomains(sequence: LevelSequence, refines: Refines): Domain[] {
  const domains: Domain[] = [];
  let domain: Int32Array = new Int32Array(sequence.level(0).elementCount);
  for (let element = 0; element < domain.length; element++) domain[element] = element;
  let active = 0;
  for (let level = 0; domain.length > 0; level++) {
    const refined = new Uint8Array(sequence.level(level).elementCount);
    let chosen = 0;
    for (let k = 0; k < domain.length; k++) {
      if (!refines(level, domain[k])) continue;
      refined[domain[k]] = 1;
      chosen++;
    }
    active += domain.length - chosen;
    checkElementCount(active + 4 * chosen);
    domains.push({ domain, refined, activeElementCount: domain.length - chosen });
    domain = childrenOf(sequence, level, domains[level]);
  }
  return domains;
}

function childrenOf(
  sequence: LevelSequence,
  level: number,
  { domain, refined }: Domain,
): Int32Array {
  const all = intList();
  for (let k = 0; k < domain.length; k++) {
    if (!refined[domain[k]]) continue;
    const children = sequence.children(level, domain[k]);
    for (let child = children[0]; child < children[1]; child++) all.push(child);
  }
  return all.toArray();
}
