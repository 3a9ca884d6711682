import type { AnyDocument } from '../../kernel/document/document';
import type { CutLine } from '../../kernel/inspect/cut';
import type { Procedure } from '../../kernel/inspect/steps';
import type { Check } from '../../kernel/inspect/verify';
import type { Editor } from './editor';

export interface InstrumentState {
  readonly browsedLevel?: number;
  readonly player?: { document: AnyDocument; procedure: Procedure; step: number };
  readonly cut?: CutLine;
  readonly checks?: readonly Check[];
}

/** They look at the document, and none of them changes it. */
export class Instruments {
  constructor(private readonly editor: Editor) {}

  async play(procedure: Procedure, other?: AnyDocument): Promise<void> {
    const player = { document: other ?? (await this.editor.history.settled()), procedure, step: 0 };
    this.editor.set({ player, selection: undefined, hover: undefined, proposal: undefined });
  }

  browse(browsedLevel?: number): void {
    this.editor.set({ browsedLevel, player: undefined });
  }

  async verify(): Promise<void> {
    const { editor } = this;
    const document = await editor.history.settled();
    const { opened } = editor.state.present!.work;
    const reference = opened === document ? undefined : opened;
    const checks = await editor.kernel.ask('verify', document, reference);
    if (editor.state.present!.document === document) editor.set({ checks });
  }
}
