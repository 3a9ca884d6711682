import { FITTED } from '../../drawing/viewport';
import type { Change } from '../../kernel/changes/change';
import type { HastsDocument } from '../../kernel/document/document';
import { uniqueId } from '../common/uniqueId';
import type { ChangeResult, Picture } from '../workers/picture';
import { labelOf, remarkOn } from './describeChange';
import type { Editor } from './editor';
import { sameKnot } from './sameLines';
import { startingState, withDesk, type Desk } from './state';

const UNDO_STEPS = 300;
const DROPPED = 'That edit was dropped: the edit before it changed what it pointed at.';

/** One line of work, from the opening of a document on. Autosave keeps one record for each. */
interface Work {
  readonly id: string;
  /** The document as it was opened. */
  readonly opened: HastsDocument;
  /** True for examples and grids, which are worth keeping only once they are changed. */
  readonly isStock?: boolean;
  /** The autosave that it came from. */
  readonly record?: { readonly id: string; readonly revision: string };
}

export interface Version {
  readonly document: HastsDocument;
  readonly work: Work;
  /** What led to it. */
  readonly label: string;
}

export interface HistoryState {
  readonly past: readonly Version[];
  readonly present?: Version;
  readonly future: readonly Version[];
  readonly picture?: Picture;
  /** The change that made the present document. */
  readonly latest?: ChangeResult;
}

type Versions = HistoryState & { readonly present: Version };

function following({ past, present }: HistoryState, next: Version): Versions {
  const kept = present ? [...past.slice(1 - UNDO_STEPS), present] : [];
  return { past: kept, present: next, future: [] };
}

/** Indices mean other things on another mesh; only a knot that is being edited stays selected. */
function selectionAfter({ selection }: Desk, latest?: ChangeResult): Desk['selection'] {
  const edit = latest?.change.kind === 'edit' && latest.change.edit.kind;
  if (selection?.kind !== 'knot' || (edit !== 'moveKnot' && edit !== 'multiplicity')) return;
  const index = sameKnot(latest!.before.mesh, latest!.picture.mesh, selection);
  return index === undefined ? undefined : { ...selection, index };
}

/** The one way by which the document changes: each edit, undo and opening waits for the one before. */
export class History {
  private queue: Promise<unknown> = Promise.resolve();
  private restorePoses?: () => void;

  constructor(private readonly editor: Editor) {}

  inTurn<T>(job: (desk: Desk) => T | Promise<T>): Promise<T> {
    const result = this.queue.then(() => job(this.editor.state));
    this.queue = result.catch(() => {});
    return result;
  }

  /** The document, once all that has been asked for so far is done. */
  settled(): Promise<HastsDocument> {
    return this.inTurn(({ present }) => present!.document);
  }

  /**
   * `make` is called in the edit's turn, with the picture that the edits before it have left.
   * It gives nothing if what the user pointed at is gone.
   */
  async commit(make: (now: Picture) => Change | undefined, label?: string): Promise<void> {
    const { editor } = this;
    const { work } = editor.state.present!;
    editor.preview.clear({ keepShown: true });
    editor.set({ waitingEdits: editor.state.waitingEdits + 1 });
    const apply = async (desk: Desk): Promise<void> => {
      const change = desk.present!.work === work && make(desk.picture!);
      if (!change) return editor.notices.say(DROPPED, 'warning');
      const result = await editor.kernel.change(desk.picture!, change);
      const { document } = result.picture;
      const version = { work, document, label: label ?? labelOf(change) };
      if (document !== desk.present!.document)
        this.show(following(desk, version), result.picture, result);
      const remark = remarkOn(result);
      if (remark) editor.notices.say(remark);
    };
    await this.inTurn((desk) => editor.notices.attempt(() => apply(desk)));
    editor.preview.clear();
    editor.set({ waitingEdits: editor.state.waitingEdits - 1 });
  }

  setFields(make: (now: HastsDocument) => Partial<HastsDocument>, label: string): Promise<void> {
    return this.commit(({ document }) => ({ kind: 'fields', fields: make(document) }), label);
  }

