export const SCENE_LAYER_NAMES = {
  handles: 'Handles',
  elements: 'Element lines',
  mesh: 'T-mesh',
  extensions: 'Extensions',
  violations: 'Violations',
  grid: 'Axes, grid and size',
  mirror: 'Mirror plane',
} as const;

export type SceneLayer = keyof typeof SCENE_LAYER_NAMES;
export type SceneLayers = Readonly<Record<SceneLayer, boolean>>;

const USUAL: SceneLayers = {
  handles: false,
  elements: true,
  mesh: false,
  extensions: false,
  violations: false,
  grid: false,
  mirror: false,
};

/** Shape mode has a choice of its own. */
export const STARTING_SCENE_LAYERS = {
  shape: { ...USUAL, handles: true, grid: true, mirror: true },
  other: USUAL,
};
