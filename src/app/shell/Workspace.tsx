import { useEffect, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { Splitter } from '../controls/Splitter';
import { useAllows, useDerived, useEditorState } from '../editor/context';
import type { Shown } from '../editor/shown';
import { useShown } from '../editor/useShown';
import { Dock } from '../panels/Dock';
import { Inspector } from '../panels/Inspector';
import { ComparisonViews } from './ComparisonViews';
import { EmbedBar } from './EmbedBar';
import { MeshPane } from './MeshPane';
import { ScenePane } from './ScenePane';
import { Toolbar } from './Toolbar';

const LessonPanel = lazyPart(() => import('../lessons/LessonPanel'));
const DraftPanel = lazyPart(() => import('../lessons/writing/DraftPanel'));
const CurveView = lazyPart(() => import('../lessons/CurveView'));

function Views({ shown }: { shown: Shown }): ReactNode {
  const [share, setShare] = useState(0.54);
  const round = useDerived(
    ({ mode, rounds, shownRound }) => mode === 'refine' && rounds[shownRound],
  );
  const isFilled = useDerived(({ mode, fillsWindow }) => mode === 'shape' && fillsWindow);
  const { isCurve } = useEditorState('isCurve');
  const hasScene = useAllows()('surface') || isFilled || shown.solved;
  if (isCurve) return <CurveView shown={shown} />;
  if (round && !shown.played) return <ComparisonViews round={round} />;
  return (
    <div className="panes" style={{ '--share': share } as CSSProperties}>
      {!isFilled && <MeshPane shown={shown} />}
      {!isFilled && hasScene && (
        <Splitter
          label="Width of the mesh view"
          share={share}
          least={0.25}
          most={0.8}
          onChange={setShare}
        />
      )}
      {hasScene && <ScenePane shown={shown} />}
    </div>
  );
}

export function Workspace(): ReactNode {
  const shown = useShown();
  const [share, setShare] = useState(
    () => 1 - Math.max(330, 0.2 * innerWidth) / Math.max(1000, innerWidth),
  );
  const { lesson, draft, isEmbedded } = useEditorState('lesson', 'draft', 'isEmbedded');
  const hasInspector = !isEmbedded || lesson;
  // On a phone the page scrolls, and another work begins at its top.
  const main = useRef<HTMLElement>(null);
  const work = useDerived(({ present }) => present!.work);
  useEffect(() => void main.current!.scrollTo(0, 0), [work]);
  return (
    <main ref={main} className="workspace" style={{ '--inspector': 1 - share } as CSSProperties}>
      {isEmbedded && <EmbedBar />}
      {hasInspector && <Toolbar />}
      <div className="stage">
        <Views shown={shown} />
        <Dock shown={shown} />
      </div>
      {hasInspector && (
        <>
          <Splitter
            label="Width of the views"
            share={share}
            least={0.5}
            most={0.86}
            onChange={setShare}
          />
          <div className="side">
            {lesson ? (
              <LessonPanel visit={lesson} />
            ) : (
              draft && <DraftPanel draft={draft} shown={shown} />
            )}
            <Inspector shown={shown} />
          </div>
        </>
      )}
    </main>
  );
}
