import { Check, Eye } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { memo, type ReactNode } from 'react';
import { perform } from '../commands/command';
import { CommandButton } from '../commands/CommandButton';
import { SCENE, SCENE_LAYER_COMMANDS } from '../commands/scene';
import { GIZMOS } from '../commands/shape';
import { Segmented, Select, wholeNumbers } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import { SCENE_LAYER_NAMES } from '../editor/sceneLayers';
import { sceneLayersOf } from '../editor/view';

const MOST_BUTTONS = 6;

export const SceneMenu = memo(function SceneMenu(): ReactNode {
  const editor = useEditor();
  const { isOrthographic, mode } = useEditorState('isOrthographic', 'mode');
  const layers = useDerived(sceneLayersOf);
  const { orthographic, ...views } = SCENE;
  const switches = [
    { command: orthographic, text: 'Orthographic', isOn: isOrthographic },
    ...SCENE_LAYER_COMMANDS.filter(({ layer }) => layer !== 'handles' || mode === 'shape').map(
      (command) => ({
        command,
        text: SCENE_LAYER_NAMES[command.layer],
        isOn: layers[command.layer],
      }),
    ),
  ];
  const trigger = (
    <button type="button" className="quiet" aria-label="View">
      <Eye size={16} />
      {mode === 'shape' && <span className="button-text">View</span>}
    </button>
  );
  return (
    <Menu trigger={trigger}>
      {Object.values(views).map((command) => (
        <DropdownMenu.Item
          key={command.label}
          className="menu-item"
          onSelect={() => perform(editor, command)}
        >
          <Check size={14} visibility="hidden" />
          <span className="gap">{command.label}</span>
          <kbd aria-hidden="true">{command.shortcut}</kbd>
        </DropdownMenu.Item>
      ))}
      <DropdownMenu.Separator className="menu-rule" />
      {switches.map(({ command, text, isOn }) => (
        <DropdownMenu.CheckboxItem
          key={text}
          className="menu-item"
          checked={isOn}
          onCheckedChange={() => perform(editor, command)}
          onSelect={(event) => event.preventDefault()}
        >
          <Check size={14} visibility={isOn ? undefined : 'hidden'} />
          {text}
        </DropdownMenu.CheckboxItem>
      ))}
    </Menu>
  );
});

/** The head of the scene in Shape mode. */
export const ShapeControls = memo(function ShapeControls(): ReactNode {
  const { shaper } = useEditor();
  const { gizmo } = useEditorState('gizmo');
  const level = useDerived(({ picture }) => picture!.handleNet?.level ?? 0);
  const count = useDerived(({ picture }) => Math.max(1, picture!.summary.levels.length));
  const choice = {
    label: 'Level of the handles',
    value: level,
    options: wholeNumbers(0, count - 1, (own) => String(own + 1)),
    onChange: (own: number) => shaper.showLevel(own),
  };
  return (
    <>
      <span className="head-label">Level</span>
      {count > MOST_BUTTONS ? <Select {...choice} hidesLabel /> : <Segmented {...choice} />}
      <span className="divider" />
      {Object.entries(GIZMOS).map(([kind, command]) => (
        <CommandButton key={kind} command={command} aria-pressed={kind === gizmo} />
      ))}
      <span className="gap" />
      <span className="wide-only">
        <CommandButton command={SCENE.top} text="Top" className="quiet" />
        <CommandButton command={SCENE.front} text="Front" className="quiet" />
        <CommandButton command={SCENE.side} text="Side" className="quiet" />
        <CommandButton command={SCENE.corner} text="Corner" className="quiet" />
      </span>
    </>
  );
});
