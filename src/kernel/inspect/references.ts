// Names for functions and elements that stay true when the level sequence is built again.
import { perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt, boxOf, holdsPoint, type Box } from '../common/box';
import { LIMITS } from '../common/limits';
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
  readonly patch: number;
  readonly id: number;
  readonly anchor: Box;
  readonly indices: Pair<number[]>;
  readonly knots: Pair<number[]>;
  readonly support: Box;
  readonly greville: Pair<number>;
  readonly status: FunctionStatus;
  /** Its place among the patch's active functions, or -1. */
  readonly position: number;
}

export function refOf(sequence: LevelSequence, { level, id }: OnLevel): FunctionRef {
  const own = sequence.level(level);
  const anchor = own.functions.anchor(id);
  return { level, corner: perAxis((axis) => own.wholeIndex(axis, anchor[2 * axis])) };
}

/** Undefined when the patch has no such function. An unsuitable one has only those of level 1. */
export function functionFacts(
  patch: Patch,
  { level, corner }: FunctionRef,
): FunctionFacts | undefined {
  if (level > 0 && !(patch.hasLevels && level < LIMITS.levels)) return undefined;
  const hierarchy = patch.hasLevels ? patch.hierarchy : undefined;
  const held = hierarchy?.sequence.level(level);
  const whole = (axis: Axis, index: number): number => held?.wholeIndex(axis, index) ?? index;
  const [i, j] = perAxis((axis) => held?.ownIndex(axis, corner[axis]) ?? corner[axis]);
  const anchor = anchorAt(held?.mesh ?? patch.mesh, i, j);
  if (!anchor) return undefined;

  const { blending } = patch.topology;
  const own = held?.functions;
  let id = own ? own.at(i, j) : 0;
  while (
    !own &&
    (blending.anchors[4 * id] !== corner[0] || blending.anchors[4 * id + 2] !== corner[1])
  )
    id++;
  const functions = own ?? blending;
  const status = hierarchy?.status(level, id) ?? 'active';
  return {
    patch: patch.index,
    level,
    corner,
    id,
    anchor: boxOf(perAxis((axis) => perAxis((end) => whole(axis, anchor[2 * axis + end])))),
    indices: perAxis((axis) => functions.localIndices(id)[axis].map((index) => whole(axis, index))),
    knots: functions.localKnots(id),
    support: functions.support(id),
    greville: functions.greville(id),
    status,
    position: status !== 'active' ? -1 : (hierarchy?.levels[level].position[id] ?? id),
  };
}

/** The part that is named, then those that joins tie to it. None if there is no such function. */
export function functionParts(patch: Patch, ref: FunctionRef): FunctionFacts[] {
  const own = functionFacts(patch, ref);
  if (!own) return [];
  const { model, index } = patch;
  const { level, id } = own;
  const { controlPoints } = model;
  const others = patch.hasLevels
    ? model.levels.otherParts(index, level, id)
    : controlPoints
        .partsOf(controlPoints.numberOf({ patch: index, position: id }))
        .filter((part) => part.patch !== index || part.position !== id)
        .map((part) => ({ patch: part.patch, id: part.position }));
  const factsOf = (part: { patch: number; id: number }): FunctionFacts => {
    const other = model.patches[part.patch];
    if (patch.hasLevels)
      return functionFacts(other, refOf(other.sequence, { level, id: part.id }))!;
    const [i, , j] = boxAt(other.topology.blending.anchors, part.id);
    return functionFacts(other, { level, corner: [i, j] })!;
  };
  return [own, ...others.map(factsOf)];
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
