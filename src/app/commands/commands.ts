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
  Waypoints,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { LAYER_NAMES, type Layer } from '../../drawing/layers';
import { FITTED } from '../../drawing/viewport';
import { EXAMPLES } from '../../examples/catalogue';
import { EXPORT_FORMATS } from '../../formats/catalogue';
import type { Editor } from '../editor/editor';
import type { EditorState } from '../editor/state';
import { layersOf, MODES, spaceOf, type Mode } from '../editor/view';
import {
  exportFigure,
  exportMeshPng,
  exportModel,
  exportScenePng,
  saveDocument,
} from '../storage/exports';
import { openExample, pickFile } from '../storage/files';
import { toggleTheme } from '../storage/theme';
import { TOOL_NAMES, TOOLS } from '../tools/catalogue';
import { mark } from '../tools/intents';
import { escape, labelOfMove, move, repair, showNextViolation, startRun } from './actions';
import type { Command } from './command';

export const MODE_NAMES: Record<Mode, string> = {
  mesh: 'Mesh',
  basis: 'Basis',
  refine: 'Refine',
  solve: 'Solve',
};

const WITH_VIOLATIONS = {
  mode: 'mesh',
  applies: ({ picture }) => !picture!.summary.analysisSuitable,
  otherwise: 'The mesh is analysis-suitable: it has no violation.',
} satisfies Partial<Command>;

function sets(fields: Partial<EditorState>): Command['run'] {
  return ({ set }) => set(fields);
}

export const FILE = {
  new: { label: 'New grid', icon: FilePlus, shortcut: 'N', run: sets({ dialog: 'new' }) },
  examples: { label: 'Examples', icon: Images, shortcut: 'G', run: sets({ dialog: 'examples' }) },
  open: { label: 'Open a file', icon: FolderOpen, shortcut: 'Ctrl+O', run: pickFile },
  recent: { label: 'Recent documents', icon: History, run: sets({ dialog: 'recent' }) },
  save: { label: 'Save to a file', icon: Save, shortcut: 'Ctrl+S', run: saveDocument },
  share: { label: 'Share as a link', icon: Link, run: sets({ dialog: 'share' }) },
} satisfies Record<string, Command>;

export const GENERAL = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    shortcut: 'Ctrl+Z',
    applies: (state) => state.waitingEdits > 0 || labelOfMove(state, -1) !== undefined,
    run: (editor) => move(editor, -1),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    shortcut: 'Ctrl+Shift+Z',
    applies: (state) => labelOfMove(state, 1) !== undefined,
    run: (editor) => move(editor, 1),
  },
  escape: { label: 'Cancel, close or deselect', shortcut: 'Escape', run: escape },
  palette: {
    label: 'Find a command',
    icon: Search,
    shortcut: 'Ctrl+K',
    run: sets({ dialog: 'palette' }),
  },
  lessons: { label: 'Lessons', icon: BookOpen, run: sets({ dialog: 'lessons' }) },
  theme: { label: 'Light or dark', icon: SunMoon, run: toggleTheme },
  help: {
    label: 'Help and shortcuts',
    icon: CircleHelp,
    shortcut: '?',
    run: sets({ dialog: 'help' }),
  },
} satisfies Record<string, Command>;

export const VIEW = {
  space: {
    label: 'Index space or parameter space',
    shortcut: 'I',
    run: ({ view, state }) => view.setSpace(spaceOf(state) === 'index' ? 'parameter' : 'index'),
  },
  zoomIn: {
    label: 'Zoom in',
    icon: ZoomIn,
    shortcut: '+',
    run: (editor) => editor.meshCamera.zoomBy(1.6),
  },
  zoomOut: {
    label: 'Zoom out',
    icon: ZoomOut,
    shortcut: '-',
    run: (editor) => editor.meshCamera.zoomBy(1 / 1.6),
  },
  fitMesh: {
    label: 'Fit the mesh view',
    icon: Maximize,
    shortcut: 'F',
    run: sets({ camera: FITTED }),
  },
  fitScene: {
    label: 'Fit the scene view',
    icon: Maximize,
    shortcut: 'Shift+F',
    run: ({ poses }) => poses.first?.fit(),
  },
  net: {
    label: 'Show or hide the control net',
    icon: Waypoints,
    shortcut: 'P',
    run: ({ set, state }) => set({ showsNet: !state.showsNet }),
  },
  focusMesh: {
    label: 'Edit the mesh with the keyboard',
    shortcut: 'M',
    run: () => document.querySelector<HTMLElement>('.mesh-view')?.focus(),
  },
  surface: { label: 'Show the surface', run: sets({ scene: 'surface' }) },
  graph: { label: 'Show functions as a graph', run: sets({ scene: 'graph' }) },
  colour: {
    label: 'Show functions as colour on the surface',
    run: sets({ scene: 'colour' }),
  },
  sum: {
    label: 'Show the sum of the functions',
    run: sets({ scene: 'graph', field: 'sum' }),
  },
} satisfies Record<string, Command>;

