// The autosaved documents, in IndexedDB. Later releases must go on reading these records.
import { createStore, del, promisifyRequest, update, values } from 'idb-keyval';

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

export class Records {
  private readonly store = createStore('hasts-studio', 'documents');

  /** Newest first. */
  async list(): Promise<SavedRecord[]> {
    return (await values<SavedRecord>(this.store)).sort((a, b) => b.time - a.time);
  }

  /** Writes in one transaction, unless the stored revision is not the expected one. True if it wrote. */
  async write(record: SavedRecord, expected?: string): Promise<boolean> {
    let isOwn = false;
    await update<SavedRecord>(
      record.id,
      (stored) => {
        isOwn = !stored || stored.revision === expected;
        return isOwn ? record : stored!;
      },
      this.store,
    );
    return isOwn;
  }

  delete(id: string): Promise<void> {
    return del(id, this.store);
  }

  /** Checks again within the transaction, as another tab may have begun to work on it. */
  deleteIfUntouched(id: string): Promise<void> {
    return this.store('readwrite', (records) => {
      const request = records.get(id);
      request.onsuccess = () => {
        if ((request.result as SavedRecord | undefined)?.isUntouched) records.delete(id);
      };
      return promisifyRequest(records.transaction);
    });
  }
}
