import * as z from 'zod/mini';
import { joinBytes } from '../formats/bytes';
import { openModel } from '../formats/open';
import { writeModel } from '../formats/write';
import { writeForeign } from '../formats/writeForeign';
import { ForeignMesh } from '../kernel/bezier/foreignMesh';
import type { AnyDocument, HastsDocument } from '../kernel/document/document';
import { checked, optionsOf, wholeFrom } from './arguments';
import { importContent, isFileContent, sourceOf, type FileContent } from './sources';

interface ReadResult<Document> {
  readonly document: Document;
  /** What the file has and the document lacks, such as trimming. */
  readonly warnings: string[];
  /** The names of all the file's surfaces. */
  readonly surfaces: string[];
}

const patchChoice = z.union(
  [wholeFrom(1), z.literal('all')],
  'must be a whole number, 1 or more, or "all"',
);

/**
 * Reads the content of a file in any format that can be opened. `patch` counts from 1, and "all" joins
 * the file's surfaces into one model. Without it a document is whole, and any other file its first surface.
 */
export function read<Document extends AnyDocument = HastsDocument>(
  data: FileContent,
  options: { readonly patch?: number | 'all' } = {},
): ReadResult<Document> {
  const { patch } = checked('options', optionsOf({ patch: patchChoice }), options);
  const { model, warnings, names } = openModel(importContent(data), patch);
  return { document: model.document as Document, warnings, surfaces: names };
}

/** `Uint8Array<ArrayBuffer>`, in words that TypeScript before 5.7 understands too. */
type Bytes = ReturnType<Uint8Array['slice']>;

const listener = z.custom<(message: string) => void>(
  (value) => typeof value === 'function',
  'must be a function',
);

/**
 * The content of a file in the format of an extension, such as ".iga", or of a file name.
 * `document` may be another file's content, which is then converted.
 * `onWarning` hears what the file lacks or where it may mislead; without it, the console does.
 */
export function write(
  document: AnyDocument | FileContent,
  extension: string,
  options: { readonly onWarning?: (message: string) => void } = {},
): Bytes {
  const name = checked('extension', z.string('must be text, such as ".iga"'), extension);
  const { onWarning = console.warn } = checked(
    'options',
    optionsOf({ onWarning: listener }),
    options,
  );
  const encoder = new TextEncoder();
  const warnings: string[] = [];
  const source = sourceOf(document, isFileContent(document) ? warnings : undefined);
  for (const warning of warnings) onWarning(warning);
  const pieces =
    source instanceof ForeignMesh
      ? writeForeign(name, source, onWarning)
      : writeModel(name, source, onWarning);
  const chunks = Array.from(pieces, (chunk) =>
    typeof chunk === 'string' ? encoder.encode(chunk) : chunk,
  );
  return joinBytes(chunks);
}
