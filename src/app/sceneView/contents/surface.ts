import type { Palette } from '../../../drawing/palette';
import type { Pair } from '../../../kernel/common/axis';
import { boundsOf } from '../../../kernel/common/points';
import { reflected, symmetryOf } from '../../../kernel/document/symmetry';
import type { Point3 } from '../../../kernel/space/surface';
import {
  directionOnto,
  drawnExtent,
  FROM_A_CORNER,
  type PreviewPicture,
} from '../../workers/picture';
import type { SceneContent } from './content';

const UP: Point3 = [0, 0, 1];

export function surfaceContent(
  picture: PreviewPicture,
  work: string,
  palette: Palette,
): SceneContent {
  const { scene, document } = picture;
  const plane = symmetryOf(document);
  const mirror = plane?.isHalf ? plane : undefined;
  const [low, high] = drawnExtent(scene);
  const extent = boundsOf(
    [low, high].flatMap((own) => (mirror ? [own, reflected(own, mirror)] : [own])),
  );
  const usual = directionOnto([low, high]);
  const direction: Point3 = usual === FROM_A_CORNER && mirror?.axis === 1 ? [1.05, 1, 0.06] : usual;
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
    mirror,
    plane: document.problem?.kind === 'elasticity' && usual !== FROM_A_CORNER ? UP : undefined,
  };
}
