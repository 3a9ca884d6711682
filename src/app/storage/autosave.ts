import { create } from 'zustand';
import { sameJson } from '../../kernel/common/sameJson';
import type { HastsDocument } from '../../kernel/document/document';
import { callKernel } from '../link/kernel';
import { openDocument } from '../state/editing';
import { notify, notifyWarnings } from '../state/notices';
import { useStudio, type Version } from '../state/studio';
import { uniqueId } from '../state/uniqueId';
import { deleteIfUntouched, listRecords, writeRecord, type SavedRecord } from './records';

const TAB_KEY = 'hasts-record';

export const useAutosave = create<{ status: 'saved' | 'saving' | 'failed' }>(() => ({
  status: 'saved',
}));

/** For each work of this tab: its record, and what this tab last read from it or wrote to it. */
const claims = new Map<string, { id: string; revision?: string; document?: HastsDocument }>();
/** By work, so that opening another document cannot drop the last change to this one. */
const unsaved = new Map<string, Version>();
let isWriting = false;
let lastUntouched: string | undefined;

async function save({ document, work }: Version): Promise<void> {
  let claim = claims.get(work.id) ?? { id: work.id };
  const isUntouched = work.isStock && document === work.opened;
  if (claim.document !== document) {
    const record = { document, time: Date.now(), revision: uniqueId(), isUntouched };
    if (!(await writeRecord({ ...record, id: claim.id }, claim.revision))) {
      claim = { id: uniqueId() };
      await writeRecord({ ...record, id: claim.id });
      notify(
        'Another tab has changed this document. This tab goes on with a copy; both are under Recent.',
        'lasting',
      );
    }
    claims.set(work.id, { id: claim.id, revision: record.revision, document });
  }
  sessionStorage.setItem(TAB_KEY, claim.id);
  if (lastUntouched && lastUntouched !== claim.id) {
    await deleteIfUntouched(lastUntouched);
    for (const other of claims.values()) if (other.id === lastUntouched) other.document = undefined;
  }
  lastUntouched = isUntouched ? claim.id : undefined;
}

function reportFailure(error: unknown): void {
  const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked';
  if (useAutosave.getState().status !== 'failed') {
    notify(
      `The browser's storage is ${cause}, so nothing is autosaved. Use Save to keep your work in a file.`,
      'lasting',
    );
  }
  useAutosave.setState({ status: 'failed' });
}

async function saveAll(): Promise<void> {
  if (isWriting) return;
  isWriting = true;
  if (useAutosave.getState().status === 'saved') useAutosave.setState({ status: 'saving' });
  try {
    for (let [version] = unsaved.values(); version; [version] = unsaved.values()) {
      await save(version);
      if (unsaved.get(version.work.id) === version) unsaved.delete(version.work.id);
    }
    useAutosave.setState({ status: 'saved' });
  } catch (error) {
    reportFailure(error);
  }
  isWriting = false;
}

export function startAutosave(): void {
  useStudio.subscribe(({ present, isSandbox }, before) => {
    if (!present || isSandbox || present === before.present) return;
    unsaved.delete(present.work.id);
    unsaved.set(present.work.id, present);
    void saveAll();
  });
  addEventListener('beforeunload', (event) => {
    if ([...unsaved.values()].some(({ document, work }) => document !== work.opened))
      event.preventDefault();
  });
}

export async function openRecord(record: SavedRecord): Promise<void> {
  const { document, warnings } = await callKernel((kernel) => kernel.admit(record.document));
  const id = uniqueId();
  claims.set(id, { id: record.id, revision: record.revision, document });
  await openDocument(document, { id, isStock: record.isUntouched });
  // The rest was said when the document was first opened.
  if (!sameJson(document.knots, (record.document as HastsDocument).knots)) notifyWarnings(warnings);
}

/** The record that this tab had before a reload, or else the newest. */
export async function lastRecord(): Promise<SavedRecord | undefined> {
  try {
    const records = await listRecords();
    return records.find(({ id }) => id === sessionStorage.getItem(TAB_KEY)) ?? records[0];
  } catch (error) {
    reportFailure(error);
    return undefined;
  }
}
