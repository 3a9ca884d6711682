import { HastsError, type Warn } from '../../kernel/common/errors';

export type { Warn };

/** A surface in a file. `build` gives a document that has yet to be admitted. */
export interface FoundSurface {
  readonly name: string;
  readonly build: (warn: Warn) => unknown;
}

export interface Reader {
  readonly format: string;
  /** Judges by the start of the text. */
  readonly recognises: (head: string) => boolean;
  readonly read: (text: string) => FoundSurface[];
}

/** Puts the place before the message of any refusal. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof HastsError ? new HastsError(`${place}: ${error.message}`) : error;
  }
}
