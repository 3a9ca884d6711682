import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Chunks } from '../formats/write';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Afterwards the file is whole, or as it was before: a draft beside it takes its name at the end. */
export async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFile(path, chunks);
  if (existing) await access(path, constants.W_OK);
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.hasts-${randomUUID()}.tmp`);

  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  const file = await open(draft, 'wx');
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    try {
      if (existing) await file.chmod(existing.mode);
      await writeFile(file, chunks);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } finally {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
