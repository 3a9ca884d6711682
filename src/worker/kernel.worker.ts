import { expose } from 'comlink';
import type { HastsDocument } from '../kernel/document/document';
import type { Model } from '../kernel/document/model';
import { sources } from './files';
import { holdLifeline } from './lifeline';
import { findModel } from './models';
import { questions, type Questions } from './questions';
import { moved } from './transfer';

const api = {
  ...sources,
  holdLifeline,

  /** Undefined when the worker does not know the token: the page then sends the document too. */
  async ask(
    name: keyof Questions,
    token: number,
    args: unknown[],
    document?: HastsDocument,
  ): Promise<{ answer: unknown } | undefined> {
    const model = findModel(token, document);
    const question = questions[name] as (model: Model, ...args: unknown[]) => unknown;
    return model && moved({ answer: await question(model, ...args) });
  },
};

export type KernelApi = typeof api;

expose(api);
