import { useMemo, type ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import { CommandButton } from '../commands/CommandButton';
import { VIEW } from '../commands/view';
import { METHOD_NAMES, type Round } from '../editor/comparison';
import { useDerived, useEditor } from '../editor/context';
import type { Shown } from '../editor/shown';
import { usePictureOf } from '../editor/useShown';
import { MeshView } from '../meshView/MeshView';
import { SceneView } from '../sceneView/SceneView';
import { MeshLegend } from './legend/MeshLegend';
import { SceneLegend } from './legend/SceneLegend';
import { MeshControls } from './MeshPane';
import { NetButton } from './ScenePane';

function Side({ round, side }: { round: Round; side: number }): ReactNode {
  const editor = useEditor();
  const outcome = round.sides[side];
  const { elements, functions } = outcome;
  const picture = usePictureOf(outcome)?.picture ?? outcome.picture;
  const preview = useDerived((studio) =>
    studio.preview?.before === picture ? studio.preview : undefined,
  );
  const shown = useMemo<Shown>(
    () => ({
      picture,
      preview,
      reports: {},
      newPoints: picture === outcome.picture ? outcome : undefined,
      method: side === 0 ? 'hierarchical' : 'singleLevel',
    }),
    [picture, preview, outcome, side],
  );
  const name = METHOD_NAMES[side];
  return (
    <div className="pane">
      <div className="hint side-title">
        <strong>{name}</strong>
        <span className="gap">
          {counted(elements, 'element')}, {counted(functions, 'function')}
        </span>
        <button
          type="button"
          aria-label={`Keep the ${name.toLowerCase()} result`}
          onClick={() => editor.comparison.keep(side)}
        >
          Keep
        </button>
      </div>
      <SceneView shown={shown} label={`${name} scene view`} />
      <MeshView shown={shown} label={`${name} mesh view`} />
      {side === 0 ? <SceneLegend picture={picture} /> : <MeshLegend shown={shown} />}
    </div>
  );
}

export function ComparisonViews({ round }: { round: Round }): ReactNode {
  return (
    <>
      <div className="pane-head">
        <MeshControls document={round.sides[0].document} />
        <span className="divider" />
        <NetButton />
        <CommandButton command={VIEW.fitScene} />
      </div>
      <div className="panes comparison">
        <Side round={round} side={0} />
        <Side round={round} side={1} />
      </div>
    </>
  );
}
