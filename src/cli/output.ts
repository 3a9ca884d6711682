import { extname } from 'node:path';
import {
  outputExtension,
  refuseExtension,
  writeModel,
  type Chunks,
  type Solution,
} from '../formats/write';
import { writeForeign } from '../formats/writeForeign';
import { ForeignMesh } from '../kernel/bezier/foreignMesh';
import type { Model } from '../kernel/document/model';
import { writeAtomically } from './atomicWrite';
import { attempt } from './systemErrors';
import { clearProgress, print, progress, showsProgress, warn } from './terminal';

/** The format that OUT asks for; without an extension, a document. Call it before long work. */
export function formatOfOutput(path: string): string {
  return outputExtension(path) ?? (extname(path) === '' ? '.hasts.json' : refuseExtension(path));
}

/** Writes the model to a file, or to standard output for "-". */
export async function saveAs(
  extension: string,
  path: string,
  source: Model | ForeignMesh,
  solution?: Solution,
): Promise<void> {
  const chunks =
    source instanceof ForeignMesh
      ? writeForeign(extension, source, warn, solution)
      : writeModel(extension, source, warn, solution);
  await save(path, chunks);
}

export async function save(path: string, chunks: Chunks): Promise<void> {
  if (path === '-') return print(chunks);
  await attempt(`write ${path}`, () =>
    writeAtomically(path, showsProgress ? counting(chunks, path) : chunks),
  );
  clearProgress();
}

function* counting(chunks: Chunks, path: string): Chunks {
  let length = 0;
  for (const chunk of chunks) {
    progress(`Writing ${path}: ${((length += chunk.length) / 2 ** 20).toFixed(1)} MB`);
    yield chunk;
  }
}
