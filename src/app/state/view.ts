// How the document is looked at and which tool is in hand. None of it is part of the document.
import { create } from 'zustand';
import { USUAL_LAYERS, type Layer, type Layers } from '../../drawing/layers';
import type { Space } from '../../drawing/layout';
import { FITTED, type PlaneCamera } from '../../drawing/viewport';
import type { Axis } from '../../kernel/common/axis';
import type { ElementRef, FunctionRef } from '../../kernel/inspect/references';

export const MODES = ['mesh', 'basis', 'refine', 'solve'] as const;
export type Mode = (typeof MODES)[number];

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
  | 'curve';

export type Selection =
  | ({ readonly kind: 'function' } & FunctionRef)
  | ({ readonly kind: 'element' } & ElementRef)
  | { readonly kind: 'knot'; readonly axis: Axis; readonly index: number }
  | { readonly kind: 'violation'; readonly number: number };

/** The surface with its levels, the functions as a graph, or the functions as colour on the surface. */
export const SCENE_KINDS = ['surface', 'graph', 'colour'] as const;
type SceneKind = (typeof SCENE_KINDS)[number];

export type Method = 'hierarchical' | 'singleLevel' | 'compare' | 'coarsen';
export type DialogName = 'new' | 'examples' | 'recent' | 'share' | 'help' | 'palette' | 'lessons';

export interface View {
  readonly mode: Mode;
  readonly tool: ToolName;
  /** Solutions are best read in parameter space, so Solve mode has a choice of its own. */
  readonly spaces: { readonly design: Space; readonly solve: Space };
  readonly layers: Readonly<Record<Mode, Layers>>;
  readonly camera: PlaneCamera;
  readonly selection?: Selection;
  readonly hover?: Selection;
  readonly dialog?: DialogName;

  readonly scene: SceneKind;
  readonly showsNet: boolean;
  /** Which functions the scene view shows; a number is a level. */
  readonly field: 'selected' | 'sum' | number;
  /** How many pixels the surface takes in the scene view, as a power of two. */
  readonly detail: number;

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

export const useView = create<View>(() => ({
  mode: 'mesh',
  tool: 'draw',
  spaces: { design: 'index', solve: 'parameter' },
  layers: {
    mesh: USUAL_LAYERS,
    basis: { ...USUAL_LAYERS, anchors: true },
    refine: USUAL_LAYERS,
    solve: { ...USUAL_LAYERS, mesh: false, extensions: false, junctions: false, greville: true },
  },
  camera: FITTED,
  scene: 'surface',
  showsNet: false,
  field: 'selected',
  detail: 1024,
  splitAxes: [0, 1],
  lengthens: true,
  method: 'hierarchical',
  widens: true,
  graded: 0,
  rings: 0,
  brushSize: 36,
}));

export const setView = useView.setState;

const FIRST_TOOL: Record<Mode, ToolName> = {
  mesh: 'draw',
  basis: 'select',
  refine: 'brush',
  solve: 'select',
};

export function setMode(mode: Mode, tool = FIRST_TOOL[mode]): void {
  setView((view) => {
    const crossesBasis = (mode === 'basis') !== (view.mode === 'basis');
    const scene = !crossesBasis ? view.scene : mode === 'basis' ? 'graph' : 'surface';
    return { mode, tool, scene, hover: undefined };
  });
}

export function spaceOf({ mode, spaces }: View): Space {
  return mode === 'solve' ? spaces.solve : spaces.design;
}

export function setSpace(space: Space): void {
  setView(({ mode, spaces }) => ({
    spaces: { ...spaces, [mode === 'solve' ? 'solve' : 'design']: space },
  }));
}

export function toggleLayer(layer: Layer): void {
  setView(({ mode, layers }) => ({
    layers: { ...layers, [mode]: { ...layers[mode], [layer]: !layers[mode][layer] } },
  }));
}

export function select(selection?: Selection): void {
  setView(selection?.kind === 'function' ? { selection, field: 'selected' } : { selection });
}
