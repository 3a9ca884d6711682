import { FITTED } from '../../drawing/viewport';
import type { Change, ChangeReport } from '../../kernel/changes/change';
import type { AnyDocument, DocumentFields, PatchFields } from '../../kernel/document/document';
import { patchesOf } from '../../kernel/document/patches';
import { uniqueId } from '../common/uniqueId';
import type { ChangeResult, Picture } from '../workers/picture';
import { labelOf, remarkOn } from './describeChange';
import type { Editor } from './editor';
import { sameKnot } from './sameLines';
import { FRESH_SHAPE } from './shaper';
import { startingState, withDesk, type Desk } from './state';
import { NOT_ALLOWED } from './visit';

const UNDO_STEPS = 300;
const DROPPED = 'That edit was dropped: the edit before it changed what it pointed at.';

/** One line of work, from the opening of a document on. Autosave keeps one record for each. */
interface Work {
  readonly id: string;
  /** The document as it was opened. */
  readonly opened: AnyDocument;
  /** True for examples and grids, which are worth keeping only once they are changed. */
  readonly isStock?: boolean;
  /** The autosave that it came from. */
  readonly record?: { readonly id: string; readonly revision: string };
}

export interface Version {
  readonly document: AnyDocument;
  readonly work: Work;
  /** What led to it. */
  readonly label: string;
  /** The patch on which that was done, to which undo and redo lead. */
  readonly patch?: number;
  /** In a lesson: the changes that lead here from its document, if any do. */
  readonly moves?: readonly Change[];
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

function movesAfter({ moves }: Version, changes?: readonly Change[]): Change[] | undefined {
  return moves && changes && [...moves, ...changes];
}

function isSamePatch(old: Picture, now: Picture): boolean {
  return (
    old.patch === now.patch && patchesOf(old.document).length === patchesOf(now.document).length
  );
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
  settled(): Promise<AnyDocument> {
    return this.inTurn(({ present }) => present!.document);
  }

  /**
   * `make` is called in the edit's turn, with the picture that the edits before it have left.
   * It gives nothing if what the user pointed at is gone.
   */
  async commit(
    make: (now: Picture) => Change | undefined,
    label?: string,
    onReport?: (report: ChangeReport) => void,
  ): Promise<void> {
    const { editor } = this;
    const [{ work }, aimedAt] = [editor.state.present!, editor.state.picture!];
    editor.preview.clear({ keepShown: true });
    editor.set({ waitingEdits: editor.state.waitingEdits + 1 });
    const apply = async (desk: Desk): Promise<void> => {
      const change =
        desk.present!.work === work && isSamePatch(aimedAt, desk.picture!) && make(desk.picture!);
      if (!change) return editor.notices.say(DROPPED, 'warning');
      if (desk.lesson?.permits(change) === false) return editor.notices.say(NOT_ALLOWED);
      const result = await editor.kernel.change(desk.picture!, change);
      const { document } = result.picture;
      const { patch } = aimedAt;
      const moves = movesAfter(desk.present!, [{ patch, ...change }]);
      const version = { work, document, label: label ?? labelOf(change), patch, moves };
      if (document !== desk.present!.document)
        this.show(following(desk, version), result.picture, result);
      onReport?.(result.report);
      const remark = remarkOn(result);
      if (remark) editor.notices.say(remark, result.report.notes?.length ? 'warning' : 'info');
    };
    await this.inTurn((desk) => editor.notices.attempt(() => apply(desk)));
    editor.preview.clear();
    editor.set({ waitingEdits: editor.state.waitingEdits - 1 });
  }

  setFields(
    make: (now: AnyDocument) => Partial<DocumentFields & PatchFields>,
    label: string,
  ): Promise<void> {
    return this.commit(({ document }) => ({ kind: 'fields', fields: make(document) }), label);
  }

  /**
   * Puts another document in the place of the present one, within the same work.
   * Undo skips `amended`. `changes` are those that would lead to it.
   */
  replace(
    document: AnyDocument,
    label: string,
    { amended, changes }: { amended?: AnyDocument; changes?: readonly Change[] } = {},
  ): Promise<void> {
    return this.inTurn((desk) => {
      const { past, present } = desk;
      const next = { work: present!.work, document, label, moves: movesAfter(present!, changes) };
      const amends = present!.document === amended;
      return this.goTo(amends ? { past, present: next, future: [] } : following(desk, next));
    });
  }

  /** Takes up changes that were made earlier, so that undo leads back through them. */
  retrace(steps: readonly { document: AnyDocument; change: Change }[]): Promise<void> {
    return this.inTurn(({ past, present, future }) => {
      let versions: Versions = { past, present: present!, future };
      for (const { document, change } of steps) {
        const [label, moves] = [labelOf(change), movesAfter(versions.present, [change])];
        versions = following(versions, {
          ...present!,
          document,
          label,
          patch: change.patch,
          moves,
        });
      }
      return this.goTo(versions, versions.present.patch);
    });
  }

  /** Starts another work. Undo leads back to the one before. It ends a sandbox, unless told to stay. */
  open(
    document: AnyDocument,
    { staysInSandbox, ...origin }: Partial<Work> & { staysInSandbox?: boolean } = {},
  ): Promise<void> {
    return this.inTurn(async ({ setAside, draft, lesson }) => {
      this.editor.set({ handleLevel: 0, closeUp: undefined });
      const picture = await this.editor.kernel.picture(document);
      const work = { ...origin, id: uniqueId(), opened: document };
      const label = `Open ${document.title ?? 'a document'}`;
      // A teacher who is writing a step opens a document for that step.
      if (setAside && !staysInSandbox && (lesson || !draft)) this.takeBack(setAside);
      this.show(following(this.editor.state, { document, work, label }), picture);
    });
  }

  undo(): Promise<void> {
    return this.inTurn(({ past, present, future }) => {
      if (past.length === 0) return;
      const versions = {
        past: past.slice(0, -1),
        present: past.at(-1)!,
        future: [present!, ...future],
      };
      return this.goTo(versions, present!.patch);
    });
  }

  redo(): Promise<void> {
    return this.inTurn(
      ({ past, present, future: [next, ...future] }) =>
        next && this.goTo({ past: [...past, present!], present: next, future }, next.patch),
    );
  }

  /** Changes the view together with the picture: for another patch, or another size on screen. */
  redraw(view: Partial<Desk>): Promise<void> {
    const { kernel, notices, preview, set } = this.editor;
    return this.inTurn(({ picture, patch }) =>
      notices.attempt(async () => {
        const drawn = await kernel.picture(picture!.document, view.patch ?? patch, picture);
        if (drawn.patch !== picture!.patch) preview.clear();
        set({ ...view, picture: drawn });
      }),
    );
  }

  /** Opens a document on a fresh desk, and sets the user's aside until `leaveSandbox`. */
  enterSandbox(load: () => Promise<AnyDocument>, arrange: () => void): Promise<void> {
    const { editor } = this;
    return this.inTurn(async () => {
      const document = await load();
      editor.set({ closeUp: undefined });
      const picture = await editor.kernel.picture(document);
      editor.solver.cancel();
      editor.checker.close();
      editor.fitting.stop();
      const { state } = editor;
      const resting = {
        ...state,
        dialog: undefined,
        proposal: undefined,
        isStudying: false,
        isGreeting: undefined,
      };
      const { lesson, draft, handIns, detail, setAside = resting } = state;
      this.restorePoses ??= editor.poses.remember();
      editor.set(
        withDesk(state, { ...startingState(), lesson, draft, handIns, detail, setAside }),
        true,
      );
      const work = { id: uniqueId(), opened: document };
      const present = { document, work, label: '', moves: [] };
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

  private async goTo(versions: Versions, patch = this.editor.state.patch): Promise<void> {
    const { kernel, state } = this.editor;
    const { document, work } = versions.present;
    const shown = work === state.present!.work ? patch : versions.present.patch;
    this.show(versions, await kernel.picture(document, shown, state.picture));
  }

  /** All that follows from another document stands here. */
  private show(versions: Versions, picture: Picture, latest?: ChangeResult): void {
    const { editor } = this;
    const before = editor.state;
    const isOtherWork = versions.present.work !== before.present?.work;
    // Why the address could not be opened must outlast the first document.
    if (before.present) editor.notices.dismissRemarks();
    // First, so that the colours of a drag stay until its last shape is solved on.
    editor.solver.follow(versions.present.document, isOtherWork);
    editor.preview.clear();
    editor.preview.dropProposal();
    editor.comparison.close();
    // An extraction that the address asks for is there before the first document.
    if (before.present && before.checker) editor.checker.close();
    editor.set({
      ...versions,
      picture,
      latest,
      patch: picture.patch,
      player: undefined,
      checks: undefined,
    });
    if (isOtherWork || picture.mesh !== before.picture?.mesh)
      editor.set({ selection: selectionAfter(before, latest), hover: undefined });
    if (isOtherWork) {
      editor.set(FRESH_SHAPE);
      editor.fairness.reset();
    }
    if (picture.handleNet) editor.set({ handleLevel: picture.handleNet.level });
    if (isOtherWork || picture.patch !== before.patch) editor.set({ camera: FITTED });
    if (isOtherWork || !picture.summary.analysisSuitable) editor.set({ browsedLevel: undefined });
    editor.fitting.follow(versions.present.document);
  }
}
