// Between the studio's view and a step's.
import { LAYER_NAMES, type Layer } from '../../drawing/layers';
import type { Step, StepView } from '../../exercises/exercise';
import { DEFAULT_SETTINGS } from '../../analysis/settings';
import type { Editor } from '../editor/editor';
import { clampedZoom } from '../editor/meshCamera';
import { MODE_NAMES } from '../editor/modes';
import { startingState, type EditorState } from '../editor/state';
import { layersOf, needOf, SCENE_KINDS, spaceOf, type ToolName } from '../editor/view';
import { TOOL_NAMES, TOOLS } from '../tools/catalogue';

/** Those that the studio and a step hold in the same form. */
const PLAIN = [
  'showsNet',
  'isCurve',
  'field',
  'cut',
  'browsedLevel',
  'lengthens',
  'method',
  'widens',
  'rings',
  'graded',
  'handleLevel',
  'fillsWindow',
] as const;

/** The step's own tool if it is allowed, or else the first that is. */
function toolOf({ view, allowed }: Step, mode: string): ToolName {
  const usable = allowed.tools.flatMap((name) =>
    TOOL_NAMES.filter((tool) => tool === name && TOOLS[tool].mode === mode),
  );
  const own = TOOL_NAMES.find(
    (tool) =>
      tool === view?.tool &&
      (tool === 'select' || allowed.tools.some((name) => name === needOf(tool))),
  );
  return own ?? usable.at(0) ?? 'select';
}

/** For a fresh desk. The teacher who writes the step has every layer; the student has the allowed ones. */
export function arrange(editor: Editor, step: Step, who: 'teacher' | 'student'): void {
  const { view = {}, allowed } = step;
  const { camera, solve, space } = view;
  const mode = MODE_NAMES.find((name) => name === view.mode) ?? 'mesh';
  editor.view.setMode(mode, who === 'teacher' ? 'select' : toolOf(step, mode));
  if (space) editor.view.setSpace(space);
  const layers = MODE_NAMES.map((own) => [
    own,
    Object.fromEntries(
      (Object.keys(LAYER_NAMES) as Layer[]).map((layer) => {
        const isOn =
          (own === mode ? view.layers?.[layer] : undefined) ?? editor.state.layers[own][layer];
        return [layer, isOn && (who === 'teacher' || allowed.layers.includes(layer))];
      }),
    ),
  ]);
  editor.set({
    ...Object.fromEntries(
      PLAIN.filter((name) => view[name] !== undefined).map((name) => [name, view[name]]),
    ),
    ...(camera && { camera: { ...camera, zoom: clampedZoom(camera.zoom) } }),
    layers: Object.fromEntries(layers) as EditorState['layers'],
    scene: SCENE_KINDS.find((kind) => kind === view.scene) ?? editor.state.scene,
    selection: view.selection,
    // The step's first picture was still made for the level of the step before.
    handleLevel: view.handleLevel ?? 0,
  });
  if (!solve) return;
  const { problem, steps, usesDocument, comparesUniform = false, run } = solve;
  editor.solver.setUp({
    problem,
    comparesUniform,
    ...(usesDocument && { usesDocument }),
    settings: { ...DEFAULT_SETTINGS[problem], steps },
  });
  if (run && who === 'student') void editor.solver.run(run);
}

/** How the studio stands now. `old` says whether the selection belongs to it, and whether a solve starts. */
export function viewOf(state: EditorState, old: StepView = {}): StepView {
  const { mode, patch, camera, selection, scene, solve } = state;
  const { problem, usesDocument, comparesUniform, settings } = solve;
  const fresh = startingState();
  const isKept =
    old.selection &&
    (selection?.kind === 'function' || selection?.kind === 'element' || selection?.kind === 'knot');
  return {
    mode,
    // The tool that the teacher built the step with is seldom the one that solves it.
    tool: mode === old.mode ? old.tool : undefined,
    patch: patch || undefined,
    space: spaceOf(state),
    layers: layersOf(state),
    scene,
    camera: camera.zoom === 1 ? undefined : camera,
    selection: isKept ? selection : undefined,
    ...Object.fromEntries(
      PLAIN.filter((name) => state[name] !== fresh[name]).map((name) => [name, state[name]]),
    ),
    solve:
      mode === 'solve' || old.solve
        ? { problem, steps: settings.steps, usesDocument, comparesUniform, run: old.solve?.run }
        : undefined,
  };
}
