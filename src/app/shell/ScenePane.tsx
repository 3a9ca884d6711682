import { Waypoints } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { VIEW } from '../commands/commands';
import { Segmented, Select, wholeNumbers, type Options } from '../controls/choices';
import { IconButton } from '../controls/Tip';
import { SceneView } from '../sceneView/SceneView';
import { useSolve } from '../state/solve';
import { setView, useView, type View } from '../state/view';
import { CommandButton } from './CommandButton';
import { LevelLegend } from './Legend';
import type { Shown } from './shown';

function FunctionChoice({ levelCount }: { levelCount: number }): ReactNode {
  const field = useView((view) => view.field);
  const hasFunction = useView((view) => view.selection?.kind === 'function');
  const count = Math.max(levelCount, typeof field === 'number' ? field + 1 : 0);
  const options: Options<View['field']> = [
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
      onChange={(value) => setView({ field: value })}
    />
  );
}

export const NetButton = memo(function NetButton(): ReactNode {
  const showsNet = useView((view) => view.showsNet);
  return (
    <IconButton
      icon={Waypoints}
      label={VIEW.net.label}
      shortcut={VIEW.net.shortcut}
      text="Control net"
      aria-pressed={showsNet}
      onClick={VIEW.net.run}
    />
  );
});

export function ScenePane({ shown }: { shown: Shown }): ReactNode {
  const [scene, showsNet] = [useView((view) => view.scene), useView((view) => view.showsNet)];
  const look = useSolve((solve) => solve.look);
  const levelCount = shown.picture.summary.levels.length;
  const showsFunctions = !shown.solved && scene !== 'surface';
  return (
    <div className="pane">
      <div className="pane-head">
        {shown.solved ? (
          <Segmented
            label="Solution"
            value={look}
            options={[
              ['height', 'Height'],
              ['map', 'Colour map'],
              ['estimator', 'Estimator'],
            ]}
            onChange={(value) => useSolve.setState({ look: value })}
          />
        ) : (
          <Segmented
            label="Scene"
            value={scene}
            options={[
              ['surface', 'Surface'],
              ['graph', 'Graph'],
              ['colour', 'Colour'],
            ]}
            onChange={(value) => setView({ scene: value })}
          />
        )}
        <span className="gap" />
        {!shown.solved && scene !== 'graph' && <NetButton />}
        <CommandButton command={VIEW.fitScene} />
      </div>
      <div className="hint">
        {showsFunctions ? (
          <FunctionChoice levelCount={levelCount} />
        ) : shown.solved && look === 'estimator' ? (
          "Each element's estimate, on a logarithmic scale."
        ) : showsNet && !shown.solved ? (
          'Click a control point, then drag its arrows.'
        ) : (
          'Drag to turn, right-drag to pan, scroll to zoom.'
        )}
      </div>
      <SceneView shown={shown} />
      <ul className="legend" aria-label="Levels">
        <LevelLegend count={levelCount} />
      </ul>
    </div>
  );
}
