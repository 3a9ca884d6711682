// Standard output carries results. All else goes to standard error.
import { once } from 'node:events';
import type { Chunks } from '../formats/write';

const ERASE_LINE = '\r\x1b[K';
/** Work that is done sooner shows no progress at all. */
const PROGRESS_INTERVAL_MS = 200;

let lastProgress = performance.now();
let isProgressShown = false;

export const showsProgress: boolean = process.stderr.isTTY === true;

/** Overwrites one line on a terminal, and says nothing to a pipe or a file. */
export function progress(text: string): void {
  if (!showsProgress || performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = performance.now();
  isProgressShown = true;
  process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(ERASE_LINE);
  isProgressShown = false;
}

export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** Waits for a slow reader, so that a large result is never all in memory. */
export async function print(chunks: Chunks): Promise<void> {
  clearProgress();
  for (const chunk of chunks) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print([`${lines.join('\n')}\n`]);
}

export function printJson(value: unknown): Promise<void> {
  return printLines([JSON.stringify(value, undefined, 2)]);
}
