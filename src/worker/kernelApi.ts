import type { AnyDocument } from '../kernel/document/document';
import type { Model } from '../kernel/document/model';
import type { CLASSROOM } from './classroom';
import { Sources } from './files';
import { holdLifeline } from './lifeline';
import { Models } from './models';
import { Questions } from './questions';
import { moved } from './transfer';

/** All that the kernel's worker does. A test calls it without a worker. */
export class KernelApi extends Sources {
  readonly holdLifeline = holdLifeline;
  private readonly models = new Models();
  private readonly questions = new Questions(this.models);

  async classroom(name: keyof typeof CLASSROOM, args: unknown[]): Promise<unknown> {
    const service = (await import('./classroom')).CLASSROOM[name];
    return (service as (...args: unknown[]) => unknown)(...args);
  }

  /** Undefined when the worker does not know the token: the page then sends the document too. */
  async ask(
    name: keyof Questions,
    token: number,
    args: unknown[],
    document?: AnyDocument,
  ): Promise<{ answer: unknown } | undefined> {
    const model = this.models.find(token, document);
    const question = this.questions[name] as (model: Model, ...args: unknown[]) => unknown;
    return model && moved({ answer: await question.call(this.questions, model, ...args) });
  }
}
