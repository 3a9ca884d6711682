/** Runs one job at a time. Of those handed in meanwhile, only the newest is kept. */
export function newestOnly(): (job: () => Promise<void>) => void {
  let isRunning = false;
  let waiting: (() => Promise<void>) | undefined;
  const drain = async (): Promise<void> => {
    isRunning = true;
    for (let job = waiting; job; job = waiting) {
      waiting = undefined;
      await job().catch(console.error);
    }
    isRunning = false;
  };
  return (job) => {
    waiting = job;
    if (!isRunning) void drain();
  };
}
