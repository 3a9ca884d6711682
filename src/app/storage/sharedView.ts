// The view in a share link. Later releases must go on reading it, and anyone may have written it.
import { LAYER_NAMES } from '../../drawing/layers';
import type { Pair } from '../../kernel/common/axis';
import { sameJson } from '../../kernel/common/sameJson';
import { patchesOf } from '../../kernel/document/patches';
import type { Point3 } from '../../kernel/space/surface';
import type { Editor } from '../editor/editor';
import { clampedZoom } from '../editor/meshCamera';
import { MODE_NAMES } from '../editor/modes';
import type { Pose } from '../editor/poses';
import { SCENE_LAYER_NAMES, STARTING_SCENE_LAYERS } from '../editor/sceneLayers';
import { layersOf, SCENE_KINDS, sceneLayersOf, spaceOf, type Selection } from '../editor/view';

export async function packLink(editor: Editor): Promise<string> {
  const document = await editor.history.settled();
  const { mode, patch, camera, selection, scene, showsNet, field, isOrthographic, handleLevel } =
    editor.state;
  const [space, layers] = [spaceOf(editor.state), layersOf(editor.state)];
  const sceneLayers = sceneLayersOf(editor.state);
  const usual = sceneLayersOf({ ...editor.state, sceneLayers: STARTING_SCENE_LAYERS });
  const seen = editor.poses.first?.pose;
  const pose = seen?.isFitted ? undefined : seen;
  const view = {
    mode,
    space,
    layers,
    camera,
    selection,
    scene,
    showsNet,
    field,
    pose,
    patch: patch || undefined,
    // Only what is not as usual, since a short link makes a QR code that is easier to read.
    isOrthographic: isOrthographic || undefined,
    handleLevel: (mode === 'shape' && handleLevel) || undefined,
    sceneLayers: sameJson(sceneLayers, usual) ? undefined : sceneLayers,
  };
  return editor.kernel.call((kernel) => kernel.packLink(document, view));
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

function isLevel({ state }: Editor, value: unknown): value is number {
  return Number.isInteger(value) && state.picture!.summary.levels[value as number] !== undefined;
}

function selectionOf(editor: Editor, { kind, level, corner, at }: Loose): Selection | undefined {
  if (!isLevel(editor, level)) return undefined;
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
export async function applySharedView(editor: Editor, value: unknown): Promise<void> {
  const shared = fieldsOf(value);
  const { patch } = shared;
  editor.poses.requested = poseOf(fieldsOf(shared.pose));
  if (typeof patch === 'number' && patchesOf(editor.state.present!.document)[patch])
    await editor.view.showPatch(patch);
  const mode = MODE_NAMES.find((name) => name === shared.mode) ?? 'mesh';
  editor.view.setMode(mode, 'select');
  if (shared.space === 'index' || shared.space === 'parameter') editor.view.setSpace(shared.space);
  const flags = (given: Loose, names: string[]): object =>
    Object.fromEntries(
      names.filter((name) => typeof given[name] === 'boolean').map((name) => [name, given[name]]),
    );
  const { centre, zoom } = fieldsOf(shared.camera);
  editor.view.setLayers(flags(fieldsOf(shared.layers), Object.keys(LAYER_NAMES)));
  editor.view.setSceneLayers(flags(fieldsOf(shared.sceneLayers), Object.keys(SCENE_LAYER_NAMES)));
  if (isLevel(editor, shared.handleLevel)) await editor.shaper.showLevel(shared.handleLevel);
  editor.set({
    ...flags(shared, ['showsNet', 'isOrthographic']),
    scene: SCENE_KINDS.find((kind) => kind === shared.scene) ?? 'surface',
    camera:
      areNumbers(centre, 2) && Number.isFinite(zoom)
        ? { centre, zoom: clampedZoom(zoom as number) }
        : editor.state.camera,
    field: shared.field === 'sum' || isLevel(editor, shared.field) ? shared.field : 'selected',
    selection: selectionOf(editor, fieldsOf(shared.selection)),
  });
}
