import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { checkFileSize, pickSurface, readSurfaces } from '../formats/read';
import { within } from '../formats/readers/reader';
import { withFields } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import type { BasisKind } from '../kernel/extraction/extraction';
import { attempt } from './systemErrors';
import { warn } from './terminal';

/** What `patchOption` and `basisOption` give. */
export interface InputOptions {
  readonly patch?: number;
  readonly basis?: BasisKind;
}

/** Reads FILE in any format, or standard input for "-", and prints the warnings. */
export async function loadModel(file: string, { patch, basis }: InputOptions): Promise<Model> {
  const bytes = await attempt(`read ${file}`, () => readBytes(file));
  const document = within(file === '-' ? 'standard input' : file, () => {
    const imported = readSurfaces(bytes);
    const { length } = imported.surfaces;
    if (length > 1 && patch === undefined) {
      warn(`The file has ${length} surfaces, and this is the first. --patch N picks another.`);
    }
    const { document, warnings } = pickSurface(imported, patch ?? 1).load();
    warnings.forEach(warn);
    return document;
  });
  return new Model(basis ? withFields(document, { basis }) : document);
}

async function readBytes(file: string): Promise<Uint8Array> {
  if (file !== '-') checkFileSize((await stat(file)).size);
  const chunks: Buffer[] = [];
  let length = 0;
  // A pipe does not tell its size beforehand.
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    checkFileSize((length += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
