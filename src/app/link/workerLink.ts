import { wrap, type Remote } from 'comlink';
import { uniqueId } from '../state/uniqueId';

export class WorkerEnded extends Error {
  constructor(readonly wasCancelled: boolean) {
    super(
      wasCancelled
        ? 'Cancelled.'
        : 'The computation stopped unexpectedly, perhaps for lack of memory.',
    );
  }
}

interface HasLifeline {
  holdLifeline(name: string): Promise<void>;
}

interface Life<Api> {
  readonly worker: Worker;
  readonly remote: Remote<Api>;
  /** Fails each call that has no answer yet. */
  readonly waiting: Set<(error: WorkerEnded) => void>;
}

/** A worker that is started when needed, and again after it has died or been cancelled. */
export class WorkerLink<Api extends HasLifeline> {
  private life?: Life<Api>;

  constructor(private readonly create: () => Worker) {}

  call<T>(request: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    const { remote, waiting } = (this.life ??= this.start());
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      request(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  cancel(): void {
    if (this.life) this.end(this.life, true);
  }

  private start(): Life<Api> {
    const worker = this.create();
    const life: Life<Api> = { worker, remote: wrap<Api>(worker), waiting: new Set() };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.end(life, false);
    });
    // Pages that are not served securely have no locks, and notice only the deaths that raise an error.
    const name = uniqueId();
    (life.remote as Remote<HasLifeline>)
      .holdLifeline(name)
      .then(() => navigator.locks.request(name, () => this.end(life, false)))
      .catch(() => {});
    return life;
  }

  private end(life: Life<Api>, wasCancelled: boolean): void {
    life.worker.terminate();
    if (this.life === life) this.life = undefined;
    for (const fail of life.waiting) fail(new WorkerEnded(wasCancelled));
    life.waiting.clear();
  }
}
