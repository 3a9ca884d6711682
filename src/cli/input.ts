import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { openModel, type PatchChoice } from '../formats/open';
import { checkFileSize, readSurfaces, type Imported } from '../formats/read';
import { within } from '../formats/readers/reader';
import type { BasisKind } from '../kernel/bezier/bezierMesh';
import { ForeignMesh, type ForeignData } from '../kernel/bezier/foreignMesh';
import { HastsError } from '../kernel/common/errors';
import type { Model } from '../kernel/document/model';
import { attempt } from './systemErrors';
import { warn } from './terminal';

/** What `patchOption` and `basisOption` give. */
export interface InputOptions {
  readonly patch?: PatchChoice;
  readonly basis?: BasisKind;
}

/** Reads FILE in any format, or standard input for "-", and prints the warnings. */
export function loadModel(file: string, options: InputOptions): Promise<Model> {
  return loadFile(file, (imported) => modelIn(imported, options));
}

/** The same, for a command that also takes another program's extraction. */
export function loadInput(file: string, options: InputOptions): Promise<Model | ForeignMesh> {
  return loadFile(file, (imported) => {
    if (!imported.extraction) return modelIn(imported, options);
    const data = extractionIn(imported);
    if (typeof options.patch === 'number' || (options.basis && options.basis !== data.basis)) {
      const option = typeof options.patch === 'number' ? '--patch' : '--basis';
      throw new HastsError(`${option} needs a T-mesh, which an extraction does not hold.`);
    }
    return new ForeignMesh(data);
  });
}

export function loadFile<T>(
  file: string,
  take: (imported: Imported, bytes: Uint8Array) => T,
): Promise<T> {
  return loadBytes(file, (bytes) => take(readSurfaces(bytes), bytes));
}

/** Refusals name the file. */
export async function loadBytes<T>(file: string, take: (bytes: Uint8Array) => T): Promise<T> {
  const bytes = await attempt(`read ${file}`, () => readBytes(file));
  return within(file === '-' ? 'standard input' : file, () => take(bytes));
}

export function modelIn(imported: Imported, { patch, basis }: InputOptions): Model {
  const { length } = imported.surfaces;
  if (length > 1 && patch === undefined) {
    warn(
      `The file has ${length} surfaces, and this is the first. --patch N picks another, and --patch all joins them all.`,
    );
  }
  const { model, warnings } = openModel(imported, patch);
  for (const warning of warnings) warn(warning);
  return basis ? model.with({ basis }) : model;
}

function extractionIn({ extraction, format }: Imported): ForeignData {
  if (!extraction)
    throw new HastsError(`Expected a Bézier extraction, but the format is ${format}.`);
  for (const warning of extraction.warnings) warn(warning);
  return extraction.data;
}

export async function readBytes(file: string, checkSize = checkFileSize): Promise<Uint8Array> {
  if (file !== '-') checkSize((await stat(file)).size);
  const chunks: Buffer[] = [];
  let length = 0;
  // A pipe does not tell its size beforehand.
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    checkSize((length += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
