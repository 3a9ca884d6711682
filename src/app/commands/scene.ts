// How the scene is looked at.
import { cross, dot, meanOf, minus, perCoordinate, plus, unit } from '../../kernel/common/points';
import { symmetryOf } from '../../kernel/document/symmetry';
import type { Point3 } from '../../kernel/space/surface';
import type { Editor } from '../editor/editor';
import { SCENE_LAYER_NAMES, type SceneLayer } from '../editor/sceneLayers';
import { sceneLayersOf } from '../editor/view';
import { elementAt } from '../tools/picking';
import {
  directionOnto,
  drawnExtent,
  FROM_A_CORNER,
  FROM_ABOVE,
  type Picture,
} from '../workers/picture';
import type { Command } from './command';

/** A half model is looked at from the side that has the handles, not through its image. */
function fromOwnHalf({ document, scene }: Picture, direction: Point3): Point3 {
  const plane = symmetryOf(document);
  if (!plane?.isHalf || scene.length === 0) return direction;
  const { axis, at } = plane;
  const side = Math.sign(meanOf(drawnExtent(scene))[axis] - at) || 1;
  return perCoordinate((k) => (k === axis && Math.abs(direction[k]) === 1 ? side : direction[k]));
}

function view(label: string, shortcut: string, direction?: Point3): Command {
  return {
    label,
    shortcut,
    servesExtractions: true,
    run({ set, poses, state }) {
      set({ isOrthographic: direction !== undefined });
      if (state.checker) return poses.first?.fit(direction ?? FROM_A_CORNER);
      // A flat model's own direction is from above, where it cannot be lifted.
      const isFlat = directionOnto(drawnExtent(state.picture!.scene)) !== FROM_A_CORNER;
      poses.first?.fit(
        direction ? fromOwnHalf(state.picture!, direction) : isFlat ? FROM_A_CORNER : undefined,
      );
    },
  };
}

/** From the side of the surface that the eye is on, and far enough to show the neighbours. */
async function lookAtElement({
  state: { picture, selection },
  kernel,
  poses,
}: Editor): Promise<void> {
  const camera = poses.first;
  if (selection?.kind !== 'element' || !camera) return;
  const { box } = elementAt(picture!.elements, selection.at, selection.level);
  const [target, a, b, c, d] = await kernel.ask(
    'pointsOver',
    picture!.document,
    picture!.patch,
    box,
  );
  const back = minus(camera.pose.eye, target);
  const normal = cross(unit(minus(d, a)), unit(minus(c, b)));
  const facing = Math.hypot(...normal) > 1e-6 ? unit(normal) : unit(back);
  const reach =
    12 *
    Math.max(Math.hypot(...minus(a, d)), Math.hypot(...minus(b, c))) *
    (dot(facing, back) < 0 ? -1 : 1);
  if (reach === 0) return;
  // Not quite from above.
  camera.moveTo({ target, eye: plus(plus(target, facing, reach), [0, -1e-3, 0], Math.abs(reach)) });
  poses.announce(camera);
}

export const SCENE = {
  top: view('Top view', '7', FROM_ABOVE),
  front: view('Front view', '8', [1, 0, 0]),
  side: view('Side view', '9', [0, -1, 0]),
  corner: view('View from a corner', '0'),
  element: {
    label: 'View of the selected element',
    applies: ({ selection, scene, mode }) =>
      selection?.kind === 'element' && scene !== 'graph' && mode !== 'solve',
    otherwise: 'Select an element first, with the surface in the scene.',
    run: lookAtElement,
  },
  orthographic: {
    label: 'Orthographic or perspective',
    shortcut: 'O',
    servesExtractions: true,
    run: ({ set, state }) => set({ isOrthographic: !state.isOrthographic }),
  },
} satisfies Record<string, Command>;

export const SCENE_LAYER_COMMANDS = (Object.keys(SCENE_LAYER_NAMES) as SceneLayer[]).map(
  (layer): Command & { layer: SceneLayer } => ({
    layer,
    needs: layer === 'mesh' || layer === 'extensions' || layer === 'violations' ? layer : undefined,
    label: `Scene: ${SCENE_LAYER_NAMES[layer]}`,
    run: ({ view: own, state }) => own.setSceneLayers({ [layer]: !sceneLayersOf(state)[layer] }),
  }),
);
