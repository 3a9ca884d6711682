import { wrap } from 'comlink';
import type { FitApi } from '../../worker/fitApi';
import type { KernelApi } from '../../worker/kernelApi';
import type { SolverApi } from '../../worker/solverApi';
import { uniqueId } from '../common/uniqueId';
import type { Connect, Remote } from './workerLink';

function connectTo<Api extends Pick<KernelApi, 'holdLifeline'>>(start: () => Worker): Connect<Api> {
  return (onDeath) => {
    const worker = start();
    const remote = wrap(worker) as Remote<Api>;
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      onDeath();
    });
    // Pages that are not served securely have no locks, and notice only the deaths that raise an error.
    const name = uniqueId();
    (remote as Remote<Pick<KernelApi, 'holdLifeline'>>)
      .holdLifeline(name)
      .then(() => navigator.locks.request(name, onDeath))
      .catch(() => {});
    return { remote, stop: () => worker.terminate() };
  };
}

export const WEB_WORKERS = {
  kernel: connectTo<KernelApi>(
    () => new Worker(new URL('../../worker/kernel.worker.ts', import.meta.url), { type: 'module' }),
  ),
  fit: connectTo<FitApi>(
    () => new Worker(new URL('../../worker/fit.worker.ts', import.meta.url), { type: 'module' }),
  ),
  solver: connectTo<SolverApi>(
    () => new Worker(new URL('../../worker/solver.worker.ts', import.meta.url), { type: 'module' }),
  ),
};
