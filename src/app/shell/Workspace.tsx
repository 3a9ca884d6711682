import { useState, type CSSProperties, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { Splitter } from '../controls/Splitter';
import { useLesson } from '../lessons/openLesson';
import { Dock } from '../panels/Dock';
import { Inspector } from '../panels/Inspector';
import { useComparison } from '../state/comparison';
import { useView } from '../state/view';
import { ComparisonViews } from './ComparisonViews';
import { MeshPane } from './MeshPane';
import { ScenePane } from './ScenePane';
import type { Shown } from './shown';
import { Toolbar } from './Toolbar';
import { useShown } from './useShown';

const LessonPanel = lazyPart(() => import('../lessons/LessonPanel'));

function Views({ shown }: { shown: Shown }): ReactNode {
  const [share, setShare] = useState(0.54);
  const isRefineMode = useView((view) => view.mode === 'refine');
  const round = useComparison(({ rounds, shown: number }) =>
    number < 0 ? undefined : rounds[number],
  );
  if (round && isRefineMode && !shown.played) return <ComparisonViews round={round} />;
  return (
    <div className="panes" style={{ '--share': share } as CSSProperties}>
      <MeshPane shown={shown} />
      <Splitter
        label="Width of the mesh view"
        share={share}
        least={0.25}
        most={0.8}
        onChange={setShare}
      />
      <ScenePane shown={shown} />
    </div>
  );
}

export function Workspace({ isEmbedded }: { isEmbedded: boolean }): ReactNode {
  const shown = useShown();
  const [share, setShare] = useState(
    () => 1 - Math.max(330, 0.2 * innerWidth) / Math.max(1000, innerWidth),
  );
  const hasLesson = useLesson((lesson) => lesson.id !== undefined);
  const hasInspector = !isEmbedded || hasLesson;
  return (
    <main className="workspace" style={{ '--inspector': 1 - share } as CSSProperties}>
      {isEmbedded && <h1 className="unseen">{shown.picture.document.title ?? 'HASTS Studio'}</h1>}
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
            {hasLesson && <LessonPanel />}
            <Inspector shown={shown} />
          </div>
        </>
      )}
    </main>
  );
}
