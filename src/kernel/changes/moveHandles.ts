// Moves, turns and scales handles.
import { HastsError } from '../common/errors';
import { cross, dot, minus, perCoordinate, plus, times, unit } from '../common/points';
import type { Move } from '../document/handles';
import type { Model } from '../document/model';
import { displaced, displacementsOf, movesOf } from '../shaping/displace';
import { normalsOf } from '../shaping/handleNormals';
import { finerInfluence, influenceOf, type Choice, type Influence } from '../shaping/influence';
import { depthOf, handlesOn, type LevelHandles } from '../shaping/levelHandles';
import type { Point3 } from '../space/surface';
import type { Changed } from './report';

/** Angles are in radians, anticlockwise seen from the axis's tip. */
type Linear =
  | { readonly kind: 'turn'; readonly about: Point3; readonly axis: Point3; readonly by: number }
  | { readonly kind: 'scale'; readonly about: Point3; readonly by: Point3 };

export type Motion =
  | Linear
  | { readonly kind: 'shift'; readonly by: Point3 }
  /** Each handle along its own normal. */
  | { readonly kind: 'normal'; readonly by: number };

export function moveHandles(model: Model, choice: Choice, motion: Motion): Changed {
  const handles = handlesOn(model, choice.level);
  const influence = influenceOf(handles, choice);
  if (motion.kind === 'turn' && motion.axis.every((x) => x === 0))
    throw new HastsError('A turn needs an axis that is not (0, 0, 0).');
  const wish = (handle: number, share: number): Point3 => {
    if (motion.kind === 'shift') return times(motion.by, share);
    if (motion.kind === 'normal') return times(normalsOf(handles)(handle), share * motion.by);
    return changeOf(minus(handles.pointOf(handle), motion.about), motion, share);
  };
  const finer = 'about' in motion ? carriedDetails(handles, influence, motion) : [];
  return displaced(handles, displacementsOf(handles, influence, wish), finer);
}

/** What a share of the turn or scaling adds to a vector. */
function changeOf(vector: Point3, motion: Linear, share: number): Point3 {
  if (motion.kind === 'scale') return perCoordinate((k) => share * (motion.by[k] - 1) * vector[k]);
  const [axis, angle] = [unit(motion.axis), share * motion.by];
  const radius = plus(vector, axis, -dot(axis, vector));
  return plus(times(radius, Math.cos(angle) - 1), cross(axis, vector), Math.sin(angle));
}

/** Details are stored in world axes, so those on top of turned or scaled handles must be told. */
function carriedDetails(start: LevelHandles, onStart: Influence, motion: Linear): Move[] {
  const { model } = start;
  if (model.patches.every(({ details }) => details.every(({ level }) => level <= start.level)))
    return [];
  const moves: Move[][] = [];
  for (let [level, influence] = [start.level + 1, onStart]; level < depthOf(model); level++) {
    influence = finerInfluence(handlesOn(model, level - 1), influence);
    const handles = handlesOn(model, level);
    const offsets = new Map<number, Point3>();
    for (const { index: patch, details } of model.patches) {
      for (const { id, move } of details.filter((own) => own.level === level)) {
        const weight = handles.weightOf({ patch, level, id });
        offsets.set(handles.net.numbers[patch][id], times(move, 1 / weight));
      }
    }
    const wish = (handle: number, share: number): Point3 =>
      changeOf(offsets.get(handle) ?? [0, 0, 0], motion, share);
    moves.push(movesOf(handles, displacementsOf(handles, influence, wish)));
  }
  return moves.flat();
}
