// The strip under the views, for whatever runs along a line: steps, a cut, a timeline.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StepPicture } from '../../pictures/stepPicture';
import { lazyPart } from '../controls/lazyPart';
import { Stepper } from '../controls/Stepper';
import { IconButton } from '../controls/Tip';
import type { Shown } from '../shell/shown';
import { useComparison } from '../state/comparison';
import { closePlayer, goToStep, useLab } from '../state/lab';
import { useSolve } from '../state/solve';
import { useView } from '../state/view';

const CutDock = lazyPart(() => import('./CutDock'));
const SolveDock = lazyPart(() => import('./SolveDock'));

function Player({ played }: { played: StepPicture }): ReactNode {
  const step = useLab((lab) => lab.player?.step ?? 0);
  return (
    <section className="dock" aria-label="Step player">
      <div className="dock-head">
        <strong>
          Step {step} of {played.count - 1}
        </strong>
        <Stepper label="Step" value={step} count={played.count} onChange={goToStep} />
        <IconButton
          icon={X}
          label="Close the step player"
          shortcut="Escape"
          onClick={closePlayer}
        />
      </div>
      <p className="reason" role="status">
        {played.reason}
      </p>
    </section>
  );
}

function Rounds(): ReactNode {
  const { rounds, shown } = useComparison();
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
          onChange={(value) => useComparison.setState({ shown: value })}
        />
      </div>
    </section>
  );
}

export function Dock({ shown }: { shown: Shown }): ReactNode {
  const mode = useView((view) => view.mode);
  const cut = useLab((lab) => lab.cut);
  const hasSteps = useSolve(({ steps }) => steps.length > 0);
  if (shown.played) return <Player played={shown.played} />;
  return (
    <>
      {mode === 'basis' && cut && <CutDock cut={cut} picture={shown.picture} />}
      {mode === 'refine' && <Rounds />}
      {mode === 'solve' && hasSteps && <SolveDock />}
    </>
  );
}
