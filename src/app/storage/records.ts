// The autosaved documents, in IndexedDB. Later releases must go on reading these records.
import { createStore, del, promisifyRequest, update, values, type UseStore } from 'idb-keyval';

export interface SavedRecord {
  readonly id: string;
  /** Unchecked until the kernel has admitted it. */
  readonly document: { readonly title?: unknown };
  readonly time: number;
  /** Changes with each write, so that a tab can tell when another has written. */
  readonly revision: string;
  /** An example or a grid that nobody has changed. */
  readonly isUntouched: boolean;
}

let opened: UseStore | undefined;

function store(): UseStore {
  return (opened ??= createStore('hasts-studio', 'documents'));
}

/** Newest first. */
export async function listRecords(): Promise<SavedRecord[]> {
  return (await values<SavedRecord>(store())).sort((a, b) => b.time - a.time);
}

/** Writes in one transaction, unless the stored revision is not the expected one. True if it wrote. */
export async function writeRecord(record: SavedRecord, expected?: string): Promise<boolean> {
  let isOwn = false;
  await update<SavedRecord>(
    record.id,
    (stored) => {
      isOwn = !stored || stored.revision === expected;
      return isOwn ? record : stored!;
    },
    store(),
  );
  return isOwn;
}

export function deleteRecord(id: string): Promise<void> {
  return del(id, store());
}

/** Checks again within the transaction, as another tab may have begun to work on it. */
export function deleteIfUntouched(id: string): Promise<void> {
  return store()('readwrite', (records) => {
    const request = records.get(id);
    request.onsuccess = () => {
      if ((request.result as SavedRecord | undefined)?.isUntouched) records.delete(id);
    };
    return promisifyRequest(records.transaction);
  });
}
