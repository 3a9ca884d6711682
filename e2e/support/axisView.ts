import type { Pair } from '../../src/kernel/common/axis';
import { dot, meanOf, minus } from '../../src/kernel/common/points';
import type { Point3 } from '../../src/kernel/space/surface';
import type { Studio } from './studio';

/** Right and up on the screen, for a model that lies at y > 0 beside its mirror image. */
const VIEWS = {
  Top: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  Front: [
    [0, 1, 0],
    [0, 0, 1],
  ],
  Side: [
    [-1, 0, 0],
    [0, 0, 1],
  ],
} as const;
/** The share of the view that a fitted model fills. */
const FILLED = 0.93;

/** A fitted orthographic view of the scene, in which the pointer is led to points of the model. */
export async function lookFrom(studio: Studio, name: keyof typeof VIEWS, bounds: Pair<Point3>) {
  await studio.button(name).click();
  const { mouse } = studio.page;
  const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
  const [right, up] = VIEWS[name];
  const sides = [right, up].map((way) => Math.abs(dot(way, minus(...bounds))));
  const scale = FILLED * Math.min(width / sides[0], height / sides[1]);
  /** `off` is in pixels, right and up. */
  const pixelOf = (point: Point3, off: Pair<number> = [0, 0]): [number, number] => {
    const own = minus(point, meanOf(bounds));
    return [
      x + width / 2 + scale * dot(right, own) + off[0],
      y + height / 2 - scale * dot(up, own) - off[1],
    ];
  };
  const drag = async (from: Pair<number>, to: Pair<number>) => {
    await mouse.move(...from);
    await mouse.down();
    await mouse.move(...to, { steps: 2 });
    await mouse.up();
  };
  return {
    scale,
    pixelOf,
    drag,
    click: (point: Point3) => mouse.click(...pixelOf(point)),
    dragBetween: (from: Point3, to: Point3) => drag(pixelOf(from), pixelOf(to)),
  };
}
