import type { Remote } from 'comlink';
import type { Change } from '../../kernel/changes/change';
import { withFields, type HastsDocument } from '../../kernel/document/document';
import type { KernelApi } from '../../worker/kernelApi';
import type { Optional, PictureAnswer, PictureRequest } from '../../worker/pictures';
import type { AnswerOf, ArgumentsOf, Questions } from '../../worker/questions';
import type { ChangeResult, Picture } from './picture';
import { WorkerEnded, WorkerLink, type Connect } from './workerLink';

const PART_NAMES = ['mesh', 'net', 'elements', 'functions', 'surface'] as const;

function assemble(document: HastsDocument, answer: PictureAnswer, known?: Picture): Picture {
  const parts = PART_NAMES.map((name) => [
    name,
    typeof answer[name] === 'string' ? known![name] : answer[name],
  ]);
  return { ...Object.fromEntries(parts), document, summary: answer.summary };
}

/** The page's end of the kernel's worker. It sends each document once, and then names it by a token. */
export class KernelLink extends WorkerLink<KernelApi> {
  private readonly tokens = new WeakMap<HastsDocument, number>();
  private lastToken = 0;

  constructor(
    connect: Connect<KernelApi>,
    private readonly detail: () => number,
    private readonly countRequests: (change: 1 | -1) => void,
  ) {
    super(connect);
  }

  /** The worker holds nothing that a document does not give again, so a request outlives one death. */
  override async call<T>(request: (remote: Remote<KernelApi>) => Promise<T>): Promise<T> {
    this.countRequests(1);
    try {
      return await super.call(request);
    } catch (error) {
      if (error instanceof WorkerEnded && !error.wasCancelled) return await super.call(request);
      throw error;
    } finally {
      this.countRequests(-1);
    }
  }

  ask<Name extends keyof Questions>(
    name: Name,
    document: HastsDocument,
    ...args: ArgumentsOf<Name>
  ): Promise<AnswerOf<Name>> {
    const isNew = !this.tokens.has(document);
    if (isNew) this.tokens.set(document, ++this.lastToken);
    const token = this.tokens.get(document)!;
    return this.call(async (remote) => {
      const reply =
        (!isNew && (await remote.ask(name, token, args))) ||
        (await remote.ask(name, token, args, document));
      return reply!.answer as AnswerOf<Name>;
    });
  }

  /** The parts that `known` shares with the result are neither made nor sent again. */
  async picture(document: HastsDocument, known?: Picture): Promise<Picture> {
    return assemble(document, await this.ask('picture', document, this.requestFor(known)), known);
  }

  /** A change that alters nothing gives back the very same document. */
  async change(before: Picture, change: Change, omitted?: Optional[]): Promise<ChangeResult> {
    const token = ++this.lastToken;
    const request = { ...this.requestFor(before), omitted };
    const answer = await this.ask('change', before.document, change, token, request);
    const { fields, report, picture } = answer;
    if (Object.keys(fields).length === 0) return { before, change, report, picture: before };
    const document = withFields(before.document, fields);
    this.tokens.set(document, token);
    return { before, change, report, picture: assemble(document, picture, before) };
  }

  private requestFor(known?: Picture): PictureRequest {
    return { have: known ? PART_NAMES.map((name) => known[name].key) : [], detail: this.detail() };
  }
}
