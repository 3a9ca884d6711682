import { memo, type ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton';
import { SHAPE } from '../commands/shape';
import { VIEW } from '../commands/view';
import { Segmented, Select, wholeNumbers, type Options } from '../controls/choices';
import { useAllows, useDerived, useEditor, useEditorState } from '../editor/context';
import type { Shown } from '../editor/shown';
import type { ViewState } from '../editor/view';
import { SceneView } from '../sceneView/SceneView';
import { Hint } from './Hint';
import { SCENE_HINTS, TOOLS } from '../tools/catalogue';
import { SceneLegend } from './legend/SceneLegend';
import { SolutionControls } from './SolutionControls';
import { SceneMenu, ShapeControls } from './SceneControls';

function FunctionChoice({ levelCount }: { levelCount: number }): ReactNode {
  const editor = useEditor();
  const { field } = useEditorState('field');
  const hasFunction = useDerived((view) => view.selection?.kind === 'function');
  const count = Math.max(levelCount, typeof field === 'number' ? field + 1 : 0);
  const options: Options<ViewState['field']> = [
    ['selected', hasFunction ? 'The selected function' : 'Level 1, until you select one'],
    ['sum', 'The sum of all functions'],
    ...wholeNumbers(0, count - 1, (level) => `All of level ${level + 1}`),
  ];
  return (
    <Select
      label="Functions shown"
      hidesLabel
      value={field}
      options={options}
      onChange={(value) => editor.set({ field: value })}
    />
  );
}

export const NetButton = memo(function NetButton(): ReactNode {
  const { showsNet } = useEditorState('showsNet');
  return <CommandButton command={VIEW.net} text="Control net" aria-pressed={showsNet} />;
});

export function ScenePane({ shown }: { shown: Shown }): ReactNode {
  const editor = useEditor();
  const { mode, tool, scene, showsNet } = useEditorState('tool', 'mode', 'scene', 'showsNet');
  const look = useDerived(({ solve }) => solve.look);
  const levelCount = shown.picture.summary.levels.length;
  const hasChoice = useAllows()('scene');
  const showsFunctions = !shown.solved && scene !== 'surface' && hasChoice;
  return (
    <div className="pane">
      <div className="pane-head">
        {mode === 'shape' ? (
          <ShapeControls />
        ) : shown.solved ? (
          <SolutionControls step={shown.solved} />
        ) : (
          hasChoice && (
            <Segmented
              label="Scene"
              value={scene}
              options={[
                ['surface', 'Surface'],
                ['graph', 'Graph'],
                ['colour', 'Colour'],
              ]}
              onChange={(value) => editor.set({ scene: value })}
            />
          )
        )}
        {mode !== 'shape' && <span className="gap" />}
        {mode !== 'shape' && !shown.solved && scene !== 'graph' && <NetButton />}
        <SceneMenu />
        {mode === 'shape' && <CommandButton command={SHAPE.meshView} />}
        <CommandButton command={VIEW.fitScene} />
      </div>
      <Hint>
        {showsFunctions ? (
          <FunctionChoice levelCount={levelCount} />
        ) : shown.solved && look === 'estimator' ? (
          "Each element's estimate, on a logarithmic scale."
        ) : mode === 'shape' ? (
          tool === 'select' ? (
            SCENE_HINTS.handles
          ) : (
            TOOLS[tool].hint
          )
        ) : TOOLS[tool].mode === 'refine' ? (
          SCENE_HINTS.marking
        ) : showsNet && !shown.solved ? (
          SCENE_HINTS.net
        ) : (
          SCENE_HINTS.plain
        )}
      </Hint>
      <SceneView shown={shown} />
      <SceneLegend {...shown} />
    </div>
  );
}
