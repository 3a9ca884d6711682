// How the document is looked at and which tool is in hand. None of it is part of the document.
import type { Layers } from '../../drawing/layers';
import type { Space } from '../../drawing/layout';
import { FITTED, type PlaneCamera } from '../../drawing/viewport';
import type { Axis } from '../../kernel/common/axis';
import { sameJson } from '../../kernel/common/sameJson';
import type { ElementRef, FunctionRef } from '../../kernel/inspect/references';
import type { PatchSide } from '../../kernel/tmesh/joins';
import type { CloseUp } from '../../worker/closeUp';
import type { Editor } from './editor';
import { MODES, startingLayers, type Mode } from './modes';
import { STARTING_SCENE_LAYERS, type SceneLayers } from './sceneLayers';
import { allows, type Need } from './visit';

export type ToolName =
  | 'select'
  | 'draw'
  | 'split'
  | 'resize'
  | 'erase'
  | 'knot'
  | 'click'
  | 'brush'
  | 'rectangle'
  | 'probe'
  | 'line'
  | 'curve'
  | 'box'
  | 'lasso'
  | 'pull'
  | 'detail';

/** On the mesh view's patch. Another patch can only be pointed at whole, or at a side. */
export type Selection =
  | { readonly kind: 'patch'; readonly patch: number }
  | ({ readonly kind: 'side' } & PatchSide)
  | ({ readonly kind: 'function' } & FunctionRef)
  | ({ readonly kind: 'element' } & ElementRef)
  | { readonly kind: 'knot'; readonly axis: Axis; readonly index: number }
  | { readonly kind: 'violation'; readonly number: number };

/** The surface with its levels, the functions as a graph, or the functions as colour on the surface. */
export const SCENE_KINDS = ['surface', 'graph', 'colour'] as const;
type SceneKind = (typeof SCENE_KINDS)[number];

export type Method = 'hierarchical' | 'singleLevel' | 'compare' | 'coarsen';
export type DialogName =
  | 'figure'
  | 'new'
  | 'examples'
  | 'recent'
  | 'share'
  | 'help'
  | 'palette'
  | 'lessons'
  | 'publish'
  | 'handIn'
  | 'marks';

export interface ViewState {
  readonly mode: Mode;
  readonly tool: ToolName;
  /** Solutions are best read in parameter space, so Solve mode has a choice of its own. */
  readonly spaces: { readonly design: Space; readonly solve: Space };
  readonly layers: Readonly<Record<Mode, Layers>>;
  /** The one that the mesh view is to show. A picture of a model with fewer has its last. */
  readonly patch: number;
  readonly camera: PlaneCamera;
  readonly selection?: Selection;
  readonly hover?: Selection;
  readonly dialog?: DialogName;

  readonly scene: SceneKind;
  readonly showsNet: boolean;
  /** The patch's bottom side and its B-splines take the place of the two views. */
  readonly isCurve?: boolean;
  /** Which functions the scene view shows; a number is a level. */
  readonly field: 'selected' | 'sum' | number;
  /** How many pixels the surface takes in the scene view, as a power of two. */
  readonly detail: number;
  /** While the scene shows a very small part of it. */
  readonly closeUp?: CloseUp;
  readonly isOrthographic: boolean;
  readonly sceneLayers: Readonly<Record<'shape' | 'other', SceneLayers>>;

  readonly splitAxes: readonly Axis[];
  readonly lengthens: boolean;
  readonly method: Method;
  readonly widens: boolean;
  /** The grading class, or 0. */
  readonly graded: number;
  readonly rings: number;
  /** In pixels. */
  readonly brushSize: number;
}

export const STARTING_VIEW: ViewState = {
  mode: 'mesh',
  tool: 'draw',
  spaces: { design: 'index', solve: 'parameter' },
  layers: startingLayers(),
  patch: 0,
  camera: FITTED,
  scene: 'surface',
  showsNet: false,
  field: 'selected',
  detail: 1024,
  isOrthographic: false,
  sceneLayers: STARTING_SCENE_LAYERS,
  splitAxes: [0, 1],
  lengthens: true,
  method: 'hierarchical',
  widens: true,
  graded: 0,
  rings: 0,
  brushSize: 36,
};

export function spaceOf({ mode, spaces }: ViewState): Space {
  return mode === 'solve' ? spaces.solve : spaces.design;
}

export function layersOf({ mode, layers }: ViewState): Layers {
  return layers[mode];
}

export function needOf(tool: ToolName): Need | undefined {
  if (tool === 'probe' || tool === 'line') return 'solve';
  if (tool === 'box' || tool === 'lasso' || tool === 'pull' || tool === 'detail') return 'shape';
  return tool === 'select' ? undefined : tool;
}

export function sceneLayersOf({ mode, sceneLayers }: ViewState): SceneLayers {
  return mode === 'shape' ? sceneLayers.shape : sceneLayers.other;
}

export class View {
  constructor(private readonly editor: Editor) {}

  setMode(mode: Mode, tool: ToolName = MODES[mode].firstTool): void {
    const { state } = this.editor;
    const { mode: before, scene: kept } = state;
    if (!allows(state, `${mode} mode`)) return;
    if (!allows(state, needOf(tool))) tool = 'select';
    const crossesBasis = (mode === 'basis') !== (before === 'basis') && allows(state, 'scene');
    const scene = !crossesBasis ? kept : mode === 'basis' ? 'graph' : 'surface';
    this.editor.set({ mode, tool, scene, hover: undefined });
    if (mode === before) return;
    this.editor.instruments.browse(undefined);
    if (mode !== 'shape') return;
    this.editor.set({ scene: 'surface', selection: undefined });
    if (this.editor.state.picture) void this.editor.history.redraw({});
  }

  setSpace(space: Space): void {
    const { mode, spaces } = this.editor.state;
    this.editor.set({ spaces: { ...spaces, [mode === 'solve' ? 'solve' : 'design']: space } });
  }

  setLayers(changed: Partial<Layers>): void {
    const { mode, layers } = this.editor.state;
    this.editor.set({ layers: { ...layers, [mode]: { ...layers[mode], ...changed } } });
  }

  setSceneLayers(changed: Partial<SceneLayers>): void {
    const { state } = this.editor;
    const own = { ...sceneLayersOf(state), ...changed };
    this.editor.set({
      sceneLayers: { ...state.sceneLayers, [state.mode === 'shape' ? 'shape' : 'other']: own },
    });
  }

  select(selection?: Selection): void {
    this.editor.set({ selection, ...(selection?.kind === 'function' && { field: 'selected' }) });
  }

  /** Makes a patch the mesh view's, in its turn among the edits, and selects something on it. */
  async showPatch(patch: number, selection?: Selection): Promise<void> {
    const { editor } = this;
    if (patch !== editor.state.patch)
      await editor.history.redraw({
        patch,
        camera: FITTED,
        hover: undefined,
        selection: undefined,
        player: undefined,
        proposal: undefined,
      });
    this.select(selection);
  }

  closeDialog(): void {
    this.editor.set({ dialog: undefined, cage: undefined });
  }

  hoverOver(hover?: Selection): void {
    if (!sameJson(this.editor.state.hover, hover)) this.editor.set({ hover });
  }
}
