import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { HastsDocument } from '../../kernel/document/document';
import type { KernelApi } from '../../worker/kernel.worker';
import type { AnswerOf, ArgumentsOf, Questions } from '../../worker/questions';
import { WorkerEnded, WorkerLink } from './workerLink';

const link = new WorkerLink<KernelApi>(
  () => new Worker(new URL('../../worker/kernel.worker.ts', import.meta.url), { type: 'module' }),
);

/** How many requests the kernel has yet to answer. */
export const usePending = create(() => ({ count: 0 }));

export function cancelKernel(): void {
  link.cancel();
}

/** The worker holds nothing that a document does not give again, so a request outlives one death. */
export async function callKernel<T>(
  request: (remote: Remote<KernelApi>) => Promise<T>,
): Promise<T> {
  usePending.setState(({ count }) => ({ count: count + 1 }));
  try {
    return await link.call(request);
  } catch (error) {
    if (error instanceof WorkerEnded && !error.wasCancelled) return await link.call(request);
    throw error;
  } finally {
    usePending.setState(({ count }) => ({ count: count - 1 }));
  }
}

const tokens = new WeakMap<HastsDocument, number>();
let lastToken = 0;

export function newToken(): number {
  return ++lastToken;
}

export function setToken(document: HastsDocument, token: number): void {
  tokens.set(document, token);
}

export function ask<Name extends keyof Questions>(
  name: Name,
  document: HastsDocument,
  ...args: ArgumentsOf<Name>
): Promise<AnswerOf<Name>> {
  const isNew = !tokens.has(document);
  if (isNew) setToken(document, newToken());
  const token = tokens.get(document)!;
  return callKernel(async (remote) => {
    const reply =
      (!isNew && (await remote.ask(name, token, args))) ||
      (await remote.ask(name, token, args, document));
    return reply!.answer as AnswerOf<Name>;
  });
}
