// The sandbox keeps the user's document, history and view.
// This keeps the rest: a solve, a comparison, a cut, the scene's camera.
import { announcePose, cameras } from '../sceneView/poses';
import { useComparison } from '../state/comparison';
import { useLab } from '../state/lab';
import { clearSolve, useSolve } from '../state/solve';

/** Returns the function that puts them back. A run cannot be resumed, but its steps so far are kept. */
export function rememberInstruments(): () => void {
  const lab = useLab.getState();
  const solve = useSolve.getState();
  const { rounds, shown } = useComparison.getState();
  const views = [...cameras].map((camera) => ({
    ...camera,
    subject: camera.subject,
    pose: camera.pose,
  }));
  return () => {
    views.forEach(announcePose);
    useLab.setState(lab, true);
    useSolve.setState({ ...solve, status: 'idle' }, true);
    useComparison.setState({ rounds, shown });
  };
}

export function resetInstruments(): void {
  clearSolve();
  useSolve.setState(useSolve.getInitialState(), true);
  useLab.setState(useLab.getInitialState(), true);
}
