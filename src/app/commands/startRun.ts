import { notify } from '../state/notices';
import { runSolve } from '../state/solve';

/** A field with a mistake has not been committed, so a run would solve something other than what is on screen. */
export async function startRun(extent: 'all' | 'step'): Promise<void> {
  const faulty = document.querySelector<HTMLElement>('.inspector [aria-invalid=true]');
  if (!faulty) return runSolve(extent);
  faulty.focus();
  notify('Correct the marked field first, or press Escape in it to get its last value back.');
}
