import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import { HastsError } from '../common/errors';
import { intList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import type { LevelSequence, OnLevel } from './levelSequence';
import { activate, type Domain, type LevelUse } from './levelUse';

export type { LevelUse };

/** Active; replaced by finer functions; or with a support that its level's domain does not hold. */
export type FunctionStatus = 'active' | 'replaced' | 'unsupported';

/** An immutable choice of refined elements, with the elements and functions it makes active. */
export class Hierarchy {
  /** The elements of each level. Unlike `levels`, this costs no search for functions. */
  readonly domains: readonly Domain[];
  readonly elementCount: number;
  /** The active elements, depth first: neighbours in the list share most of their ancestors. */
  readonly elementLevels: Uint8Array;
  readonly elementIds: Int32Array;
  private uses?: LevelUse[];

  /** `refines` is asked once about each element of each level's domain. */
  constructor(
    readonly sequence: LevelSequence,
    refines: (level: number, element: number) => boolean,
  ) {
    this.domains = chooseDomains(sequence, refines);
    const elements = this.domains.reduce((sum, domain) => sum + domain.activeElementCount, 0);
    this.elementCount = elements;
    this.elementLevels = new Uint8Array(elements);
    this.elementIds = new Int32Array(elements);

    this.listElements(0, 0, this.domains[0].domain.length, 0);
  }

  get levels(): readonly LevelUse[] {
    return this.uses ?? this.activateLevels();
  }

  get functionCount(): number {
    const { firstPosition, active } = this.levels[this.levels.length - 1];
    return firstPosition + active.length;
  }

  private activateLevels(): LevelUse[] {
    let functions = 0;
    return (this.uses = this.domains.map((domain, level) => {
      const use = activate(this.sequence.level(level), domain, functions);
      functions += use.active.length;
      return use;
    }));
  }

  /** Lists the active elements in and under a run of siblings, and returns the next free position. */
  private listElements(level: number, first: number, end: number, next: number): number {
    const { refined } = this.domains[level];
    for (let element = first; element < end; element++) {
      if (refined[element]) {
        const children = this.sequence.children(level, element);
        next = this.listElements(level + 1, children[0], children[1], next);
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

  /** The active function at a position in the basis. */
  function(position: number): OnLevel {
    const level = this.levels.findLastIndex((use) => use.firstPosition <= position);
    const { active, firstPosition } = this.levels[level];
    return { level, id: active[position - firstPosition] };
  }

  /** True when the function's support lies in its level's domain. */
  isSupported(level: number, id: number): boolean {
    return this.levels[level]?.covered[id] === this.sequence.level(level).functions.areas.data[id];
  }

  status(level: number, id: number): FunctionStatus {
    if (!this.isSupported(level, id)) return 'unsupported';
    return this.levels[level].position[id] >= 0 ? 'active' : 'replaced';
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
  refines: (level: number, element: number) => boolean,
): Domain[] {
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
