import { sameJson } from '../../kernel/common/sameJson';
import type { AnyDocument } from '../../kernel/document/document';
import { patchesOf } from '../../kernel/document/patches';
import { uniqueId } from '../common/uniqueId';
import type { Editor } from '../editor/editor';
import type { Version } from '../editor/history';
import { openExample } from './files';
import { Records, type SavedRecord } from './records';

const TAB_KEY = 'hasts-record';

/** A record, and what this tab last read from it or wrote to it. */
interface Claim {
  id: string;
  revision?: string;
  document?: AnyDocument;
}

function reportFailure({ state, notices, set }: Editor, error: unknown): void {
  const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked';
  const text = `The browser's storage is ${cause}, so nothing is autosaved. Use Save to keep your work in a file.`;
  if (state.autosave !== 'failed') notices.say(text, 'lasting');
  set({ autosave: 'failed' });
}

export function startAutosave(editor: Editor): void {
  const records = new Records();
  /** Both by work, so that opening another document cannot drop the last change to this one. */
  const [claims, unsaved] = [new Map<string, Claim>(), new Map<string, Version>()];
  let isWriting = false;
  let lastUntouched: string | undefined;

  async function save({ document, work }: Version): Promise<void> {
    const first = work.record ? { ...work.record, document: work.opened } : { id: work.id };
    let claim: Claim = claims.get(work.id) ?? first;
    const isUntouched = work.isStock === true && document === work.opened;
    if (claim.document !== document) {
      const record = { document, time: Date.now(), revision: uniqueId(), isUntouched };
      if (!(await records.write({ ...record, id: claim.id }, claim.revision))) {
        claim = { id: uniqueId() };
        await records.write({ ...record, id: claim.id });
        editor.notices.say(
          'Another tab has changed this document. This tab goes on with a copy; both are under Recent.',
          'lasting',
        );
      }
      claim = { id: claim.id, revision: record.revision, document };
    }
    claims.set(work.id, claim);
    sessionStorage.setItem(TAB_KEY, claim.id);
    if (lastUntouched && lastUntouched !== claim.id) {
      await records.deleteIfUntouched(lastUntouched);
      for (const other of claims.values())
        if (other.id === lastUntouched) other.document = undefined;
    }
    lastUntouched = isUntouched ? claim.id : undefined;
  }

  async function saveAll(): Promise<void> {
    isWriting = true;
    if (editor.state.autosave === 'saved') editor.set({ autosave: 'saving' });
    try {
      for (let [version] = unsaved.values(); version; [version] = unsaved.values()) {
        await save(version);
        if (unsaved.get(version.work.id) === version) unsaved.delete(version.work.id);
      }
      editor.set({ autosave: 'saved' });
    } catch (error) {
      reportFailure(editor, error);
    }
    isWriting = false;
  }

  editor.store.subscribe(({ present, setAside }, before) => {
    if (!present || setAside || present === before.present) return;
    unsaved.delete(present.work.id);
    unsaved.set(present.work.id, present);
    if (!isWriting) void saveAll();
  });
  addEventListener('beforeunload', (event) => {
    if ([...unsaved.values()].some(({ document, work }) => document !== work.opened))
      event.preventDefault();
  });
}

export async function openRecord(editor: Editor, saved: SavedRecord): Promise<void> {
  const { document, warnings } = await editor.kernel.call((kernel) => kernel.admit(saved.document));
  const record = { id: saved.id, revision: saved.revision };
  await editor.history.open(document, { record, isStock: saved.isUntouched });
  // The rest was said when the document was first opened.
  const knotsOf = (own: AnyDocument): unknown => patchesOf(own).map(({ knots }) => knots);
  if (!sameJson(knotsOf(document), knotsOf(saved.document as AnyDocument)))
    editor.notices.warn(warnings);
}

/** The record that this tab had before a reload, or else the newest, or else the first example. */
export async function openLastWork(editor: Editor): Promise<void> {
  const before = editor.state.present;
  const record = await new Records()
    .list()
    .then((all) => all.find(({ id }) => id === sessionStorage.getItem(TAB_KEY)) ?? all[0])
    .catch((error: unknown) => reportFailure(editor, error));
  const failure = 'The autosaved document cannot be opened; it is still under Recent.';
  if (record) await editor.notices.attempt(() => openRecord(editor, record), failure);
  if (editor.state.present === before) await openExample(editor, 'welcome');
}
