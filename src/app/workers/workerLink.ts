/** An API as it is called from another thread. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export class WorkerEnded extends Error {
  constructor(readonly wasCancelled: boolean) {
    super(
      wasCancelled
        ? 'Cancelled.'
        : 'The computation stopped unexpectedly, perhaps for lack of memory.',
    );
  }
}

/** Starts a worker, or in a test whatever stands for one. */
export type Connect<Api> = (onDeath: () => void) => { remote: Remote<Api>; stop(): void };

/** A worker that is started when needed, and again after it has died or been cancelled. */
export class WorkerLink<Api> {
  private life?: ReturnType<Connect<Api>>;
  /** Fails each call that has no answer yet. */
  private readonly waiting = new Set<(error: WorkerEnded) => void>();

  constructor(
    private readonly connect: Connect<Api>,
    private readonly onDeath?: (error: WorkerEnded) => void,
  ) {}

  call<T>(request: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    const life: ReturnType<Connect<Api>> = (this.life ??= this.connect(() => {
      if (this.life === life) this.end(new WorkerEnded(false));
    }));
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      request(life.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  cancel(): void {
    this.end(new WorkerEnded(true));
  }

  private end(error: WorkerEnded): void {
    this.life?.stop();
    this.life = undefined;
    for (const fail of this.waiting) fail(error);
    this.waiting.clear();
    if (!error.wasCancelled) this.onDeath?.(error);
  }
}
