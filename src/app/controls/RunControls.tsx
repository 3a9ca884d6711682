import { Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  /** Of the status. */
  label: string;
  verbs: readonly [start: string, stop: string];
  isRunning?: boolean;
  canStop?: boolean;
  progress?: { readonly stage: string; readonly share: number };
  ending?: { readonly text: string; readonly isError: boolean };
  onStart: () => unknown;
  onStop: () => unknown;
  /** More buttons, between the two. */
  children?: ReactNode;
}

/** Starts and stops a long computation, and says how it goes. */
export function RunControls(props: Props): ReactNode {
  const { verbs, isRunning, canStop = isRunning, progress, ending } = props;
  return (
    <>
      <div className="buttons">
        <button type="button" className="primary" aria-disabled={isRunning} onClick={props.onStart}>
          <Play size={14} /> {verbs[0]}
        </button>
        {props.children}
        <button type="button" aria-disabled={!canStop} onClick={props.onStop}>
          <Square size={13} /> {verbs[1]}
        </button>
      </div>
      <div className="run-state" role="status" aria-label={props.label}>
        {isRunning && <progress aria-label="Progress" value={progress?.share} />}
        {isRunning && <p className="note">{progress?.stage ?? 'Starting'}</p>}
        {ending && <p className={ending.isError ? 'problem' : 'note'}>{ending.text}</p>}
      </div>
    </>
  );
}
