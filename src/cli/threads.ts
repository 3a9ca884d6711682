import { availableParallelism } from 'node:os';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { MOST_THREADS, type Order, type Reply, type Threads } from '../analysis/team';

/** Lends helpers to one run. `total` counts this thread too. */
export function withThreads<T>(
  total = Math.min(availableParallelism(), MOST_THREADS),
  use: (threads: Threads) => T,
): T {
  const helpers: { worker: Worker; port: MessagePort }[] = [];
  const start = (): (typeof helpers)[number] => {
    const { port1, port2 } = new MessageChannel();
    const script = new URL('helperThread.js', import.meta.url);
    const worker = new Worker(script, { workerData: port2, transferList: [port2] });
    // The run does not need its helpers, and makes whatever they fail to.
    worker.on('error', () => undefined).unref();
    return { worker, port: port1 };
  };
  const send = (helper: number, order: Order): void => {
    try {
      (helpers[helper] ??= start()).port.postMessage(order);
    } catch {
      // Threads may be forbidden, or too many.
    }
  };
  const replies = (): Reply[] =>
    helpers.flatMap(({ port }) => {
      const found: Reply[] = [];
      for (let next; (next = receiveMessageOnPort(port));) found.push(next.message);
      return found;
    });
  try {
    return use({ count: total - 1, send, replies });
  } finally {
    helpers.forEach(({ worker }) => void worker.terminate());
  }
}
