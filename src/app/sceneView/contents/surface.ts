import type { Palette } from '../../../drawing/palette';
import { perAxis, type Pair } from '../../../kernel/common/axis';
import type { Point3 } from '../../../kernel/space/surface';
import type { Batch } from '../../../worker/scene';
import type { PreviewPicture } from '../../workers/picture';
import { FROM_A_CORNER, type SceneContent } from './content';

/** The surface itself is often much smaller than its control net. */
export function drawnExtent(batches: readonly Batch[]): Pair<Point3> {
  return perAxis((end) => {
    const [x, y, z] = [0, 1, 2].map((k) => {
      const ends = batches.map(
        ({ shading }) => shading.origin[k] + shading.bounds.at(-1)![3 * end + k],
      );
      return ends.length === 0 ? end : end ? Math.max(...ends) : Math.min(...ends);
    });
    return [x, y, z];
  });
}

export function surfaceContent(
  picture: PreviewPicture,
  work: string,
  palette: Palette,
): SceneContent {
  const { scene, document } = picture;
  const isMirrored = document.mirrored === true;
  const [low, high] = drawnExtent(scene);
  const beam = Math.max(-low[1], high[1]);
  const extent: Pair<Point3> = isMirrored
    ? [
        [low[0], -beam, low[2]],
        [high[0], beam, high[2]],
      ]
    : [low, high];
  const isFlat = high[2] - low[2] < 1e-6 * (high[0] - low[0]);
  const direction: Point3 = isMirrored ? [1.05, 1, 0.06] : isFlat ? [0, -0.2, 1] : FROM_A_CORNER;
  const range: Pair<number> = [
    0,
    Math.max(...scene.map(({ tree }) => tree.levelCount), palette.levels.length) - 1,
  ];
  return {
    kind: 'surface',
    picture,
    batches: scene,
    isOnSurface: true,
    caption: scene.length === 0 ? 'Every patch is hidden.' : undefined,
    look: { ramp: palette.levels, range, byValue: false, isLit: true, edgeStrength: 0.7 },
    framing: { subject: `${work} surface`, extent, direction },
    isMirrored,
  };
}
