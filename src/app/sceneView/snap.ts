import type { Motion } from '../../kernel/changes/moveHandles';
import type { Pair } from '../../kernel/common/axis';
import { minus, perCoordinate } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';
import type { ShapeState } from '../editor/shaper';

const TURN_STEP = Math.PI / 36;
const SCALE_STEP = 0.05;

/** 1, 2 or 5 times a power of ten: the largest that goes `parts` times into the extent's longest side. */
export function roundStep([low, high]: Pair<Point3>, parts: number): number {
  const most = (Math.max(...minus(high, low)) || 1) / parts;
  const power = 10 ** Math.floor(Math.log10(most) + 1e-6);
  return Number(
    (([5, 2].find((own) => own * power <= 1.000001 * most) ?? 1) * power).toPrecision(1),
  );
}

/** Undefined while snapping is off. */
export function snapStepOf(
  { snaps, snapStep }: Pick<ShapeState, 'snaps' | 'snapStep'>,
  extent: Pair<Point3>,
): number | undefined {
  return snaps ? snapStep || roundStep(extent, 100) : undefined;
}

/** A shift takes `from` to the grid, along the axes in which it moves. Other motions go in steps. */
export function snapped<Own extends Motion>(motion: Own, from: Point3, step?: number): Own {
  if (!step) return motion;
  const round = (value: number, to: number): number => Math.round(value / to) * to;
  if (motion.kind === 'normal') return { ...motion, by: round(motion.by, step) };
  if (motion.kind === 'turn') return { ...motion, by: round(motion.by, TURN_STEP) };
  const { kind, by } = motion;
  const shift = (k: number): number => by[k] && round(from[k] + by[k], step) - from[k];
  return {
    ...motion,
    by: perCoordinate((k) => (kind === 'shift' ? shift(k) : round(by[k], SCALE_STEP))),
  };
}
