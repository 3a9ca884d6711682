import { Eye } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { perform, type Command } from '../commands/command';
import { CommandButton } from '../commands/CommandButton';
import { SCENE, SCENE_LAYER_COMMANDS } from '../commands/scene';
import { GIZMOS } from '../commands/shape';
import { Segmented, Select, wholeNumbers } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { useAllows, useDerived, useEditor, useEditorState } from '../editor/context';
import { SCENE_LAYER_NAMES } from '../editor/sceneLayers';
import { sceneLayersOf } from '../editor/view';

const MOST_BUTTONS = 6;

export const SceneMenu = memo(function SceneMenu(): ReactNode {
  const editor = useEditor();
  const { isOrthographic, mode } = useEditorState('isOrthographic', 'mode');
  const [layers, allows] = [useDerived(sceneLayersOf), useAllows()];
  const { orthographic, ...views } = SCENE;
  const switches = [
    { command: orthographic, text: 'Orthographic', isOn: isOrthographic },
    ...SCENE_LAYER_COMMANDS.filter(
      ({ layer, needs }) => allows(needs) && (layer !== 'handles' || mode === 'shape'),
    ).map((command) => ({
      command,
      text: SCENE_LAYER_NAMES[command.layer],
      isOn: layers[command.layer],
    })),
  ];
  const items = [
    ...Object.values(views).map((command: Command) => ({
      label: command.label,
      shortcut: command.shortcut,
      choose: () => perform(editor, command),
    })),
    ...switches.map(({ command, text, isOn }) => ({
      label: text,
      isOn,
      choose: () => perform(editor, command),
    })),
  ];
  return <Menu icon={Eye} label="View" items={items} hidesLabel={mode !== 'shape'} />;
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
