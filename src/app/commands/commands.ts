// All commands. The keys, the palette and the help read this.
import { LAYER_NAMES, type Layer } from '../../drawing/layers';
import { EXAMPLES } from '../../examples/catalogue';
import { MODE_NAMES, MODES } from '../editor/modes';
import { layersOf, needOf } from '../editor/view';
import { openExample } from '../storage/files';
import { TOOL_NAMES, TOOLS } from '../tools/catalogue';
import { BASIS } from './basis';
import { sets, type Command } from './command';
import { FAIRNESS } from './fairness';
import { EXPORTS, FILE } from './file';
import { GENERAL } from './general';
import { MESH } from './mesh';
import { PATCHES } from './patches';
import { REFINE } from './refine';
import { GIZMOS, SHAPE, STARTS } from './shape';
import { SCENE, SCENE_LAYER_COMMANDS } from './scene';
import { SOLVE } from './solve';
import { VIEW } from './view';

export const TOOL_COMMANDS = TOOL_NAMES.map((name) => {
  const { label, icon, shortcut, mode } = TOOLS[name];
  return {
    name,
    mode,
    needs: needOf(name),
    label,
    icon,
    shortcut,
    run: sets({ tool: name, hover: undefined }),
  };
});

export const COMMAND_GROUPS: Record<string, readonly Command[]> = {
  Modes: MODE_NAMES.map((mode) => ({
    label: `${MODES[mode].label} mode`,
    shortcut: MODES[mode].shortcut,
    needs: `${mode} mode`,
    run: ({ view }) => view.setMode(mode),
  })),
  Tools: TOOL_COMMANDS,
  Actions: [MESH, BASIS, REFINE, SOLVE].flatMap((group) => Object.values<Command>(group)),
  Patches: Object.values(PATCHES),
  Scene: [...Object.values(SCENE), ...SCENE_LAYER_COMMANDS],
  Shape: [...Object.values(GIZMOS), ...Object.values(SHAPE), ...STARTS],
  Fairness: Object.values(FAIRNESS),
  File: Object.values(FILE),
  General: Object.values(GENERAL),
  View: Object.values(VIEW),
  Layers: Object.entries(LAYER_NAMES).map(([layer, name]) => ({
    label: `Layer: ${name}`,
    needs: layer as Layer,
    run: ({ view, state }) => view.setLayers({ [layer]: !layersOf(state)[layer as Layer] }),
  })),
  Export: EXPORTS.map((command) => ({
    ...command,
    label: `Export: ${command.label}`,
    needs: 'export',
  })),
  Examples: EXAMPLES.map(({ id, title }) => ({
    label: `Example: ${title}`,
    servesExtractions: true,
    run: (editor) => openExample(editor, id),
  })),
};
