// Names for functions and elements that stay true when the level sequence is built again.
import type { Pair } from '../common/axis';
import { holdsPoint, type Box } from '../common/box';
import type { Patch } from '../document/patch';
import type { FunctionStatus } from '../hierarchy/hierarchy';
import type { LevelSequence, OnLevel } from '../hierarchy/levelSequence';
import { anchorAt } from '../tmesh/anchors';

/** By the lower-left corner of its anchor, on its level's index grid. */
export interface FunctionRef {
  readonly level: number;
  readonly corner: Pair<number>;
}

/** By a parameter point inside it. */
export interface ElementRef {
  readonly level: number;
  readonly at: Pair<number>;
}

export interface LevelBox {
  readonly level: number;
  readonly box: Box;
}

export interface FunctionFacts extends FunctionRef {
  readonly id: number;
  readonly anchor: Box;
  readonly indices: Pair<number[]>;
  readonly knots: Pair<number[]>;
  readonly support: Box;
  readonly greville: Pair<number>;
  readonly status: FunctionStatus;
  /** Its place in the basis, or -1. */
  readonly position: number;
}

export function refOf(sequence: LevelSequence, { level, id }: OnLevel): FunctionRef {
  const [i, , j] = sequence.level(level).functions.anchor(id);
  return { level, corner: [i, j] };
}

/** Undefined when the patch has no such function. An unsuitable one has only those of level 1. */
export function functionFacts(
  patch: Patch,
  { level, corner }: FunctionRef,
): FunctionFacts | undefined {
  if (level > 0 && !(patch.hasLevels && level < patch.sequence.depthLimit)) return undefined;
  const mesh = level === 0 ? patch.mesh : patch.sequence.level(level).mesh;
  const anchor = anchorAt(mesh, ...corner);
  if (!anchor) return undefined;

  const hierarchy = patch.hasLevels ? patch.hierarchy : undefined;
  const { blending } = patch.topology;
  const own = hierarchy?.sequence.level(level).functions;
  let id = own ? own.at(...corner) : 0;
  while (
    !own &&
    (blending.anchors[4 * id] !== corner[0] || blending.anchors[4 * id + 2] !== corner[1])
  )
    id++;
  const functions = own ?? blending;
  const status = hierarchy?.status(level, id) ?? 'active';
  return {
    level,
    corner,
    id,
    anchor,
    indices: functions.localIndices(id),
    knots: functions.localKnots(id),
    support: functions.support(id),
    greville: functions.greville(id),
    status,
    position: status !== 'active' ? -1 : (hierarchy?.levels[level].position[id] ?? id),
  };
}

/** The element's number on its level, whether or not the hierarchy uses it. */
export function findElement(sequence: LevelSequence, { level, at }: ElementRef): number {
  let found = -1;
  sequence.walk([at[0], at[0], at[1], at[1]], (own, element, box) => {
    if (own === level && holdsPoint(box, at)) found = element;
    return own < level;
  });
  return found;
}
