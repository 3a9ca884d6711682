import type { Change } from '../../kernel/changes/change';
import { sameJson } from '../../kernel/common/sameJson';
import type { Optional } from '../../worker/pictures';
import { newestOnly } from '../common/newestOnly';
import type { ChangeResult, Picture, PreviewPicture } from '../workers/picture';
import type { Editor } from './editor';
import { messageOf } from './notices';
import { NOT_ALLOWED } from './visit';

/** A change that waits for the user to apply or drop it. Until the worker answers, `result` is the last one's. */
export interface Proposal {
  readonly change: Change;
  readonly result?: ChangeResult;
}

export interface PreviewState {
  /** What the tool would do. */
  readonly preview?: ChangeResult<PreviewPicture>;
  /** Why it cannot. */
  readonly refusal?: string;
  readonly proposal?: Proposal;
}

/** Their previews have no summary. */
const QUICK: readonly Change['kind'][] = ['edit', 'moveHandles', 'pull', 'addDetail'];

/** Shows what a change would do, without making it. */
export class Preview {
  private readonly run = newestOnly();
  /** Answers to requests from before the last clearing are dropped. */
  private epoch = 0;
  private asked?: { before: Picture; change: Change };

  constructor(private readonly editor: Editor) {}

  show(before: Picture, change: Change): void {
    const { editor, epoch } = this;
    if (this.asked?.before === before && sameJson(this.asked.change, change)) return;
    if (editor.state.lesson?.permits(change) === false) {
      this.clear();
      return editor.set({ refusal: NOT_ALLOWED });
    }
    this.asked = { before, change };
    this.run(async () => {
      if (epoch !== this.epoch) return;
      const outcome = await this.resultOf(before, change).then(
        (preview) => ({ preview, refusal: undefined }),
        (error: unknown) => ({ preview: undefined, refusal: messageOf(error) }),
      );
      if (epoch !== this.epoch) return;
      if (change.kind === 'moveHandles' || change.kind === 'pull')
        editor.solver.followDrag(outcome.preview?.picture.document);
      editor.set(outcome);
    });
  }

  /** With only those parts of the picture that are shown. */
  resultOf(before: Picture, change: Change): Promise<ChangeResult<PreviewPicture>> {
    const { layers, mode, showsNet } = this.editor.state;
    const omitted: Optional[] = QUICK.includes(change.kind) ? ['summary'] : [];
    if (!layers[mode].anchors && !layers[mode].greville) omitted.push('functions');
    if (!showsNet) omitted.push('net');
    return this.editor.kernel.change(before, change, omitted);
  }

  /** With `keepShown` the last preview stays up, until the change itself takes its place. */
  clear({ keepShown = false } = {}): void {
    this.epoch++;
    this.asked = undefined;
    const { preview, refusal } = this.editor.state;
    if (keepShown || !(preview || refusal)) return;
    this.editor.solver.followDrag();
    this.editor.set({ preview: undefined, refusal: undefined });
  }

  async propose(change: Change): Promise<void> {
    const { editor } = this;
    const { picture, proposal: before } = editor.state;
    const proposal = { ...before, change };
    editor.set({ proposal });
    const result = await editor.notices.attempt(() => editor.kernel.change(picture!, change));
    if (editor.state.proposal !== proposal) return;
    const shown = result ?? before?.result;
    editor.set({ proposal: shown && { change: shown.change, result: shown } });
  }

  dropProposal(): void {
    this.editor.set({ proposal: undefined });
  }
}
