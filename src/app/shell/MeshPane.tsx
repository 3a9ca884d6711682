import { Check, Layers } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { memo, type ReactNode } from 'react';
import { LAYER_NAMES, type Layer } from '../../drawing/layers';
import { VIEW } from '../commands/commands';
import { Segmented } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { MeshView } from '../meshView/MeshView';
import { setSpace, spaceOf, toggleLayer, useView } from '../state/view';
import { TOOLS } from '../tools/catalogue';
import { CommandButton } from './CommandButton';
import { MeshLegend } from './Legend';
import type { Shown } from './shown';

function LayerMenu(): ReactNode {
  const layers = useView((view) => view.layers[view.mode]);
  const trigger = (
    <button type="button" className="quiet" aria-label="Layers">
      <Layers size={16} />
      <span className="button-text">Layers</span>
    </button>
  );
  return (
    <Menu trigger={trigger}>
      {(Object.keys(LAYER_NAMES) as Layer[]).map((layer) => (
        <DropdownMenu.CheckboxItem
          key={layer}
          className="menu-item"
          checked={layers[layer]}
          onCheckedChange={() => toggleLayer(layer)}
          onSelect={(event) => event.preventDefault()}
        >
          <Check size={14} visibility={layers[layer] ? undefined : 'hidden'} />
          {LAYER_NAMES[layer]}
        </DropdownMenu.CheckboxItem>
      ))}
    </Menu>
  );
}

export const MeshControls = memo(function MeshControls(): ReactNode {
  const space = useView(spaceOf);
  return (
    <>
      <Segmented
        label="Space"
        value={space}
        options={[
          ['index', 'Index space'],
          ['parameter', 'Parameter space'],
        ]}
        onChange={setSpace}
      />
      <span className="gap" />
      <LayerMenu />
      <CommandButton command={VIEW.fitMesh} />
    </>
  );
});

function hintOf({ played, browsed, solved }: Shown, toolHint: string): string {
  if (played) return `The mesh of level ${played.mesh.level + 1}, step by step.`;
  if (browsed) return `The whole mesh of level ${browsed.level + 1}. Click a marker to ask why.`;
  return solved
    ? 'The mesh of the step that the timeline is on. Drag to pan, scroll to zoom.'
    : toolHint;
}

export function MeshPane({ shown }: { shown: Shown }): ReactNode {
  const toolHint = useView(({ mode, tool }) =>
    mode === 'solve'
      ? 'This is the open document. Run the analysis to see its steps here.'
      : TOOLS[tool].hint,
  );
  return (
    <div className="pane">
      <div className="pane-head">
        <MeshControls />
      </div>
      <p className="hint">{hintOf(shown, toolHint)}</p>
      <MeshView shown={shown} />
      <MeshLegend shown={shown} />
    </div>
  );
}
