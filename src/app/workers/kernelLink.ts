import { createStore } from 'zustand/vanilla';
import type { Change } from '../../kernel/changes/change';
import type { AnyDocument } from '../../kernel/document/document';
import { patchesOf } from '../../kernel/document/patches';
import { withDelta } from '../../worker/documentDelta';
import type { KernelApi } from '../../worker/kernelApi';
import type {
  BatchParts,
  Keyed,
  Optional,
  PatchParts,
  PictureAnswer,
  PictureRequest,
  Sent,
} from '../../worker/pictures';
import type { AnswerOf, ArgumentsOf, Questions } from '../../worker/questions';
import type { ChangeResult, Picture } from './picture';
import { WorkerEnded, WorkerLink, type Connect, type Remote } from './workerLink';

const PART_NAMES = [
  'mesh',
  'net',
  'elements',
  'functions',
  'controlPoints',
  'handleNet',
  'handles',
] as const;

function partsByKey(known?: Picture): Map<string, Keyed> {
  const parts = known
    ? [
        ...PART_NAMES.flatMap((name) => known[name] ?? []),
        ...known.scene.flatMap((batch) => Object.values(batch)),
      ]
    : [];
  return new Map(parts.map((part) => [part.key, part]));
}

function assemble(
  document: AnyDocument,
  { facts, parts, scene }: PictureAnswer,
  known: Map<string, Keyed>,
): Picture {
  const filled = <Parts>(sent: Sent<Parts>): Parts =>
    Object.fromEntries(
      Object.entries(sent).map(([name, part]) => [
        name,
        typeof part === 'string' ? known.get(part) : part,
      ]),
    ) as Parts;
  const fields = patchesOf(document)[facts.patch];
  return {
    ...facts,
    ...filled<PatchParts>(parts),
    scene: scene.map(filled<BatchParts>),
    document,
    fields,
  } as Picture;
}

/** The page's end of the kernel's worker. It sends each document once, and then names it by a token. */
export class KernelLink extends WorkerLink<KernelApi> {
  /** How many have no answer yet. Apart from the editor's state, every change of which all components hear of. */
  readonly requests = createStore(() => 0);
  private readonly tokens = new WeakMap<AnyDocument, number>();
  private lastToken = 0;

  constructor(
    connect: Connect<KernelApi>,
    private readonly wishes: () => Pick<PictureRequest, 'detail' | 'closeUp' | 'handleLevel'>,
  ) {
    super(connect);
  }

  /** The worker holds nothing that a document does not give again, so a request outlives one death. */
  override async call<T>(request: (remote: Remote<KernelApi>) => Promise<T>): Promise<T> {
    this.requests.setState((count) => count + 1);
    try {
      return await super.call(request);
    } catch (error) {
      if (error instanceof WorkerEnded && !error.wasCancelled) return await super.call(request);
      throw error;
    } finally {
      this.requests.setState((count) => count - 1);
    }
  }

  ask<Name extends keyof Questions>(
    name: Name,
    document: AnyDocument,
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
  async picture(document: AnyDocument, patch = 0, known?: Picture): Promise<Picture> {
    const parts = partsByKey(known);
    const request = { patch, have: [...parts.keys()], ...this.wishes() };
    return assemble(document, await this.ask('picture', document, request), parts);
  }

  /** It acts on the picture's patch unless it names another. One that alters nothing gives back the very same document. */
  async change(before: Picture, change: Change, omitted?: Optional[]): Promise<ChangeResult> {
    const [token, parts, { patch }] = [++this.lastToken, partsByKey(before), before];
    const request = { patch, have: [...parts.keys()], ...this.wishes(), omitted };
    const answer = await this.ask('change', before.document, { patch, ...change }, token, request);
    const { delta, report, picture } = answer;
    if (Object.keys(delta).length === 0) return { before, change, report, picture: before };
    const document = withDelta(before.document, delta);
    this.tokens.set(document, token);
    return { before, change, report, picture: assemble(document, picture, parts) };
  }
}