  /** Puts another document in the place of the present one, within the same work. */
  replace(document: HastsDocument, label: string): Promise<void> {
    return this.inTurn((desk) => this.goTo(following(desk, { ...desk.present!, document, label })));
  }

  /** Starts another work. Undo leads back to the one before. It ends a sandbox, unless told to stay. */
  open(
    document: HastsDocument,
    { staysInSandbox, ...origin }: Partial<Work> & { staysInSandbox?: boolean } = {},
  ): Promise<void> {
    return this.inTurn(async ({ setAside }) => {
      const picture = await this.editor.kernel.picture(document);
      const work = { ...origin, id: uniqueId(), opened: document };
      const label = `Open ${document.title ?? 'a document'}`;
      if (setAside && !staysInSandbox) this.takeBack(setAside);
      this.show(following(this.editor.state, { document, work, label }), picture);
    });
  }

  undo(): Promise<void> {
    return this.inTurn(({ past, present, future }) => {
      const [last] = past.slice(-1);
      return (
        last && this.goTo({ past: past.slice(0, -1), present: last, future: [present!, ...future] })
      );
    });
  }

  redo(): Promise<void> {
    return this.inTurn(
      ({ past, present, future: [next, ...future] }) =>
        next && this.goTo({ past: [...past, present!], present: next, future }),
    );
  }

  /** Draws the surface again, for another size on screen. */
  setDetail(detail: number): Promise<void> {
    const { editor } = this;
    editor.set({ detail });
    return this.inTurn(async ({ picture }) =>
      editor.set({ picture: await editor.kernel.picture(picture!.document, picture) }),
    );
  }

  /** Opens a document on a fresh desk, and sets the user's aside until `leaveSandbox`. */
  enterSandbox(load: () => Promise<HastsDocument>, arrange: () => void): Promise<void> {
    const { editor } = this;
    return this.inTurn(async () => {
      const document = await load();
      const picture = await editor.kernel.picture(document);
      editor.solver.cancel();
      const { state } = editor;
      const resting = { ...state, dialog: undefined, proposal: undefined, isStudying: false };
      const { lesson, detail, setAside = resting } = state;
      this.restorePoses ??= editor.poses.remember();
      editor.set(withDesk(state, { ...startingState(), lesson, detail, setAside }), true);
      const present = { document, work: { id: uniqueId(), opened: document }, label: '' };
      if (state.present) editor.notices.dismissRemarks();
      this.show({ past: [], present, future: [] }, picture);
      arrange();
    });
  }

  leaveSandbox(): Promise<void> {
    return this.inTurn(({ setAside }) => setAside && this.takeBack(setAside));
  }

  private takeBack(desk: Desk): void {
    const { editor } = this;
    editor.solver.cancel();
    editor.notices.dismissRemarks();
    this.restorePoses?.();
    this.restorePoses = undefined;
    editor.set(withDesk(editor.state, desk), true);
    editor.preview.clear();
  }

  private async goTo(versions: Versions): Promise<void> {
    const { kernel, state } = this.editor;
    this.show(versions, await kernel.picture(versions.present.document, state.picture));
  }

  /** All that follows from another document stands here. */
  private show(versions: Versions, picture: Picture, latest?: ChangeResult): void {
    const { editor } = this;
    const before = editor.state;
    const isOtherWork = versions.present.work !== before.present?.work;
    // Why the address could not be opened must outlast the first document.
    if (before.present) editor.notices.dismissRemarks();
    editor.preview.clear();
    editor.preview.dropProposal();
    editor.comparison.close();
    editor.set({ ...versions, picture, latest, player: undefined, checks: undefined });
    if (isOtherWork || picture.mesh !== before.picture?.mesh)
      editor.set({ selection: selectionAfter(before, latest), hover: undefined });
    if (isOtherWork) editor.set({ camera: FITTED });
    if (isOtherWork || !picture.summary.analysisSuitable) editor.set({ browsedLevel: undefined });
    editor.solver.follow(versions.present.document, isOtherWork);
  }
}
