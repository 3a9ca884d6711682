import type { ForeignData } from '../../kernel/bezier/foreignMesh';
import { HastsError, type Warn } from '../../kernel/common/errors';
import { counted } from '../../kernel/common/words';

export { within } from '../../kernel/common/errors';
export type { Warn };

/** A surface in a file. `build` gives a document that has yet to be admitted. */
export interface FoundSurface {
  readonly name: string;
  readonly build: (warn: Warn) => unknown;
  /** True for a further face on an earlier surface, in the same place: a model holds that once. */
  readonly isRepeat?: boolean;
}

export interface FoundFile {
  readonly surfaces: FoundSurface[];
  /** The distance below which the file says that points are the same. */
  readonly resolution?: number;
  /** In place of surfaces. */
  readonly extraction?: ForeignData;
  /** Where it is not the reader's own. */
  readonly format?: string;
}

export interface Reader {
  readonly format: string;
  /** Judges by the start of the text. */
  readonly recognises: (head: string) => boolean;
  /** `warn` takes what holds for the whole file. */
  readonly read: (text: string, warn: Warn) => FoundFile;
}

/** The work's result, or its refusal. Any other error is a fault in the program, and goes on. */
export function outcomeOf<T>(work: () => T): T | HastsError {
  try {
    return work();
  } catch (error) {
    if (error instanceof HastsError) return error;
    throw error;
  }
}

/** "a", "a and b", "a, b and c". A long list ends with the count of the rest. */
export function listed(items: Iterable<string>, most = 8): string {
  const all = [...new Set(items)];
  if (all.length > most) all.splice(most - 1, Infinity, `${all.length - most + 1} more`);
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all.at(-1)}` : all.join('');
}

/** "2 planes and 1 cone", from one noun for each thing. */
export function tally(nouns: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const noun of nouns) counts.set(noun, (counts.get(noun) ?? 0) + 1);
  return listed(
    Array.from(counts, ([noun, count]) => counted(count, noun)),
    16,
  );
}

export function surfaceName(number: number, label = ''): string {
  const shown = label.replace(/\p{C}/gu, ' ').trim().slice(0, 80);
  return `Surface ${number}${shown && ` (${shown})`}`;
}
