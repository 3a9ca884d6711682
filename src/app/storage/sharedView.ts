// The view in a share link. Later releases must go on reading it, and anyone may have written it.
import { LAYER_NAMES, type Layers } from '../../drawing/layers';
import type { Pair } from '../../kernel/common/axis';
import type { Point3 } from '../../kernel/space/surface';
import { clampedZoom } from '../meshView/planeCamera';
import { currentPose, requestPose, type Pose } from '../sceneView/poses';
import { useStudio } from '../state/studio';
import {
  MODES,
  SCENE_KINDS,
  setMode,
  setSpace,
  setView,
  spaceOf,
  useView,
  type Selection,
} from '../state/view';

export function sharedView(): object {
  const view = useView.getState();
  const { mode, camera, selection, scene, showsNet, field } = view;
  return {
    mode,
    space: spaceOf(view),
    layers: view.layers[mode],
    camera,
    selection,
    scene,
    showsNet,
    field,
    pose: currentPose(),
  };
}

type Loose = Partial<Record<string, unknown>>;

function fieldsOf(value: unknown): Loose {
  return typeof value === 'object' && value ? value : {};
}

function areNumbers<Count extends 2 | 3>(
  value: unknown,
  count: Count,
): value is Count extends 2 ? Pair<number> : Point3 {
  return Array.isArray(value) && value.length === count && value.every(Number.isFinite);
}

function isLevel(value: unknown): value is number {
  return (
    Number.isInteger(value) &&
    useStudio.getState().picture!.summary.levels[value as number] !== undefined
  );
}

function selectionOf({ kind, level, corner, at }: Loose): Selection | undefined {
  if (!isLevel(level)) return undefined;
  if (kind === 'function' && areNumbers(corner, 2) && corner.every(Number.isInteger))
    return { kind, level, corner };
  if (kind === 'element' && areNumbers(at, 2) && at.every((x) => x > 0 && x < 1))
    return { kind, level, at };
  return undefined;
}

function poseOf({ eye, target }: Loose): Pose | undefined {
  return areNumbers(eye, 3) && areNumbers(target, 3) ? { eye, target } : undefined;
}

/** Whatever is missing or makes no sense stays as it is. */
export function applySharedView(value: unknown): void {
  const shared = fieldsOf(value);
  const mode = MODES.find((name) => name === shared.mode) ?? 'mesh';
  setMode(mode, 'select');
  if (shared.space === 'index' || shared.space === 'parameter') setSpace(shared.space);
  const flags = (given: Loose, names: string[]): object =>
    Object.fromEntries(
      names.filter((name) => typeof given[name] === 'boolean').map((name) => [name, given[name]]),
    );
  const { centre, zoom } = fieldsOf(shared.camera);
  const { layers, camera } = useView.getState();
  setView({
    ...flags(shared, ['showsNet']),
    scene: SCENE_KINDS.find((kind) => kind === shared.scene) ?? 'surface',
    layers: {
      ...layers,
      [mode]: {
        ...layers[mode],
        ...flags(fieldsOf(shared.layers), Object.keys(LAYER_NAMES)),
      } as Layers,
    },
    camera:
      areNumbers(centre, 2) && Number.isFinite(zoom)
        ? { centre, zoom: clampedZoom(zoom as number) }
        : camera,
    field: shared.field === 'sum' || isLevel(shared.field) ? shared.field : 'selected',
    selection: selectionOf(fieldsOf(shared.selection)),
  });
  requestPose(poseOf(fieldsOf(shared.pose)));
}
