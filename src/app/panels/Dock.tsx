// The strip under the views, for whatever runs along a line: steps, a cut, a timeline.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StepPicture } from '../../pictures/stepPicture';
import { lazyPart } from '../controls/lazyPart';
import { Stepper } from '../controls/Stepper';
import { IconButton } from '../controls/Tip';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import type { Shown } from '../editor/shown';

const CutDock = lazyPart(() => import('./CutDock'));
const SolveDock = lazyPart(() => import('./SolveDock'));

function Player({ played }: { played: StepPicture }): ReactNode {
  const editor = useEditor();
  const { player } = useEditorState('player');
  const step = player?.step ?? 0;
  return (
    <section className="dock" aria-label="Step player">
      <div className="dock-head">
        <strong>
          Step {step} of {played.count - 1}
        </strong>
        <Stepper
          label="Step"
          value={step}
          count={played.count}
          onChange={(value) => editor.set({ player: player && { ...player, step: value } })}
        />
        <IconButton
          icon={X}
          label="Close the step player"
          shortcut="Escape"
          onClick={() => editor.set({ player: undefined })}
        />
      </div>
      <p className="reason" role="status">
        {played.reason}
      </p>
    </section>
  );
}

function Rounds(): ReactNode {
  const editor = useEditor();
  const { rounds, shownRound: shown } = useEditorState('rounds', 'shownRound');
  if (rounds.length < 2 || shown < 0) return null;
  return (
    <section className="dock" aria-label="Markings">
      <div className="dock-head">
        <strong>
          Marking {shown + 1} of {rounds.length}
        </strong>
        <Stepper
          label="Marking"
          value={shown}
          count={rounds.length}
          onChange={(value) => editor.set({ shownRound: value })}
        />
      </div>
    </section>
  );
}

export function Dock({ shown }: { shown: Shown }): ReactNode {
  const { mode, cut } = useEditorState('mode', 'cut');
  const hasSteps = useDerived(({ solve }) => solve.steps.length > 0);
  if (shown.played) return <Player played={shown.played} />;
  return (
    <>
      {mode === 'basis' && cut && <CutDock cut={cut} picture={shown.picture} />}
      {mode === 'refine' && <Rounds />}
      {mode === 'solve' && hasSteps && <SolveDock line={shown.marks?.line} />}
    </>
  );
}
