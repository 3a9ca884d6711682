import type { ProblemName } from '../analysis/settings';
import type { AnyDocument } from '../kernel/document/document';
import type { Model } from '../kernel/document/model';
import type { Report, Session, Solved, Verdict } from './checker/session';
import type { CLASSROOM } from './classroom';
import { Sources } from './files';
import { holdLifeline } from './lifeline';
import { Models } from './models';
import { Questions } from './questions';
import { moved } from './transfer';

/** `id` tells the worker when it has read this file before. */
export interface CheckedFile {
  readonly id: string;
  readonly name: string;
  readonly contents: Blob;
}

function seldom(report: Report): Report {
  let told = 0;
  return (stage, share) => {
    if (performance.now() - told < 100) return;
    told = performance.now();
    report(stage, share);
  };
}

/** All that the kernel's worker does. A test calls it without a worker. */
export class KernelApi extends Sources {
  readonly holdLifeline = holdLifeline;
  private readonly models = new Models();
  private readonly questions = new Questions(this.models);
  private checked?: { readonly id: string; readonly session: Promise<Session> };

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

  async askOfFile(file: CheckedFile, name: keyof Session, args: unknown[]): Promise<unknown> {
    if (name === 'write' && args[0] === '.3dm') await (await import('./fetchRhino')).fetchRhino();
    const session = await this.sessionOf(file);
    return moved((session[name] as (...args: unknown[]) => unknown).apply(session, args));
  }

  /** Apart from the others, since a function can be sent only as an argument of its own. */
  async verifyFile(file: CheckedFile, report: Report): Promise<Verdict> {
    return moved((await this.sessionOf(file)).verify(seldom(report)));
  }

  async solveFile(file: CheckedFile, problem: ProblemName, report: Report): Promise<Solved> {
    return (await this.sessionOf(file)).solve(problem, seldom(report));
  }

  private sessionOf({ id, contents }: CheckedFile): Promise<Session> {
    if (this.checked?.id !== id) {
      this.checked = {
        id,
        session: import('./checker/session').then(({ Session }) => Session.of(contents)),
      };
    }
    return this.checked.session;
  }
}
