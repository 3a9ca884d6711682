export const LAYER_NAMES = {
  regions: 'Frame and zero-area regions',
  elements: 'Bézier elements by level',
  mesh: 'Mesh',
  extensions: 'Extensions',
  junctions: 'T-junctions',
  violations: 'Violations',
  anchors: 'Anchors',
  greville: 'Greville points',
} as const;

export type Layer = keyof typeof LAYER_NAMES;
export type Layers = Readonly<Record<Layer, boolean>>;

export const USUAL_LAYERS: Layers = {
  regions: true,
  elements: true,
  mesh: true,
  extensions: true,
  junctions: true,
  violations: true,
  anchors: false,
  greville: false,
};
