// The file that `hasts studio` hands to the page, read again when it is rewritten.
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { documentText } from '../formats/documentText';
import type { WatchStatus } from '../formats/catalogue';
import { HastsError } from '../kernel/common/errors';
import { loadFile, modelIn, type InputOptions } from './input';
import { warn } from './terminal';

export class ServedFile {
  /** What the page asks for it by. */
  name = 'opened.hasts.json';
  contents: Uint8Array = new Uint8Array();
  private status: WatchStatus = { version: 0 };
  /** The file's time and size: when it was last read, and when it was last looked at. */
  private stamps = { read: '', seen: '' };

  private constructor(
    private readonly file: string,
    private readonly options: InputOptions,
    readonly isWatched: boolean,
  ) {}

  static async load(file: string, options: InputOptions, isWatched: boolean): Promise<ServedFile> {
    const served = new ServedFile(file, options, isWatched);
    served.stamps.read = await served.stamp();
    if (await served.read()) served.name = `opened-${basename(file).replace(/[^\w.-]/g, '_')}`;
    return served;
  }

  /**
   * The page asks a few times a second. A file is read once it has been the same at two askings, so that
   * one which is still being written is left alone. A file that is refused leaves the last good one.
   */
  async look(): Promise<WatchStatus> {
    const { stamps } = this;
    const stamp = await this.stamp();
    const isSettled = stamp === stamps.seen;
    stamps.seen = stamp;
    if (!isSettled || stamp === stamps.read) return this.status;
    stamps.read = stamp;
    try {
      await this.read();
      return (this.status = { version: this.status.version + 1 });
    } catch (error) {
      if (!(error instanceof HastsError)) throw error;
      warn(error.message);
      return (this.status = { version: this.status.version + 1, error: error.message });
    }
  }

  private async stamp(): Promise<string> {
    const found = await stat(this.file).catch(() => undefined);
    return found ? `${found.ino} ${found.mtimeMs} ${found.size}` : 'absent';
  }

  /** True for an extraction, which is handed on as it is. */
  private read(): Promise<boolean> {
    return loadFile(this.file, (imported, bytes) => {
      this.contents = imported.extraction
        ? bytes
        : Buffer.from(
            documentText(modelIn(imported, { patch: this.options.patch ?? 'all' }).document),
          );
      return imported.extraction !== undefined;
    });
  }
}
