import { Layers } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { LAYER_NAMES, type Layer } from '../../drawing/layers';
import type { AnyDocument } from '../../kernel/document/document';
import { patchesOf } from '../../kernel/document/patches';
import { CommandButton } from '../commands/CommandButton';
import { VIEW } from '../commands/view';
import { Segmented, Select } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { useAllows, useDerived, useEditor, useEditorState } from '../editor/context';
import { patchName } from '../editor/patchNames';
import type { Shown } from '../editor/shown';
import { layersOf, spaceOf } from '../editor/view';
import { MeshView } from '../meshView/MeshView';
import { TOOLS } from '../tools/catalogue';
import { Hint } from './Hint';
import { MeshLegend } from './legend/MeshLegend';

function LayerMenu(): ReactNode {
  const editor = useEditor();
  const [layers, allows] = [useDerived(layersOf), useAllows()];
  const items = (Object.keys(LAYER_NAMES) as Layer[]).filter(allows).map((layer) => ({
    label: LAYER_NAMES[layer],
    isOn: layers[layer],
    choose: () => editor.view.setLayers({ [layer]: !layers[layer] }),
  }));
  return <Menu icon={Layers} label="Layers" items={items} />;
}

const PatchChoice = memo(function PatchChoice({ document }: { document: AnyDocument }): ReactNode {
  const [{ view }, { patch }] = [useEditor(), useEditorState('patch')];
  const patches = patchesOf(document);
  if (patches.length === 1) return null;
  return (
    <Select
      label="Patch in the mesh view"
      hidesLabel
      value={Math.min(patch, patches.length - 1)}
      options={patches.map(({ hidden }, k) => [
        k,
        patchName(document, k) + (hidden ? ' (hidden)' : ''),
      ])}
      onChange={(chosen) => view.showPatch(chosen)}
    />
  );
});

export const MeshControls = memo(function MeshControls({
  document,
}: {
  document: AnyDocument;
}): ReactNode {
  const editor = useEditor();
  const space = useDerived(spaceOf);
  return (
    <>
      <Segmented
        label="Space"
        value={space}
        options={[
          ['index', 'Index space', 'Index'],
          ['parameter', 'Parameter space', 'Parameter'],
        ]}
        onChange={(value) => editor.view.setSpace(value)}
      />
      <PatchChoice document={document} />
      <span className="gap" />
      <LayerMenu />
      <CommandButton command={VIEW.fitMesh} />
    </>
  );
});

function hintOf({ played, browsed, solved }: Shown, toolHint?: string): string {
  if (played) return `The mesh of level ${played.mesh.level + 1}, step by step.`;
  if (browsed) return `The whole mesh of level ${browsed.level + 1}. Click a marker to ask why.`;
  return solved && !toolHint
    ? 'The mesh of the step that the timeline is on. Drag to pan, scroll to zoom.'
    : (toolHint ?? 'This is the open document. Run the analysis to see its steps here.');
}

export function MeshPane({ shown }: { shown: Shown }): ReactNode {
  const toolHint = useDerived(({ mode, tool }) =>
    mode === 'solve' && tool === 'select' ? undefined : TOOLS[tool].hint,
  );
  return (
    <div className="pane">
      <div className="pane-head">
        <MeshControls document={shown.picture.document} />
      </div>
      <Hint>{hintOf(shown, toolHint)}</Hint>
      <MeshView shown={shown} />
      <MeshLegend shown={shown} />
    </div>
  );
}