export const WORK = {
  violation: {
    label: 'Go to the next violation',
    shortcut: 'J',
    ...WITH_VIOLATIONS,
    run: showNextViolation,
  },
  repair: { label: 'Repair: preview, then apply', shortcut: 'X', ...WITH_VIOLATIONS, run: repair },
  playRepair: {
    label: 'Step through the repair',
    mode: 'mesh',
    run: ({ instruments }) => instruments.play({ kind: 'repair', smallest: false }),
  },
  basis: {
    label: 'Hierarchical or truncated basis',
    shortcut: 'T',
    mode: 'basis',
    run: ({ history }) =>
      history.setFields(
        ({ basis }) => ({ basis: basis === 'truncated' ? 'hierarchical' : 'truncated' }),
        'Change the basis',
      ),
  },
  browse: {
    label: 'Browse the levels',
    mode: 'basis',
    run: (editor) => editor.instruments.browse(0),
  },
  playLevel: {
    label: 'Step through the making of a level',
    mode: 'basis',
    run: ({ instruments, state }) =>
      instruments.play({ kind: 'level', level: state.browsedLevel || 1 }),
  },
  cut: { label: 'Cut along a line', mode: 'basis', run: sets({ cut: { axis: 1, value: 0.5 } }) },
  verify: {
    label: 'Verify the basis',
    mode: 'basis',
    run: (editor) => editor.instruments.verify(),
  },
  everywhere: {
    label: 'Mark all elements',
    shortcut: 'A',
    mode: 'refine',
    run: (editor) => mark(editor, { kind: 'all' }),
  },
  unrefine: {
    label: 'Remove all finer levels',
    applies: ({ present }) => present!.document.refined !== undefined,
    run: ({ history }) =>
      history.setFields(() => ({ refined: undefined }), 'Remove all finer levels'),
  },
  hullStudy: {
    label: 'Run the hull study',
    applies: ({ isStudying }) => !isStudying,
    run: ({ comparison }) => comparison.runHullStudy(),
  },
  run: {
    label: 'Run the analysis',
    shortcut: 'Ctrl+Enter',
    mode: 'solve',
    run: (editor) => startRun(editor, 'all'),
  },
  step: {
    label: 'Take one step of the analysis',
    mode: 'solve',
    run: (editor) => startRun(editor, 'step'),
  },
  cancel: {
    label: 'Cancel the analysis',
    applies: ({ solve }) => solve.status !== 'idle',
    run: ({ solver }) => solver.cancel(),
  },
} satisfies Record<string, Command>;

export const EXPORTS: readonly Command[] = [
  ...EXPORT_FORMATS.map(({ extension, label, purpose }) => ({
    label,
    detail: purpose,
    run: (editor: Editor) => exportModel(editor, extension),
  })),
  {
    label: 'Mesh view as SVG',
    detail: 'For papers: the layers that are on',
    run: (editor) => exportFigure(editor, '.svg'),
  },
  {
    label: 'Mesh view as TikZ',
    detail: 'For LaTeX: the layers that are on',
    run: (editor) => exportFigure(editor, '.tex'),
  },
  { label: 'Mesh view as PNG', detail: 'For slides', run: exportMeshPng },
  { label: 'Scene view as PNG', detail: 'For slides, on a clear background', run: exportScenePng },
];

export const TOOL_COMMANDS = TOOL_NAMES.map((name) => {
  const { label, icon, shortcut, mode } = TOOLS[name];
  return { name, mode, label, icon, shortcut, run: sets({ tool: name, hover: undefined }) };
});

export const COMMAND_GROUPS: Record<string, readonly Command[]> = {
  Modes: MODES.map((mode, k) => ({
    label: `${MODE_NAMES[mode]} mode`,
    shortcut: String(k + 1),
    run: ({ view }) => view.setMode(mode),
  })),
  Tools: TOOL_COMMANDS,
  Actions: Object.values(WORK),
  File: Object.values(FILE),
  General: Object.values(GENERAL),
  View: Object.values(VIEW),
  Layers: Object.entries(LAYER_NAMES).map(([layer, name]) => ({
    label: `Layer: ${name}`,
    run: ({ view, state }) => view.setLayers({ [layer]: !layersOf(state)[layer as Layer] }),
  })),
  Export: EXPORTS.map((command) => ({ ...command, label: `Export: ${command.label}` })),
  Examples: EXAMPLES.map(({ id, title }) => ({
    label: `Example: ${title}`,
    run: (editor) => openExample(editor, id),
  })),
};
