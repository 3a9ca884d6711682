import type { Browser } from '@playwright/test';
import { join } from 'node:path';
import { SKIP_GREETING, Studio } from '../../e2e/support/studio';

export interface Probes {
  draws: number;
  frames: number;
  buffers: number;
  textures: number;
  latencies: number[];
  /** The durations of main-thread tasks over 50 ms. */
  tasks: number[];
  solves: number[];
}

export class ProbedStudio extends Studio {
  static async start(browser: Browser, address: string): Promise<ProbedStudio> {
    const page = await browser.newPage({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: 'block',
    });
    await page.addInitScript(SKIP_GREETING);
    await page.addInitScript({ path: join(import.meta.dirname, 'probes.js') });
    return new ProbedStudio(page, address);
  }

  probes(): Promise<Probes> {
    return this.page.evaluate('probes');
  }

  /** Lets the page come to rest, and forgets the times so far. */
  async reset(): Promise<void> {
    await this.page.waitForTimeout(1500);
    await this.page.evaluate(
      'probes.latencies.length = probes.tasks.length = probes.solves.length = 0',
    );
  }

  /** Does something with the pointer, and waits for the geometry that it must lead to. */
  async latencyOf(act: () => Promise<unknown>): Promise<number> {
    const count = await this.page.evaluate('probes.latencies.length');
    // Polling would take one of two cores while the time runs.
    const [latency] = await Promise.all([
      this.page.evaluate<number>(`probes.latency(${count})`),
      act(),
    ]);
    await this.page.waitForTimeout(40);
    return latency;
  }

  /** The heaps of the page and of its worker after a collection, in MB. */
  async heaps(): Promise<number[]> {
    const session = await this.page.context().newCDPSession(this.page);
    const { targetInfos } = await session.send('Target.getTargets');
    const { targetId } = targetInfos.find(({ type }) => type === 'worker')!;
    const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
    const askWorker = (method: string): Promise<{ usedSize: number; backingStorageSize: number }> =>
      new Promise((resolve) => {
        session.once('Target.receivedMessageFromTarget', ({ message }) =>
          resolve(JSON.parse(message).result),
        );
        void session.send('Target.sendMessageToTarget', {
          sessionId,
          message: JSON.stringify({ id: 1, method }),
        });
      });
    await session.send('HeapProfiler.collectGarbage');
    await askWorker('HeapProfiler.collectGarbage');
    const usages = [
      await session.send('Runtime.getHeapUsage'),
      await askWorker('Runtime.getHeapUsage'),
    ];
    await session.detach();
    return usages.map(({ usedSize, backingStorageSize }) => (usedSize + backingStorageSize) / 1e6);
  }
}
