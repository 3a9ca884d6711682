import { MOST_THREADS, type Order, type Reply, type Threads } from '../analysis/team';
import { nextTask } from './nextTask';

/** The helpers of one run. */
export class HelperWorkers implements Threads<Promise<void>> {
  readonly count = Math.min(navigator.hardwareConcurrency || 1, MOST_THREADS) - 1;
  readonly pause = nextTask;
  private readonly workers: Worker[] = [];
  private readonly arrived: Reply[] = [];
  /** Some browsers let no worker start another. */
  private isOpen = typeof Worker !== 'undefined';

  send(helper: number, order: Order): void {
    if (this.isOpen) (this.workers[helper] ??= this.start()).postMessage(order);
  }

  replies(): Reply[] {
    return this.arrived.splice(0);
  }

  close(): void {
    this.isOpen = false;
    this.workers.forEach((worker) => worker.terminate());
  }

  private start(): Worker {
    const worker = new Worker(new URL('./helper.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => this.arrived.push(data);
    // The run does not need its helpers, and makes whatever they fail to.
    worker.onerror = (event) => event.preventDefault();
    return worker;
  }
}
