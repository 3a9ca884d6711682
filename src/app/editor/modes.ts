import { USUAL_LAYERS, type Layers } from '../../drawing/layers';
import type { ToolName } from './view';

interface ModeEntry {
  readonly label: string;
  readonly shortcut: string;
  readonly firstTool: ToolName;
  /** Those that differ from the usual at the start. */
  readonly layers?: Partial<Layers>;
}

/** Each has its panel in `panels/catalogue.ts`. */
export const MODES = {
  mesh: { label: 'Mesh', shortcut: '1', firstTool: 'draw' },
  basis: { label: 'Basis', shortcut: '2', firstTool: 'select', layers: { anchors: true } },
  refine: { label: 'Refine', shortcut: '3', firstTool: 'brush' },
  solve: {
    label: 'Solve',
    shortcut: '4',
    firstTool: 'select',
    layers: { mesh: false, extensions: false, junctions: false, greville: true },
  },
  shape: { label: 'Shape', shortcut: '5', firstTool: 'select' },
} as const satisfies Record<string, ModeEntry>;

export type Mode = keyof typeof MODES;
export const MODE_NAMES = Object.keys(MODES) as Mode[];

export function startingLayers(): Record<Mode, Layers> {
  const entries = Object.entries<ModeEntry>(MODES);
  return Object.fromEntries(
    entries.map(([mode, { layers }]) => [mode, { ...USUAL_LAYERS, ...layers }]),
  ) as Record<Mode, Layers>;
}
