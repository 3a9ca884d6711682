import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import { HastsError } from '../common/errors';
import { intList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { formatCount } from '../common/words';
import type { Level } from './level';
import type { LevelSequence, OnLevel } from './levelSequence';

/** Active; replaced by finer functions; or with a support that its level's domain does not hold. */
export type FunctionStatus = 'active' | 'replaced' | 'unsupported';

/** What a hierarchy uses of one level. Arrays are indexed by the level's own numbers. */
export interface LevelUse {
  /** The elements in the level's domain. */
  readonly domain: Int32Array;
  /** 1 for those that are refined. */
  readonly refined: Uint8Array;
  /** For each function, the area of its support inside the domain. */
  readonly covered: Float64Array;
  /** For each function, its position in the hierarchical basis, or -1. */
  readonly position: Int32Array;
  /** The active functions, in anchor order, and the position of the first. */
  readonly active: Int32Array;
  readonly firstPosition: number;
  readonly activeElementCount: number;
}

/** An immutable choice of refined elements, with the elements and functions it makes active. */
export class Hierarchy {
  readonly levels: LevelUse[] = [];
  readonly functionCount: number;
  readonly elementCount: number;
  /** The active elements, depth first: neighbours in the list share most of their ancestors. */
  readonly elementLevels: Uint8Array;
  readonly elementIds: Int32Array;

  /** `refines` is asked once about each element of each level's domain. */
  constructor(
    readonly sequence: LevelSequence,
    refines: (level: number, element: number) => boolean,
  ) {
    let functions = 0;
    let elements = 0;
    chooseDomains(sequence, refines).forEach(({ domain, refined }, level) => {
      const use = activate(sequence.level(level), domain, refined, functions);
      this.levels.push(use);
      functions += use.active.length;
      elements += use.activeElementCount;
    });
    this.functionCount = functions;
    this.elementCount = elements;
    this.elementLevels = new Uint8Array(elements);
    this.elementIds = new Int32Array(elements);

    let next = 0;
    const list = (level: number, first: number, end: number): void => {
      for (let element = first; element < end; element++) {
        if (this.levels[level].refined[element]) {
          list(level + 1, ...sequence.children(level, element));
        } else {
          this.elementLevels[next] = level;
          this.elementIds[next++] = element;
        }
      }
    };
    list(0, 0, this.levels[0].domain.length);
  }

  get degree(): Pair<number> {
    return this.sequence.level(0).mesh.degree;
  }

  isRefined(level: number, element: number): boolean {
    return this.levels[level]?.refined[element] === 1;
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

type Domain = Pick<LevelUse, 'domain' | 'refined'>;

function chooseDomains(
  sequence: LevelSequence,
  refines: (level: number, element: number) => boolean,
): Domain[] {
  const domains: Domain[] = [];
  let domain: Int32Array = new Int32Array(sequence.level(0).elementCount).map(
    (_, element) => element,
  );
  let active = 0;
  for (let level = 0; domain.length > 0; level++) {
    const chosen = domain.filter((element) => refines(level, element));
    active += domain.length - chosen.length;
    checkElementCount(active + 4 * chosen.length);
    const refined = new Uint8Array(sequence.level(level).elementCount);
    const next = intList();
    for (const element of chosen) {
      refined[element] = 1;
      const [first, end] = sequence.children(level, element);
      for (let child = first; child < end; child++) next.push(child);
    }
    domains.push({ domain, refined });
    domain = next.toArray();
  }
  return domains;
}

/** A support lies in a set of elements when the areas of those under it add up to its own. */
function activate(
  level: Level,
  domain: Int32Array,
  refined: Uint8Array,
  firstPosition: number,
): LevelUse {
  const starts = domain.map((element) => level.functionsAt(element));
  const { count, areas, corners } = level.functions;
  const local = level.localFunctions.data;
  const perElement = rowLength(level.mesh.degree);
  const covered = new Float64Array(count);
  const onActiveElement = new Uint8Array(count);
  let activeElementCount = 0;
  for (let k = 0; k < domain.length; k++) {
    const area = level.area(domain[k]);
    const isActive = 1 - refined[domain[k]];
    activeElementCount += isActive;
    for (let at = starts[k]; at < starts[k] + perElement; at++) {
      covered[local[at]] += area;
      onActiveElement[local[at]] |= isActive;
    }
  }

  // Anchor order, by sorting corners as plain numbers.
  const width = level.mesh.knots[0].length;
  const keys = new Float64Array(count);
  let activeCount = 0;
  for (let id = 0; id < count; id++) {
    if (onActiveElement[id] && covered[id] === areas.data[id]) {
      keys[activeCount++] = corners.data[2 * id + 1] * width + corners.data[2 * id];
    }
  }
  keys.subarray(0, activeCount).sort();
  const active = new Int32Array(activeCount);
  const position = new Int32Array(count).fill(-1);
  for (let k = 0; k < activeCount; k++) {
    const j = Math.floor(keys[k] / width);
    active[k] = level.functions.at(keys[k] - j * width, j);
    position[active[k]] = firstPosition + k;
  }
  return { domain, refined, covered, position, active, firstPosition, activeElementCount };
}
