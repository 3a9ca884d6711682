// What the library can be asked about: a document, or another program's extraction.
import * as z from 'zod/mini';
import { openModel } from '../formats/open';
import { readSurfaces, type Imported } from '../formats/read';
import { ForeignMesh } from '../kernel/bezier/foreignMesh';
import type { Model } from '../kernel/document/model';
import { checked, modelOf } from './arguments';

export type FileContent = Uint8Array | ArrayBuffer | string;

export function isFileContent(data: unknown): data is FileContent {
  return typeof data === 'string' || data instanceof Uint8Array || data instanceof ArrayBuffer;
}

/** `name` is the parameter's, and `what` says what it must be. */
export function bytesOf(
  name: string,
  data: unknown,
  what = "a file's content, as bytes or text",
): Uint8Array {
  const content = checked(name, z.custom<FileContent>(isFileContent, `must be ${what}`), data);
  return typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
}

export function importContent(data: unknown): Imported {
  return readSurfaces(bytesOf('data', data));
}

/** Of a document, or of a file's content. Adds to `warnings` what reading it has to tell. */
export function sourceOf(source: unknown, warnings?: string[]): Model | ForeignMesh {
  if (!isFileContent(source)) return modelOf(source, warnings);
  const imported = importContent(source);
  const opened = imported.extraction ?? openModel(imported, 'all');
  warnings?.push(...opened.warnings);
  return 'model' in opened ? opened.model : new ForeignMesh(opened.data);
}
