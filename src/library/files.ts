import * as z from 'zod/mini';
import { joinBytes } from '../formats/bytes';
import { pickSurface, readSurfaces } from '../formats/read';
import { writeModel } from '../formats/write';
import type { AnyDocument, HastsDocument } from '../kernel/document/document';
import { checked, modelOf, optionsOf, wholeFrom } from './arguments';

interface ReadResult<Document> {
  readonly document: Document;
  /** What the file has and the document lacks, such as trimming. */
  readonly warnings: string[];
  /** The names of all the file's surfaces. */
  readonly surfaces: string[];
}

const fileContent = z.custom<Uint8Array | ArrayBuffer | string>(
  (data) => typeof data === 'string' || data instanceof Uint8Array || data instanceof ArrayBuffer,
  "must be a file's content, as bytes or text",
);

/** Reads the content of a file in any format that can be opened. `patch` counts from 1. */
export function read<Document extends AnyDocument = HastsDocument>(
  data: Uint8Array | ArrayBuffer | string,
  options: { readonly patch?: number } = {},
): ReadResult<Document> {
  const content = checked('data', fileContent, data);
  const { patch = 1 } = checked('options', optionsOf({ patch: wholeFrom(1) }), options);
  const imported = readSurfaces(
    typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content),
  );
  const { document, warnings } = pickSurface(imported, patch).load();
  return {
    document: document as Document,
    warnings,
    surfaces: imported.surfaces.map(({ name }) => name),
  };
}

/** `Uint8Array<ArrayBuffer>`, in words that TypeScript before 5.7 understands too. */
type Bytes = ReturnType<Uint8Array['slice']>;

const listener = z.custom<(message: string) => void>(
  (value) => typeof value === 'function',
  'must be a function',
);

/**
 * The content of a file in the format of an extension, such as ".iga", or of a file name.
 * `onWarning` hears what the file lacks or where it may mislead; without it, the console does.
 */
export function write(
  document: HastsDocument,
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
  const chunks = Array.from(writeModel(name, modelOf(document), onWarning), (chunk) =>
    typeof chunk === 'string' ? encoder.encode(chunk) : chunk,
  );
  return joinBytes(chunks);
}
