// One record for each command. The header, the menus, the keys, the palette and the help all read these.
import {
  BookOpen,
  CircleHelp,
  FilePlus,
  FolderOpen,
  History,
  Images,
  Link,
  Maximize,
  Redo2,
  Save,
  Search,
  SunMoon,
  Undo2,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import { LAYER_NAMES, type Layer } from '../../drawing/layers';
import { FITTED } from '../../drawing/viewport';
import { EXAMPLES } from '../../examples/catalogue';
import { EXPORT_FORMATS } from '../../formats/catalogue';
import { zoomBy } from '../meshView/planeCamera';
import { fitScenes } from '../sceneView/poses';
import { runHullStudy, stepComparison } from '../state/comparison';
import { redo, setFields, undo } from '../state/editing';
import { browseLevel, closePlayer, play, useLab, verify } from '../state/lab';
import { dropProposal } from '../state/preview';
import { cancelSolve } from '../state/solve';
import { presentDocument, useStudio } from '../state/studio';
import { toggleTheme } from '../state/theme';
import {
  MODES,
  select,
  setMode,
  setSpace,
  setView,
  spaceOf,
  toggleLayer,
  useView,
  type DialogName,
  type Mode,
} from '../state/view';
import {
  exportFigure,
  exportMeshPng,
  exportModel,
  exportScenePng,
  saveDocument,
} from '../storage/exports';
import { openExample, pickFile } from '../storage/files';
import { TOOL_NAMES, TOOLS } from '../tools/catalogue';
import { applyToRegion } from '../tools/intents';
import { repair, showNextViolation } from './repair';
import { startRun } from './startRun';

export interface Command {
  readonly label: string;
  readonly detail?: string;
  readonly icon?: LucideIcon;
  /** Ctrl stands for the command key on a Mac. */
  readonly shortcut?: string;
  readonly run: () => unknown;
}

export const MODE_NAMES: Record<Mode, string> = {
  mesh: 'Mesh',
  basis: 'Basis',
  refine: 'Refine',
  solve: 'Solve',
};

function opens(dialog: DialogName): () => void {
  return () => setView({ dialog });
}

function inMode(mode: Mode, run: () => unknown): () => unknown {
  return () => {
    if (useView.getState().mode !== mode) setMode(mode);
    return run();
  };
}

function escape(): void {
  const { player, browsedLevel } = useLab.getState();
  if (player) closePlayer();
  else if (useStudio.getState().proposal) dropProposal();
  else if (useView.getState().selection) select(undefined);
  else if (browsedLevel !== undefined) browseLevel(undefined);
}

export const FILE = {
  new: { label: 'New grid', icon: FilePlus, shortcut: 'N', run: opens('new') },
  examples: { label: 'Examples', icon: Images, shortcut: 'G', run: opens('examples') },
  open: { label: 'Open a file', icon: FolderOpen, shortcut: 'Ctrl+O', run: pickFile },
  recent: { label: 'Recent documents', icon: History, run: opens('recent') },
  save: { label: 'Save to a file', icon: Save, shortcut: 'Ctrl+S', run: saveDocument },
  share: { label: 'Share as a link', icon: Link, run: opens('share') },
} satisfies Record<string, Command>;

export const GENERAL = {
  undo: { label: 'Undo', icon: Undo2, shortcut: 'Ctrl+Z', run: () => stepComparison(-1) || undo() },
  redo: {
    label: 'Redo',
    icon: Redo2,
    shortcut: 'Ctrl+Shift+Z',
    run: () => stepComparison(1) || redo(),
  },
  escape: { label: 'Cancel, close or deselect', shortcut: 'Escape', run: escape },
  palette: { label: 'Find a command', icon: Search, shortcut: 'Ctrl+K', run: opens('palette') },
  lessons: { label: 'Lessons', icon: BookOpen, run: opens('lessons') },
  theme: { label: 'Light or dark', icon: SunMoon, run: toggleTheme },
  help: { label: 'Help and shortcuts', icon: CircleHelp, shortcut: '?', run: opens('help') },
} satisfies Record<string, Command>;

export const VIEW = {
  space: {
    label: 'Index space or parameter space',
    shortcut: 'I',
    run: () => setSpace(spaceOf(useView.getState()) === 'index' ? 'parameter' : 'index'),
  },
  zoomIn: { label: 'Zoom in', icon: ZoomIn, shortcut: '+', run: () => zoomBy(1.6) },
  zoomOut: { label: 'Zoom out', icon: ZoomOut, shortcut: '-', run: () => zoomBy(1 / 1.6) },
  fitMesh: {
    label: 'Fit the mesh view',
    icon: Maximize,
    shortcut: 'F',
    run: () => setView({ camera: FITTED }),
  },
  fitScene: { label: 'Fit the scene view', icon: Maximize, shortcut: 'Shift+F', run: fitScenes },
  net: {
    label: 'Show or hide the control net',
    shortcut: 'P',
    run: () => setView(({ showsNet }) => ({ showsNet: !showsNet })),
  },
  focusMesh: {
    label: 'Edit the mesh with the keyboard',
    shortcut: 'M',
    run: () => document.querySelector<HTMLElement>('.mesh-view')?.focus(),
  },
  surface: { label: 'Show the surface', run: () => setView({ scene: 'surface' }) },
  graph: { label: 'Show functions as a graph', run: () => setView({ scene: 'graph' }) },
  colour: {
    label: 'Show functions as colour on the surface',
    run: () => setView({ scene: 'colour' }),
  },
  sum: {
    label: 'Show the sum of the functions',
    run: () => setView({ scene: 'graph', field: 'sum' }),
  },
} satisfies Record<string, Command>;

export const WORK = {
  violation: {
    label: 'Go to the next violation',
    shortcut: 'J',
    run: inMode('mesh', showNextViolation),
  },
  repair: { label: 'Repair: preview, then apply', shortcut: 'X', run: inMode('mesh', repair) },
  playRepair: {
    label: 'Step through the repair',
    run: inMode('mesh', () => play({ kind: 'repair', smallest: false })),
  },
  basis: {
    label: 'Hierarchical or truncated basis',
    shortcut: 'T',
    run: inMode('basis', () =>
      setFields(
        { basis: presentDocument().basis === 'truncated' ? 'hierarchical' : 'truncated' },
        'Change the basis',
      ),
    ),
  },
  browse: { label: 'Browse the levels', run: inMode('basis', () => browseLevel(0)) },
  playLevel: {
    label: 'Step through the making of a level',
    run: inMode('basis', () => play({ kind: 'level', level: useLab.getState().browsedLevel || 1 })),
  },
  cut: {
    label: 'Cut along a line',
    run: inMode('basis', () => useLab.setState({ cut: { axis: 1, value: 0.5 } })),
  },
  verify: { label: 'Verify the basis', run: inMode('basis', verify) },
  everywhere: {
    label: 'Mark all elements',
    shortcut: 'A',
    run: inMode('refine', () => applyToRegion({ kind: 'all' })),
  },
  unrefine: {
    label: 'Remove all finer levels',
    run: () => setFields({ refined: undefined }, 'Remove all finer levels'),
  },
  hullStudy: { label: 'Run the hull study', run: runHullStudy },
  run: {
    label: 'Run the analysis',
    shortcut: 'Ctrl+Enter',
    run: inMode('solve', () => startRun('all')),
  },
  step: { label: 'Take one step of the analysis', run: inMode('solve', () => startRun('step')) },
  cancel: { label: 'Cancel the analysis', run: cancelSolve },
} satisfies Record<string, Command>;

export const EXPORTS: readonly Command[] = [
  ...EXPORT_FORMATS.map(({ extension, label, purpose }) => ({
    label,
    detail: purpose,
    run: () => exportModel(extension),
  })),
  {
    label: 'Mesh view as SVG',
    detail: 'For papers: the layers that are on',
    run: () => exportFigure('.svg'),
  },
  {
    label: 'Mesh view as TikZ',
    detail: 'For LaTeX: the layers that are on',
    run: () => exportFigure('.tex'),
  },
  { label: 'Mesh view as PNG', detail: 'For slides', run: exportMeshPng },
  { label: 'Scene view as PNG', detail: 'For slides, on a clear background', run: exportScenePng },
];

export const TOOL_COMMANDS = TOOL_NAMES.map((name) => {
  const { label, hint, icon, shortcut, mode } = TOOLS[name];
  return {
    name,
    mode,
    label,
    detail: hint,
    icon,
    shortcut,
    run: () => (mode ? setMode(mode, name) : setView({ tool: name })),
  };
});

export const COMMAND_GROUPS: Record<string, readonly Command[]> = {
  Modes: MODES.map((mode, k) => ({
    label: `${MODE_NAMES[mode]} mode`,
    shortcut: String(k + 1),
    run: () => setMode(mode),
  })),
  Tools: TOOL_COMMANDS,
  Actions: Object.values(WORK),
  File: Object.values(FILE),
  General: Object.values(GENERAL),
  View: Object.values(VIEW),
  Layers: Object.entries(LAYER_NAMES).map(([layer, name]) => ({
    label: `Layer: ${name}`,
    run: () => toggleLayer(layer as Layer),
  })),
  Export: EXPORTS.map((command) => ({ ...command, label: `Export: ${command.label}` })),
  Examples: EXAMPLES.map(({ id, title }) => ({
    label: `Example: ${title}`,
    run: () => openExample(id),
  })),
};
