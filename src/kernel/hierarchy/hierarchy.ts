import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import { HastsError } from '../common/errors';
import { Growable } from '../common/growable';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import {
  coverageOf,
  LevelBasis,
  STATUSES,
  type Coverage,
  type Domain,
  type FunctionStatus,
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
  private listed?: { levels: Uint8Array; ids: Int32Array };
  private readonly coverages: Coverage[] = [];
  private readonly inherited: (Float64Array | undefined)[] = [];
  private readonly basesOf: BasesOf = () =>
    this.activate((level) => this.coverage(level)!.statuses);
  private bases?: readonly LevelBasis[];

  /** `refines` is asked once about each element of each level's domain, after the levels that are `kept`. */
  constructor(sequence: LevelSequence, refines: Refines, kept?: readonly Domain[]);
  /** The elements of `alone`, with functions whose status depends on other patches too. */
  constructor(alone: Hierarchy, basesOf: BasesOf);
  constructor(
    source: LevelSequence | Hierarchy,
    rule: Refines | BasesOf,
    kept: readonly Domain[] = [],
  ) {
    if (source instanceof Hierarchy) {
      this.alone = source;
      this.basesOf = rule as BasesOf;
      ({
        sequence: this.sequence,
        domains: this.domains,
        elementCount: this.elementCount,
      } = source);
      return;
    }
    this.sequence = source;
    this.domains = chooseDomains(source, rule as Refines, kept);
    this.elementCount = this.domains.reduce((sum, domain) => sum + domain.activeElementCount, 0);
  }

  /** The active elements, depth first: neighbours in the list share most of their ancestors. */
  get elementLevels(): Uint8Array {
    return (this.alone.listed ??= this.listElements()).levels;
  }

  get elementIds(): Int32Array {
    return (this.alone.listed ??= this.listElements()).ids;
  }

  get levels(): readonly LevelBasis[] {
    return (this.bases ??= this.basesOf());
  }

  /** A function on a seam counts in each of its patches. */
  get functionCount(): number {
    const { firstPosition, activeCount } = this.levels[this.levels.length - 1];
    return firstPosition + activeCount;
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

  /**
   * Takes over what holds of a hierarchy that differs only from `level` on, by more refined elements.
   * `gained` has, where it is known for a level, the area that each function's support has gained. It is used up.
   */
  inherit({ alone: start }: Hierarchy, level: number, gained: readonly Float64Array[]): this {
    this.coverages.push(...start.coverages.slice(0, level));
    this.inherited[level] = start.coverages[level]?.covered;
    gained.forEach((areas, fine) => {
      const covered = start.coverages[fine]?.covered ?? [];
      if (fine < start.domains.length && !(start.coverages[fine] && covered.length <= areas.length))
        return;
      for (let id = 0; id < covered.length; id++) areas[id] += covered[id];
      this.inherited[fine] = areas;
    });
    return this;
  }

  activate(statusesOf: (level: number) => Uint8Array): LevelBasis[] {
    let functions = 0;
    return this.domains.map((domain, level) => {
      const basis = new LevelBasis(
        this.sequence.level(level),
        domain,
        statusesOf(level),
        functions,
      );
      functions += basis.activeCount;
      return basis;
    });
  }

  private listElements(): { levels: Uint8Array; ids: Int32Array } {
    const [levels, ids] = [new Uint8Array(this.elementCount), new Int32Array(this.elementCount)];
    let next = 0;
    const list = (level: number, first: number, end: number): void => {
      const { refined } = this.domains[level];
      const ranges = this.sequence.level(level).childRanges.data;
      for (let element = first; element < end; element++) {
        if (refined[element]) list(level + 1, ranges[2 * element], ranges[2 * element + 1]);
        else {
          levels[next] = level;
          ids[next++] = element;
        }
      }
    };
    list(0, 0, this.domains[0].domain.length);
    return { levels, ids };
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

function chooseDomains(
  sequence: LevelSequence,
  refines: Refines,
  kept: readonly Domain[],
): Domain[] {
  const domains = [...kept];
  let domain =
    kept.length > 0
      ? childrenOf(sequence, kept.length - 1, kept.at(-1)!)
      : new Int32Array(sequence.level(0).elementCount).map((_, element) => element);
  let active = kept.reduce((sum, own) => sum + own.activeElementCount, 0);
  for (let level = kept.length; domain.length > 0; level++) {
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
  { domain, refined, activeElementCount }: Domain,
): Int32Array {
  const all = new Growable<Int32Array>(Int32Array, 4 * (domain.length - activeElementCount));
  const ranges = sequence.level(level).childRanges;
  for (let k = 0; k < domain.length; k++) {
    const at = 2 * domain[k];
    if (!refined[domain[k]]) continue;
    if (ranges.data[at + 1] === 0) sequence.children(level, domain[k]);
    const first = ranges.data[at];
    const end = ranges.data[at + 1];
    for (let to = all.extend(end - first), child = first; child < end; child++)
      all.data[to++] = child;
  }
  return all.view();
}
