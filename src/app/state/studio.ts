import { create } from 'zustand';
import type { HastsDocument } from '../../kernel/document/document';
import type { Changed, Glimpse, Picture } from '../link/pictures';

/** One line of work, from the opening of a document on. Autosave keeps one record for each. */
export interface Work {
  readonly id: string;
  /** The document as it was opened. */
  readonly opened: HastsDocument;
  /** True for examples and grids, which are worth keeping only once they are changed. */
  readonly isStock: boolean;
}

export interface Version {
  readonly document: HastsDocument;
  readonly work: Work;
  /** What led to it. */
  readonly label: string;
}

export interface Studio {
  readonly past: readonly Version[];
  readonly present?: Version;
  readonly future: readonly Version[];
  /** Of the present document, or for a moment of the one before. */
  readonly picture?: Picture;
  /** What the tool would do. */
  readonly preview?: Changed<Glimpse>;
  /** Why it cannot. */
  readonly refusal?: string;
  /** A preview that waits for the user to apply or drop it. */
  readonly proposal?: Changed;
  /** The change that made the present document. */
  readonly latest?: Changed;
  /** While set, the work on screen is a lesson's or an embedded page's, and is not saved. */
  readonly isSandbox: boolean;
}

export const useStudio = create<Studio>(() => ({ past: [], future: [], isSandbox: false }));

/** For parts of the page that are shown only once a document is open. */
export function usePicture(): Picture {
  return useStudio((studio) => studio.picture!);
}

export function presentDocument(): HastsDocument {
  return useStudio.getState().present!.document;
}
