import type { Axis, Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import { planePoint, type PlanePoint } from './layout';

/** Pixels that the rulers take at the left and at the bottom. */
export const RULER: Pair<number> = [64, 38];
const MARGIN = 18;

/** At zoom 1 the unit square just fits. */
export interface PlaneCamera {
  readonly centre: Pair<number>;
  readonly zoom: number;
}

export const FITTED: PlaneCamera = { centre: [0.5, 0.5], zoom: 1 };

/** From the drawing to pixels. It works in doubles, so the renderer only sees small numbers. */
export class Viewport {
  /** Pixels per unit. */
  readonly scale: number;
  private readonly middle: Pair<number>;

  constructor(
    readonly camera: PlaneCamera,
    readonly size: Pair<number>,
  ) {
    const room = Math.min(size[0] - RULER[0], size[1] - RULER[1]) - 2 * MARGIN;
    this.scale = camera.zoom * Math.max(room, 20);
    this.middle = [(size[0] + RULER[0]) / 2, (size[1] - RULER[1]) / 2];
  }

  pixel(axis: Axis, place: number): number {
    return this.middle[axis] + (1 - 2 * axis) * (place - this.camera.centre[axis]) * this.scale;
  }

  pointAt([x, y]: Pair<number>): PlanePoint {
    const { middle, scale, camera } = this;
    return planePoint(
      camera.centre[0] + (x - middle[0]) / scale,
      camera.centre[1] - (y - middle[1]) / scale,
    );
  }

  /** The part of the drawing that the rulers leave in sight. */
  get visible(): Box {
    const low = this.pointAt([RULER[0], this.size[1] - RULER[1]]);
    const high = this.pointAt([this.size[0], 0]);
    return [low[0], high[0], low[1], high[1]];
  }
}
